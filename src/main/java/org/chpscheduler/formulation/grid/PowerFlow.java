package org.chpscheduler.formulation.grid;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.chpscheduler.formulation.core.Load;
import org.chpscheduler.milp.Expr;

/** DC power flow: the rules power-balance and line-flow. Buses and lines count in the system's order. */
interface PowerFlow {
    /** A flow in one direction: a line's own, and a share of that of a line that is lost. */
    record Monitored(int line, int lost, double share, int direction) {
        static Monitored intact(int line, int direction) {
            return new Monitored(line, line, 0, direction);
        }
    }

    /** By line and period, MW. */
    double[][] flows(double[] solution);

    /** In each of these periods, holds a flow to a ceiling. */
    void limit(Monitored flow, List<Integer> periods, IntFunction<Expr> ceiling);

    Load load(int bus, int t);

    /** Those of all buses and periods, with those that are alike as one. */
    Stream<Load> loads();
}
