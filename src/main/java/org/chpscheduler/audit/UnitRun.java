package org.chpscheduler.audit;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Point;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Surface;
import org.chpscheduler.model.Unit;
import org.jspecify.annotations.Nullable;

/** One unit and its schedule, with what came before period 0. */
final class UnitRun {
    final Unit unit;
    final Dispatch.UnitSchedule schedule;
    final int periods;
    final int stepMinutes;
    final double dt;
    final double leastOutput;
    final double mostOutput;

    /** Null where the day is cyclic. */
    final InitialState.@Nullable UnitState before;

    private final List<Double> output;

    UnitRun(Problem problem, Unit unit, Dispatch.UnitSchedule schedule) {
        this.unit = unit;
        this.schedule = schedule;
        periods = problem.periods();
        stepMinutes = problem.profile().minutesPerPeriod();
        dt = stepMinutes / 60.0;
        before = problem.initialState() == null ? null : problem.initialState().unit(unit.id());
        List<Double> powers = quantity(Point::power, Surface::powerMw);
        boolean byPower = Collections.max(powers) > 0;
        List<Double> outputs = byPower ? powers : quantity(Point::heat, Surface::heatMw);
        leastOutput = Collections.min(outputs);
        mostOutput = Collections.max(outputs);
        output = byPower ? schedule.powerMw() : schedule.heatMw();
    }

    static List<UnitRun> all(Problem problem, List<Dispatch.UnitSchedule> schedules) {
        return IntStream.range(0, schedules.size())
                .mapToObj(i -> new UnitRun(problem, problem.system().units().get(i), schedules.get(i)))
                .toList();
    }

    private List<Double> quantity(Function<Point, Double> ofPoint, Function<Surface, List<List<Double>>> ofSurface) {
        if (unit.surface() != null) {
            return ofSurface.apply(unit.surface()).stream()
                    .flatMap(List::stream)
                    .toList();
        }
        return unit.points().stream().map(ofPoint).toList();
    }

    boolean on(int t) {
        return schedule.on().get(t);
    }

    double output(int t) {
        return output.get(t);
    }

    double costPerHour(int t) {
        return schedule.costPerHour() == null ? 0 : schedule.costPerHour().get(t);
    }

    boolean onBefore(int t) {
        return (t == 0 && before != null) ? before.on() : on((t + periods - 1) % periods);
    }

    /** Null where the initial state gives no reading. */
    @Nullable
    Double outputBefore(int t) {
        if (t > 0 || before == null) {
            return output((t + periods - 1) % periods);
        }
        return before.outputMw() == null
                ? null
                : Double.valueOf(Math.min(mostOutput, Math.max(leastOutput, before.outputMw())));
    }

    boolean startsAt(int t) {
        return on(t) && !onBefore(t);
    }

    /** For how long the unit has been on, or off, when period t begins; infinite where that is not known or for ever. */
    double hoursInStateAt(int t) {
        boolean state = t == 0 ? onBefore(0) : on(t - 1);
        for (int back = 1; back <= periods; back++) {
            if (back > t && before != null) {
                return t * dt + hoursCarriedIn(state, before);
            }
            if (on((t - back + periods) % periods) != state) {
                return (back - 1) * dt;
            }
        }
        return before == null ? Double.POSITIVE_INFINITY : t * dt + hoursCarriedIn(state, before);
    }

    private static double hoursCarriedIn(boolean state, InitialState.UnitState before) {
        return before.on() == state ? requireNonNullElse(before.hoursInState(), Double.POSITIVE_INFINITY) : 0;
    }
}
