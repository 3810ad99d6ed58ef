package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Unit;

/** How fast a unit's output may change: the rules ramp, startup-limit and shutdown-limit. Reserve counts as output on the way up. */
final class Ramps {
    private final Commitment commitment;
    private final Envelope envelope;
    private final List<Expr> output;
    private final List<Expr> reserve;
    private final LinearModel model;

    private Ramps(Commitment commitment, Envelope envelope, List<Expr> output, List<Expr> reserve, LinearModel model) {
        this.commitment = commitment;
        this.envelope = envelope;
        this.output = output;
        this.reserve = reserve;
        this.model = model;
    }

    static void add(
            Unit unit,
            Commitment commitment,
            Envelope envelope,
            OperatingPoint point,
            List<Expr> reserve,
            Frame frame) {
        Horizon horizon = frame.horizon();
        List<Expr> output = unit.makesPower() ? point.power() : point.heat();
        Ramps ramps = new Ramps(commitment, envelope, output, reserve, frame.model());
        for (int t = 0; t < horizon.periods(); t++) {
            ramps.limitStartAndStop(t, point.enveloped());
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
        double reading = Math.max(
                envelope.least, Math.min(envelope.most, requireNonNullElse(before.outputMw(), envelope.least)));
        if (reading > envelope.stopLimit) {
            model.equal(Rule.SHUTDOWN_LIMIT.label(), commitment.stop().get(0), Expr.ZERO);
        }
        if (before.outputMw() != null) {
            limitChange(0, Expr.constant(reading));
        }
    }

    private void limitStartAndStop(int t, boolean enveloped) {
        if (envelope.startLimit < envelope.least) {
            model.equal(Rule.STARTUP_LIMIT.label(), commitment.start().get(t), Expr.ZERO);
        }
        if (envelope.stopLimit < envelope.least) {
            model.equal(Rule.SHUTDOWN_LIMIT.label(), commitment.stop().get(t), Expr.ZERO);
        }
        DoubleUnaryOperator loss = ceiling -> envelope.most - ceiling;
        boolean holdsReserve = !reserve.get(t).isZero();
        if (holdsReserve) {
            envelope.limit(output.get(t).plus(reserve.get(t)), envelope.most, loss, t, true);
        }
        if (!enveloped && envelope.cutsBelow(envelope.most)) {
            envelope.limit(output.get(t), envelope.most, loss, t, false);
        }
    }

    private void limitChange(int t, Expr previous) {
        Expr start = commitment.start().get(t);
        Expr stop = commitment.stop().get(t);
        Expr staysOn = commitment.on().get(t).minus(start);
        Expr rise = output.get(t).minus(previous);
        double span = envelope.most - envelope.least;
        if (envelope.up < span) {
            model.atMost(
                    Rule.RAMP.label(),
                    rise.plus(reserve.get(t)),
                    staysOn.times(envelope.up)
                            .plus(start.times(envelope.startLimit))
                            .minus(stop.times(envelope.least)));
        }
        if (envelope.down < span) {
            model.atMost(
                    Rule.RAMP.label(),
                    rise.times(-1),
                    staysOn.times(envelope.down)
                            .plus(stop.times(envelope.stopLimit))
                            .minus(start.times(envelope.least)));
        }
    }
}
