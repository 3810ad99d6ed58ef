package org.chpscheduler.textbook;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.Scip;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.Problem;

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
            double[] value = {Double.POSITIVE_INFINITY};
            result = solve(
                    model.minimising(objective),
                    options.gap(),
                    (deadline - System.nanoTime()) / 1e9,
                    solver,
                    solution -> {
                        value[0] = objective.valueAt(solution);
                        return cost.valueAt(solution);
                    },
                    costs);
            if (Double.isInfinite(value[0])) {
                break;
            }
            model.atMost("", objective, Expr.constant(value[0] + 1e-6 * Math.max(1, Math.abs(value[0]))));
        }
        return result;
    }

    /** Any other model, handed over in the same way. */
    public static Result solve(MPModelProto model, Options options, MilpSolver solver, DoubleConsumer costs)
            throws SolverException {
        return solve(
                model,
                options.gap(),
                options.seconds(),
                solver,
                solution -> model.getObjectiveOffset()
                        + IntStream.range(0, solution.length)
                                .mapToDouble(
                                        c -> solution[c] * model.getVariable(c).getObjectiveCoefficient())
                                .sum(),
                costs);
    }

    private static Result solve(
            MPModelProto model,
            double gap,
            double seconds,
            MilpSolver solver,
            ToDoubleFunction<double[]> costOf,
            DoubleConsumer costs)
            throws SolverException {
        double[] costAndBound = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        MilpSolver.Ending ending = solver.solve(
                model, new MilpSolver.Settings(gap, seconds, true, new double[0]), new MilpSolver.Observer() {
                    @Override
                    public void found(double[] solution) {
                        costAndBound[0] = costOf.applyAsDouble(solution);
                        costs.accept(costAndBound[0]);
                    }

                    @Override
                    public void bounded(double bound) {
                        costAndBound[1] = bound;
                    }

                    @Override
                    public boolean stopRequested() {
                        return false;
                    }
                });
        return new Result(ending, costAndBound[0], costAndBound[1]);
    }
}
