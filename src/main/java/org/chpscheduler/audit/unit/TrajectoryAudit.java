package org.chpscheduler.audit.unit;

import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import org.chpscheduler.audit.core.Findings;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Trajectory;
import org.jspecify.annotations.Nullable;

/** Follows a unit through its starts: the rule trajectory. */
final class TrajectoryAudit {
    private final @Nullable Point[] phases;

    /** The periods that come after one in which the unit was on, and had not yet been on its shape. */
    private final BitSet afterPhase = new BitSet();

    /** It reads only when the unit is on. */
    TrajectoryAudit(UnitRun run) {
        boolean slow = run.unit.startsSlowly();
        phases = new Point[slow ? run.periods : 0];
        if (slow) {
            follow(run);
        }
    }

    /** A cyclic day is followed from a period in which the unit is off. */
    private void follow(UnitRun run) {
        int first = run.before == null ? Math.max(0, run.schedule.on().indexOf(false)) : 0;
        Trajectory followed = run.before == null ? null : run.before.startUnderWay(run.unit, run.dt);
        double hoursLit = run.before == null ? 0 : requireNonNullElse(run.before.hoursInState(), 0.0);
        for (int step = 0; step < run.periods + (run.before == null ? 1 : 0); step++) {
            int t = (first + step) % run.periods;
            afterPhase.set(t, followed != null);
            if (run.startsAt(t)) {
                followed = run.unit.trajectoryAfter(run.hoursInStateAt(t));
                hoursLit = 0;
            }
            if (followed != null && run.on(t) && followed.periodsLeft(hoursLit, run.dt) > 0) {
                phases[t] = run.data.priced(followed.mean(hoursLit, run.dt), t);
                hoursLit += run.dt;
            } else {
                followed = null;
            }
        }
    }

    /** Null where the unit is off, or on its shape. */
    @Nullable
    Point phaseAt(int t) {
        return t < phases.length ? phases[t] : null;
    }

    boolean afterPhase(int t) {
        return afterPhase.get(t);
    }

    void checkStops(UnitRun run, Findings findings) {
        afterPhase.stream()
                .filter(t -> !run.on(t))
                .forEach(t -> findings.add(
                        Rule.TRAJECTORY,
                        run.unit.id(),
                        t,
                        1,
                        "the unit stops " + Findings.number(run.hoursInStateAt(t))
                                + " h after ignition; it must end its start, and be on its shape for a period"));
    }
}
