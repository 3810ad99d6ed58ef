package org.chpscheduler.planning.rolling;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.Optional;
import java.util.function.Supplier;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Fallbacks;
import org.chpscheduler.planning.search.SolverSetup;

/** Solves linear programmes with the first solver that has an answer. {@code budgets} gives the time for each try. */
record LinearSolvers(Fallbacks order, Supplier<Budget> budgets) {
    static MPModelProto relaxed(MPModelProto model) {
        MPModelProto.Builder relaxed = model.toBuilder();
        for (int c = 0; c < model.getVariableCount(); c++) {
            if (model.getVariable(c).getIsInteger()) {
                relaxed.setVariable(c, model.getVariable(c).toBuilder().setIsInteger(false));
            }
        }
        return relaxed.build();
    }

    Optional<MilpSolver.Vertex> solve(MPModelProto programme) {
        for (MilpSolver solver : order.solvers()) {
            Budget budget = budgets.get();
            try {
                Optional<MilpSolver.Vertex> optimum =
                        budget.spent() ? Optional.empty() : solver.solveLinear(programme, budget.seconds());
                if (optimum.isPresent()) {
                    return optimum;
                }
            } catch (SolverException e) {
                // The next solver may have an answer; if none has, the job says what it lacks.
            }
        }
        return Optional.empty();
    }

    /** Whether both solvers say that it has no solution. */
    boolean infeasible(MPModelProto programme) {
        return order.solvers().stream().allMatch(solver -> {
            Budget budget = budgets.get();
            try {
                return !budget.spent()
                        && new SolverSetup(solver, true)
                                        .solve(programme, 1, new double[0], budget, budget)
                                        .ending()
                                == MilpSolver.Ending.INFEASIBLE;
            } catch (SolverException e) {
                return false;
            }
        });
    }
}
