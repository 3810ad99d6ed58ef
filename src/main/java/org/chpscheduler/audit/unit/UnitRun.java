package org.chpscheduler.audit.unit;

import static java.util.Objects.requireNonNullElse;

import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/** One unit and its schedule, with what came before period 0. */
public final class UnitRun {
    public final UnitData data;
    public final Unit unit;
    public final Schedule.UnitSchedule schedule;
    final Clock clock;
    public final int periods;
    final double dt;

    /** Null where the day is cyclic. */
    final InitialState.@Nullable UnitState before;

    final TrajectoryAudit starts;

    public UnitRun(Problem problem, UnitData data, Schedule.UnitSchedule schedule) {
        this.data = data;
        this.schedule = schedule;
        unit = data.unit();
        clock = Clock.of(problem.profile());
        periods = clock.periods();
        dt = clock.stepMinutes() / 60.0;
        before = problem.initialState() == null ? null : problem.initialState().unit(unit.id());
        starts = new TrajectoryAudit(this);
    }

    /** The mean over a period, MW, with the fuel of a start in it. */
    public double fuelWithStart(int t) {
        return schedule.fuelMw().get(t) + (startsAt(t) ? unit.fuelPerStart() / dt : 0);
    }

    public boolean on(int t) {
        return schedule.on().get(t);
    }

    /** On, and past the phases of its start. */
    public boolean onShape(int t) {
        return on(t) && starts.phaseAt(t) == null;
    }

    boolean onShapeBefore(int t) {
        return onBefore(t) && !starts.afterPhase(t);
    }

    boolean reachesShapeAt(int t) {
        return onShape(t) && !onShapeBefore(t);
    }

    public double output(int t) {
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

    public boolean startsAt(int t) {
        return on(t) && !onBefore(t);
    }

    /** Whether a start or stop before period t holds it in its state, by its minimum times. */
    public boolean heldAt(int t) {
        Double least = onBefore(t) ? unit.minUpHours() : unit.minDownHours();
        return least != null && hoursInStateAt(t) < least - CommitmentAudit.HOURS_TOLERANCE;
    }

    /** Null where that is not known. */
    public @Nullable Double hoursOffBeforeLastStart() {
        for (int t = periods - 1; t >= 0; t--) {
            if (startsAt(t)) {
                return hoursInStateAt(t);
            }
        }
        return before == null ? null : before.hoursOffBeforeStart();
    }

    /** For how long the unit has been on, or off, when period t begins; infinite where that is not known or for ever. */
    public double hoursInStateAt(int t) {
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
