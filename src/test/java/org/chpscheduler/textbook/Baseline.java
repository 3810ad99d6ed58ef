package org.chpscheduler.textbook;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.Problem;

/** The {@link TextbookModel}, handed to a solver as it comes. */
public final class Baseline {
    private Baseline() {}

    /** The cost is infinite where no schedule was found. */
    public record Result(MilpSolver.Ending ending, double cost, double bound) {}

    /** Tells {@code costs} of each better schedule's cost. */
    public static Result solve(Problem problem, MilpSolver solver, DoubleConsumer costs) throws SolverException {
        long deadline = System.nanoTime() + (long) (problem.options().seconds() * 1e9);
        TextbookModel textbook = new TextbookModel(problem);
        List<Expr> objectives = textbook.objectives();
        Expr cost = objectives.get(objectives.size() - 1);
        Result result = null;
        for (Expr objective : objectives) {
            double[] found = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
            MilpSolver.Ending ending = solver.solve(
                    textbook.model().minimising(objective),
                    new MilpSolver.Settings(
                            problem.options().gap(), (deadline - System.nanoTime()) / 1e9, true, new double[0]),
                    new MilpSolver.Observer() {
                        @Override
                        public void found(double[] solution) {
                            found[0] = objective.valueAt(solution);
                            found[1] = cost.valueAt(solution);
                            costs.accept(found[1]);
                        }

                        @Override
                        public void bounded(double bound) {
                            found[2] = bound;
                        }

                        @Override
                        public boolean stopRequested() {
                            return false;
                        }
                    });
            result = new Result(ending, found[1], found[2]);
            if (Double.isInfinite(found[0])) {
                break;
            }
            textbook.model().atMost("", objective, Expr.constant(found[0] + 1e-6 * Math.max(1, Math.abs(found[0]))));
        }
        return result;
    }
}
