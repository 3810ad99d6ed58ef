package org.chpscheduler.model.profile;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.chpscheduler.model.profile.UnitGauges.Sign;
import org.chpscheduler.model.shape.Phase;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Trajectory;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/**
 * When a unit was on, by its meters. One with a trajectory is on from ignition, which they may not show: it is taken to
 * have been lit as late as its readings allow.
 */
public final class UnitMeter {
    private final Unit unit;
    private final UnitGauges gauges;
    private final double dt;

    /** For a unit with a trajectory, the periods from each ignition on. */
    private final BitSet lit = new BitSet();

    public UnitMeter(Unit unit, Profile meters) {
        this.unit = unit;
        gauges = new UnitGauges(unit, meters);
        dt = meters.dt();
        if (unit.startsSlowly()) {
            findStarts(meters.periods());
        }
    }

    /** A little output that follows a run is its end, and no new start. */
    private void findStarts(int periods) {
        Integer stopped = null;

        Sign highest = Sign.OFF;
        List<Integer> rises = new ArrayList<>();
        for (int t = 0; t < periods; t++) {
            Permit.check();
            Sign sign = gauges.sign(t);
            if (sign == null) {
                continue;
            }
            boolean ends = sign == Sign.OFF || (sign == Sign.LIT && highest.compareTo(Sign.LIT) > 0);
            if (ends) {
                stopped = rises.isEmpty() ? stopped : Integer.valueOf(t);
                rises.clear();
                highest = sign == Sign.OFF ? sign : highest;
            } else if (rises.isEmpty() || sign.compareTo(highest) > 0) {

                rises.add(t);
                highest = sign;
                lit.set(ignition(stopped, rises), rises.get(0));
            }
            lit.set(t, !ends);
        }
    }

    /** {@code rises}: the periods of one run in which the meters showed more than before. */
    private int ignition(@Nullable Integer stopped, List<Integer> rises) {
        double latest = stopped == null ? 0 : stopped + 1;
        double colderFrom = Double.POSITIVE_INFINITY;
        List<Trajectory> all = unit.trajectories();
        for (int k = all.size() - 1; k >= (stopped == null ? all.size() - 1 : 0); k--) {
            Trajectory trajectory = all.get(k);
            double from = stopped == null ? 0 : stopped + Math.ceil(trajectory.afterHoursOff() / dt);
            double period = rises.stream()
                    .mapToDouble(t -> t + 1 - leastPeriodsLit(trajectory, t))
                    .reduce(colderFrom - 1, Math::min);
            latest = period >= from ? Math.max(latest, period) : latest;
            colderFrom = from;
        }
        return (int) Math.min(latest, rises.get(0));
    }

    /** For how many periods a start on this trajectory has lasted at least, by the end of one in which the unit is on. */
    public double leastPeriodsLit(Trajectory trajectory, int t) {
        Sign seen = requireNonNullElse(gauges.sign(t), Sign.OFF);
        double hours = 0;
        for (Phase phase : trajectory.phases()) {
            if (gauges.signAt(phase.point(), t).compareTo(seen) >= 0) {
                return Math.floor(hours / dt) + 1;
            }
            hours += phase.hours();
        }
        return trajectory.periodsLeft(0, dt) + 1.0;
    }

    /** Whether the meters that have a reading in period t would show that the unit is at a point. */
    public boolean wouldShow(Point point, int t) {
        return gauges.signAt(point, t) != Sign.OFF;
    }

    /** Null where no meter tells. */
    public @Nullable Boolean on(int t) {

        Sign sign = gauges.sign(t);
        return sign == null ? null : Boolean.valueOf(lit.get(t) || sign.compareTo(Sign.RUNS) >= 0);
    }

    /** MW; null without a reading. */
    public @Nullable Double output(int t) {
        return gauges.output(t);
    }
}
