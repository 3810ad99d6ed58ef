package org.chpscheduler.formulation.heat;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Horizon;
import org.chpscheduler.formulation.core.Slacks;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.state.PastFlow;
import org.chpscheduler.model.system.Pipe;

/** When the heat that a pipe sends arrives: the rule pipe-delay. */
final class Transit {
    private static final String LABEL = Rule.PIPE_DELAY.label();

    /** Periods; what floating point makes of a whole number. */
    private static final double WHOLE = 1e-9;

    private final Pipe pipe;
    private final Frame frame;
    private final Horizon horizon;
    private final InitialState.PipeState before;
    private final PastFlow past;

    /** The share of a period's heat that arrives so many periods later. */
    private final NavigableMap<Integer, Double> shares = new TreeMap<>();

    Transit(Pipe pipe, Frame frame) {
        this.pipe = pipe;
        this.frame = frame;
        horizon = frame.horizon();
        before = horizon.initial() == null
                ? InitialState.PipeState.EMPTY
                : horizon.initial().pipe(pipe.id());
        past = new PastFlow(before);
        for (Pipe.Delay delay : pipe.arrivals()) {
            double periods = delay.hours() / horizon.dt();
            int whole = (int) (periods + WHOLE);
            double later = periods - whole > WHOLE ? periods - whole : 0;
            shares.merge(whole, delay.weight() * (1 - later), Double::sum);
            if (later > 0) {
                shares.merge(whole + 1, delay.weight() * later, Double::sum);
            }
        }
    }

    /** Before the pipe's loss. */
    List<Expr> arriving(List<Expr> flow) {
        return horizon.series(t -> Expr.sum(shares.entrySet().stream()
                        .map(share -> horizon.at(flow, t - share.getKey()).times(share.getValue()))
                        .toList())
                .plus(frame.about(underWay(t))));
    }

    /** What arrives in a period of the heat sent before period 0, MW. */
    double underWay(int t) {
        double dt = horizon.dt();
        return pipe.arrivals().stream()
                .mapToDouble(delay -> delay.weight()
                        * (past.inLast(delay.hours() - t * dt) - past.inLast(delay.hours() - (t + 1) * dt))
                        / dt)
                .sum();
    }

    /** Heat that arrives after the horizon serves no load in it, so the pipe would be left empty. */
    void keepFull(List<Expr> flow, Figure limit) {
        if (horizon.cyclic() || pipe.stores() || before.mayRunEmpty()) {
            return;
        }
        for (int t = Math.max(0, horizon.periods() - shares.firstKey()); t < horizon.periods(); t++) {
            if (t == 0) {
                goOnAsBefore(flow.get(0), limit.at(0));
            } else if (limit.at(t) >= limit.at(t - 1)) {
                frame.model().equal(LABEL, flow.get(t), flow.get(t - 1));
            }
        }
    }

    private void goOnAsBefore(Expr flow, double limit) {
        double sent = past.inLast(horizon.dt()) / horizon.dt();
        double limitBefore =
                requireNonNullElse(before.limitMw(), requireNonNullElse(pipe.limitMw(), Double.POSITIVE_INFINITY));
        if (limit >= limitBefore && sent <= limit + Rounding.ERROR) {
            frame.model()
                    .equal(
                            LABEL,
                            flow.plus(frame.slacks().upTo(Slacks.Tier.OWN, sent, 1)),
                            frame.about(Math.min(sent, limit)));
        }
    }
}
