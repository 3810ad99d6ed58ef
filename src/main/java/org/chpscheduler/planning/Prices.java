package org.chpscheduler.planning;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;

/**
 * What one more MWh of load costs at each bus and zone: the dual values of the linear programme with all choices held.
 *
 * <p>At a kink, such as a unit at its limit, any value between the cost of one MWh less and of one more is a dual. Adding
 * a little to every load that can take it picks the side of one more.
 */
final class Prices {
    /** Far above the solvers' tolerance, and far below what a meter shows. */
    private static final double NUDGE_MW = 1e-4;

    private Prices() {}

    /** The candidate as it is where no solver has an answer in time. */
    static Candidate addTo(Candidate best, Formulation full, List<MilpSolver> solvers, Budget budget) {
        List<Expr> objectives = full.objectives();
        MPModelProto held = LinearModel.withChoicesHeld(
                full.model().minimising(objectives.get(objectives.size() - 1)), best.solution());
        return duals(held, full.loadRows(), solvers, budget)
                .map(duals -> new Candidate(best.solution(), full.addPrices(best.dispatch(), duals), best.solver()))
                .orElse(best);
    }

    private static Optional<double[]> duals(
            MPModelProto held, int[] loadRows, List<MilpSolver> solvers, Budget budget) {
        for (MilpSolver solver : solvers) {
            try {
                Optional<MilpSolver.Vertex> vertex =
                        solver.solveLinear(raised(held, loadRows, i -> NUDGE_MW), budget.seconds());
                if (vertex.isEmpty() && !budget.spent()) {
                    vertex = whereThereIsRoom(held, loadRows, solver, budget);
                }
                if (vertex.isPresent() || budget.spent()) {
                    return vertex.map(MilpSolver.Vertex::duals);
                }
            } catch (SolverException e) {
                // The next solver may have an answer; if none has, the job says that it has no prices.
            }
        }
        return Optional.empty();
    }

    private static Optional<MilpSolver.Vertex> whereThereIsRoom(
            MPModelProto held, int[] loadRows, MilpSolver solver, Budget budget) throws SolverException {
        MPModelProto.Builder mostLoad = held.toBuilder();
        mostLoad.getVariableBuilderList().forEach(MPVariableProto.Builder::clearObjectiveCoefficient);
        for (int row : loadRows) {
            mostLoad.getConstraintBuilder(row)
                    .addVarIndex(mostLoad.getVariableCount())
                    .addCoefficient(-1);
            mostLoad.addVariable(MPVariableProto.newBuilder()
                    .setLowerBound(0)
                    .setUpperBound(2 * NUDGE_MW)
                    .setObjectiveCoefficient(-1));
        }
        Optional<MilpSolver.Vertex> room = solver.solveLinear(mostLoad.build(), budget.seconds());
        Optional<MilpSolver.Vertex> nudged = room.isEmpty()
                ? room
                : solver.solveLinear(
                        raised(held, loadRows, i -> room.get().values()[held.getVariableCount() + i] / 2),
                        budget.seconds());
        return nudged.isPresent() ? nudged : solver.solveLinear(held, budget.seconds());
    }

    private static MPModelProto raised(MPModelProto model, int[] loadRows, IntToDoubleFunction megawatts) {
        MPModelProto.Builder raised = model.toBuilder();
        for (int i = 0; i < loadRows.length; i++) {
            MPConstraintProto row = model.getConstraint(loadRows[i]);
            double load = row.getLowerBound() + megawatts.applyAsDouble(i);
            raised.setConstraint(
                    loadRows[i], row.toBuilder().setLowerBound(load).setUpperBound(load));
        }
        return raised.build();
    }
}
