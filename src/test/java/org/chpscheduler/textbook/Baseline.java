package org.chpscheduler.textbook;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.Scip;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.Options;
import org.chpscheduler.model.PlanProblem;
import org.chpscheduler.model.Problem;

/** The {@link TextbookModel}, handed to a solver as it comes. */
public final class Baseline {
    private Baseline() {}

    /** The cost is infinite where no schedule was found. */
    public record Result(MilpSolver.Ending ending, double cost, double bound) {}

    /** Tells {@code costs} of each better schedule's cost. */
    public static Result solve(Problem problem, MilpSolver solver, DoubleConsumer costs) throws SolverException {
        long began = System.nanoTime();
        TextbookModel textbook = new TextbookModel(problem);
        return solve(textbook.model(), textbook.objectives(), problem.options(), began, solver, costs);
    }

    public static double optimum(Problem problem) throws SolverException {
        TextbookModel textbook = new TextbookModel(problem);
        return optimum(textbook.model(), textbook.objectives(), problem.options());
    }

    public static double optimum(PlanProblem plan) throws SolverException {
        TextbookPlan textbook = new TextbookPlan(plan);
        return optimum(
                textbook.model, List.of(textbook.objective()), plan.request().options());
    }

    /** Infinite where neither solver finds a solution: each has called a feasible textbook model infeasible. */
    private static double optimum(LinearModel model, List<Expr> objectives, Options options) throws SolverException {
        double cost = solve(model, objectives, options, System.nanoTime(), new Scip(), better -> {})
                .cost();
        return Double.isFinite(cost)
                ? cost
                : solve(model, objectives, options, System.nanoTime(), new Highs(), better -> {})
                        .cost();
    }

    private static Result solve(
            LinearModel model,
            List<Expr> objectives,
            Options options,
            long began,
            MilpSolver solver,
            DoubleConsumer costs)
            throws SolverException {
        long deadline = began + (long) (options.seconds() * 1e9);
        Expr cost = objectives.get(objectives.size() - 1);
        Result result = null;
        for (Expr objective : objectives) {
            double[] found = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
            MilpSolver.Ending ending = solver.solve(
                    model.minimising(objective),
                    new MilpSolver.Settings(options.gap(), (deadline - System.nanoTime()) / 1e9, true, new double[0]),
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
            model.atMost("", objective, Expr.constant(found[0] + 1e-6 * Math.max(1, Math.abs(found[0]))));
        }
        return result;
    }
}
