package org.chpscheduler.formulation;

import java.util.List;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Problem;

/** DC power flow: the rules power-balance, line-flow and line-limit. */
interface Grid {
    /** The flow on each line in a period, MW, in the system's order. */
    double[] flows(double[] solution, int t);

    /** The rows of a bus's balance, by its place among the buses; empty where buses have none of their own. */
    List<Integer> rows(int bus);

    /** Adds to the model the limits that it lacks and that a solution breaks or comes near, and says whether it broke any. */
    boolean addLimitsFor(double[] solution);

    static double limit(Line line, Problem problem) {
        return problem.options().limitsLines() && line.limitMw() != null ? line.limitMw() : Double.POSITIVE_INFINITY;
    }
}
