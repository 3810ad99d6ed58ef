package org.chpscheduler.planning.search.relaxation;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.Fixings;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.Reduction;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.Budget;

/**
 * The best dispatch for a solution's choices, within all line limits. Held at whole values, the choices also leak nothing: a
 * solver takes 0.000001 for "off", which for a large unit is kilowatts.
 */
public final class Polishing {
    /** It may run this long past a budget. */
    private static final double GRACE_SECONDS = 1;

    private Polishing() {}

    /** Nothing where those choices allow no dispatch, or the time is up. */
    public static Optional<double[]> of(
            double[] solution, Formulation formulation, Expr objective, MilpSolver solver, Budget budget)
            throws SolverException {
        Budget allowed = budget.orAtLeast(GRACE_SECONDS);
        LinearModel model = formulation.model();
        Fixings held = new Fixings();
        IntStream.range(0, model.columnCount())
                .filter(model::isInteger)
                .forEach(column -> held.fix(column, Math.rint(solution[column])));
        while (!allowed.spent()) {
            MPModelProto whole = model.minimising(objective);
            Reduction rest = new Reduction(whole, held);
            Optional<double[]> best = rest.infeasible()
                    ? Optional.empty()
                    : solver.solveLinear(rest.model(), allowed.seconds()).map(vertex -> rest.expand(vertex.values()));
            if (best.isEmpty()
                    || !formulation.addLimitsFor(best.get())
                    || model.rowCount() == whole.getConstraintCount()) {
                return best;
            }
        }
        return Optional.empty();
    }
}
