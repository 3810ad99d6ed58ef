package org.chpscheduler.formulation.unit;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Horizon;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.state.InitialState;

/** How fast a unit's output may change on its shape: the rules ramp, startup-limit and shutdown-limit. Reserve counts as output on the way up. */
record Ramps(
        UnitData data,
        Commitment commitment,
        Envelope envelope,
        OperatingPoint point,
        List<Expr> reserve,
        Frame frame) {
    void add() {
        Horizon horizon = frame.horizon();
        for (int t = 0; t < horizon.periods(); t++) {
            limitStartAndStop(t);
            if (t > 0 || horizon.cyclic()) {
                limitChange(t);
            }
        }
        if (horizon.initial() != null) {
            continueFrom(horizon.initial().unit(data.unit().id()));
        }
    }

    private void continueFrom(InitialState.UnitState before) {
        if (!before.on() || before.startUnderWay(data.unit(), frame.horizon().dt()) != null) {
            return;
        }
        LinearModel model = frame.model();
        double least = data.at(0).range().getMin();
        double reading = data.withinRange(requireNonNullElse(before.outputMw(), least));
        if (reading > envelope.stopLimitAbove(least) + Rounding.ERROR && !Boolean.TRUE.equals(before.mayStop())) {
            model.equal(Rule.SHUTDOWN_LIMIT.label(), commitment.stop().get(0), Expr.ZERO);
        }
        if (before.outputMw() != null) {
            Expr on = commitment.on().get(0);
            double highest = reading + envelope.up + Rounding.allowance(reading);
            double lowest = reading - envelope.down - Rounding.allowance(reading);
            if (highest < envelope.most(0)) {
                model.atMost(Rule.RAMP.label(), point.output().get(0).plus(reserve.get(0)), on.times(highest));
            }
            if (lowest > envelope.least(0)) {
                model.atMost(Rule.RAMP.label(), on.times(lowest), point.output().get(0));
            }
        }
    }

    private void limitStartAndStop(int t) {
        if (envelope.startLimit(t) < envelope.least(t)) {
            frame.model().equal(Rule.STARTUP_LIMIT.label(), commitment.start().get(t), Expr.ZERO);
        }
        if (envelope.stopLimit(t) < envelope.least(t)) {
            frame.model().equal(Rule.SHUTDOWN_LIMIT.label(), frame.horizon().at(commitment.stop(), t + 1), Expr.ZERO);
        }
        double most = envelope.most(t);
        DoubleUnaryOperator loss = ceiling -> most - ceiling;
        Expr output = point.output().get(t);
        if (!reserve.get(t).isZero()) {
            envelope.limit(output.plus(reserve.get(t)), most, loss, t, true);
        }
        if (!point.enveloped().get(t) && envelope.cutsBelow(most, t)) {
            envelope.limit(output, most, loss, t, false);
        }
    }

    private void limitChange(int t) {
        Expr start = commitment.start().get(t);
        Expr stop = commitment.stop().get(t);
        Expr staysOn = commitment.on().get(t).minus(start);
        Expr rise = point.output().get(t).minus(frame.horizon().at(point.output(), t - 1));
        if (envelope.up < envelope.most(t) - envelope.least(t - 1)) {
            frame.model()
                    .atMost(
                            Rule.RAMP.label(),
                            rise.plus(reserve.get(t)),
                            staysOn.times(envelope.up)
                                    .plus(start.times(envelope.startLimit(t)))
                                    .minus(stop.times(envelope.least(t - 1))));
        }
        if (envelope.down < envelope.most(t - 1) - envelope.least(t)) {
            frame.model()
                    .atMost(
                            Rule.RAMP.label(),
                            rise.times(-1),
                            staysOn.times(envelope.down)
                                    .plus(stop.times(envelope.stopLimit(t - 1)))
                                    .minus(start.times(envelope.least(t))));
        }
    }
}
