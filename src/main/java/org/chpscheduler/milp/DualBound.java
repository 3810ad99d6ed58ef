package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.List;

/**
 * The bound that any row multipliers give, exact or not: price each row into the objective, and put each column at its
 * cheaper end. An interior point method often ends a hair short of optimal, and this needs no trust in it.
 */
final class DualBound {
    /** On a column without an end that way, a cost this small is taken for the rounding of 0. */
    private static final double ROUNDING = 1e-7;

    private DualBound() {}

    static double of(List<MPVariableProto> columns, List<MPConstraintProto> rows, double offset, double[] multipliers) {
        double[] cost = columns.stream()
                .mapToDouble(MPVariableProto::getObjectiveCoefficient)
                .toArray();
        double bound = offset;
        for (int r = 0; r < rows.size(); r++) {
            MPConstraintProto row = rows.get(r);
            double side = multipliers[r] > 0 ? row.getLowerBound() : row.getUpperBound();
            if (Double.isFinite(side)) {
                bound += multipliers[r] * side;
                for (int i = 0; i < row.getVarIndexCount(); i++) {
                    cost[row.getVarIndex(i)] -= multipliers[r] * row.getCoefficient(i);
                }
            }
        }
        for (int c = 0; c < cost.length; c++) {
            double end = cost[c] > 0
                    ? columns.get(c).getLowerBound()
                    : columns.get(c).getUpperBound();
            bound += Double.isInfinite(end) && Math.abs(cost[c]) <= ROUNDING ? 0 : cost[c] * end;
        }
        return bound;
    }
}
