package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNullElse;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Unit;

/** How fast a unit's output may change: the rules ramp, startup-limit and shutdown-limit. Reserve counts as output on the way up. */
final class Ramps {
    private final Commitment commitment;
    private final List<Expr> output;
    private final List<Expr> reserve;
    private final Horizon horizon;
    private final LinearModel model;
    private final double least;
    private final double most;
    private final double up;
    private final double down;
    private final double startLimit;
    private final double stopLimit;

    private Ramps(Unit unit, Commitment commitment, List<Expr> output, List<Expr> reserve, Frame frame) {
        this.commitment = commitment;
        this.output = output;
        this.reserve = reserve;
        this.horizon = frame.horizon();
        this.model = frame.model();
        DoubleSummaryStatistics range = unit.outputRange();
        least = range.getMin();
        most = range.getMax();
        up = requireNonNullElse(unit.rampUpMwPerHour(), Double.POSITIVE_INFINITY) * horizon.dt();
        down = requireNonNullElse(unit.rampDownMwPerHour(), Double.POSITIVE_INFINITY) * horizon.dt();
        startLimit = Math.min(most, requireNonNullElse(unit.startupLimitMw(), Math.max(least, up)));
        stopLimit = Math.min(most, requireNonNullElse(unit.shutdownLimitMw(), Math.max(least, down)));
    }

    static void add(Unit unit, Commitment commitment, List<Expr> output, List<Expr> reserve, Frame frame) {
        Horizon horizon = frame.horizon();
        Ramps ramps = new Ramps(unit, commitment, output, reserve, frame);
        for (int t = 0; t < horizon.periods(); t++) {
            ramps.limitStartAndStop(t);
            if (t > 0 || horizon.cyclic()) {
                ramps.limitChange(t, horizon.at(output, t - 1));
            }
        }
        if (horizon.initial() != null) {
            ramps.continueFrom(horizon.initial().unit(unit.id()));
        }
    }

    private void continueFrom(InitialState.UnitState before) {
        if (!before.on()) {
            return;
        }
        double reading = Math.max(least, Math.min(most, requireNonNullElse(before.outputMw(), least)));
        if (reading > stopLimit) {
            model.equal(Rule.SHUTDOWN_LIMIT.label(), commitment.stop().get(0), Expr.ZERO);
        }
        if (before.outputMw() != null) {
            limitChange(0, Expr.constant(reading));
        }
    }

    private void limitStartAndStop(int t) {
        Expr start = commitment.start().get(t);
        Expr stopNext = horizon.at(commitment.stop(), t + 1);
        if (startLimit < least) {
            model.equal(Rule.STARTUP_LIMIT.label(), start, Expr.ZERO);
        }
        if (stopLimit < least) {
            model.equal(Rule.SHUTDOWN_LIMIT.label(), commitment.stop().get(t), Expr.ZERO);
        }
        Expr full = commitment.on().get(t).times(most);
        Expr offered = output.get(t).plus(reserve.get(t));
        Expr lessAtStart = start.times(most - startLimit);
        Expr lessAtStop = stopNext.times(most - stopLimit);
        if (startLimit < most) {
            // A unit that must run two periods never starts and stops in one, so both cuts fit into one tighter row.
            Expr less = commitment.minUpPeriods() > 1 ? lessAtStart.plus(lessAtStop) : lessAtStart;
            model.atMost(Rule.STARTUP_LIMIT.label(), offered, full.minus(less));
        }
        if (stopLimit < most && !(startLimit < most && commitment.minUpPeriods() > 1)) {
            model.atMost(Rule.SHUTDOWN_LIMIT.label(), offered, full.minus(lessAtStop));
        }
        if (startLimit == most && stopLimit == most && !reserve.get(t).isZero()) {
            model.atMost(Rule.RESERVE.label(), offered, full);
        }
    }

    private void limitChange(int t, Expr previous) {
        Expr start = commitment.start().get(t);
        Expr stop = commitment.stop().get(t);
        Expr staysOn = commitment.on().get(t).minus(start);
        Expr rise = output.get(t).minus(previous);
        if (up < most - least) {
            model.atMost(
                    Rule.RAMP.label(),
                    rise.plus(reserve.get(t)),
                    staysOn.times(up).plus(start.times(startLimit)).minus(stop.times(least)));
        }
        if (down < most - least) {
            model.atMost(
                    Rule.RAMP.label(),
                    rise.times(-1),
                    staysOn.times(down).plus(stop.times(stopLimit)).minus(start.times(least)));
        }
    }
}
