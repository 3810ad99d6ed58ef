package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.Pipe;

/** One heat pipe: the rule pipe-limit. */
record PipeModel(Pipe pipe, List<Expr> flow) {

    static PipeModel add(Pipe pipe, Frame frame) {
        double limit = requireNonNullElse(pipe.limitMw(), Double.POSITIVE_INFINITY);
        double efficiency = requireNonNullElse(pipe.efficiency(), 1.0);
        List<Expr> flow = frame.horizon().series(t -> frame.model().continuous(0, limit));
        frame.heat().subtract(pipe.from(), flow);
        frame.heat().add(pipe.to(), frame.horizon().series(t -> flow.get(t).times(efficiency)));
        return new PipeModel(pipe, flow);
    }
}
