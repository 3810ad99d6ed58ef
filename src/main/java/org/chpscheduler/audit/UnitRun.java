package org.chpscheduler.audit;

import static java.util.Objects.requireNonNullElse;

import org.chpscheduler.model.Clock;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Schedule;
import org.chpscheduler.model.Unit;
import org.chpscheduler.model.UnitData;
import org.jspecify.annotations.Nullable;

/** One unit and its schedule, with what came before period 0. */
final class UnitRun {
    final UnitData data;
    final Unit unit;
    final Schedule.UnitSchedule schedule;
    final Clock clock;
    final int periods;
    final double dt;

    /** Null where the day is cyclic. */
    final InitialState.@Nullable UnitState before;

    UnitRun(Problem problem, UnitData data, Schedule.UnitSchedule schedule) {
        this.data = data;
        this.schedule = schedule;
        unit = data.unit();
        clock = Clock.of(problem.profile());
        periods = clock.periods();
        dt = clock.stepMinutes() / 60.0;
        before = problem.initialState() == null ? null : problem.initialState().unit(unit.id());
    }

    /** The mean over a period, MW, with the fuel of a start in it. */
    double fuelWithStart(int t) {
        return schedule.fuelMw().get(t) + (startsAt(t) ? unit.fuelPerStart() / dt : 0);
    }

    boolean on(int t) {
        return schedule.on().get(t);
    }

    double output(int t) {
        return data.output().of(schedule.powerMw().get(t), schedule.heatMw().get(t));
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
        return before.outputMw() == null ? null : Double.valueOf(data.withinRange(before.outputMw()));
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
