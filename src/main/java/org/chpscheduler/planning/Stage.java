package org.chpscheduler.planning;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Minimises one objective: by the {@link TunedSearch} where HiGHS comes first, and by the plain routes where that fails.
 * Nothing that a solver says is taken on trust: a solution counts once audited, a bound while no audited solution lies
 * below it, and infeasibility when two routes agree.
 */
final class Stage {
    /** A stage that is not the last leaves time for those after it, once it has a solution to hand on. */
    private static final double EARLY_STAGE_SHARE = 0.6;
    /** The first route that checks a claim of infeasibility leaves time for another. */
    private static final double SECOND_OPINION_SHARE = 0.5;

    enum Verdict {
        PROVEN,
        STOPPED,
        INFEASIBLE,
        FAILED
    }

    private final Problem problem;
    private final Models models;
    private final Standing standing;
    private final List<String> setbacks = new CopyOnWriteArrayList<>();

    Stage(Problem problem, Models models, Expr objective, @Nullable Candidate start) {
        this.problem = problem;
        this.models = models;
        this.standing = new Standing(problem, objective, models.lean().model().plainBound(objective), start);
    }

    Standing standing() {
        return standing;
    }

    /** What went wrong on each route that was given up. */
    List<String> setbacks() {
        return List.copyOf(setbacks);
    }

    Verdict run(Solvers.Order order, Budget budget, boolean last) {
        Budget own = last ? budget : budget.share(EARLY_STAGE_SHARE);
        int claims = 0;
        for (Route route : order.routes()) {
            if (budget.spent()) {
                return Verdict.STOPPED;
            } else if (!order.allows(route, claims > 0)) {
                continue;
            }
            Budget forFirstSolution = claims > 0 && route.presolve() ? budget.share(SECOND_OPINION_SHARE) : budget;
            Budget allowed = budget.until(() -> (standing.best() == null ? forFirstSolution : own).spent());
            try {
                MilpSolver.Ending ending = route.equals(order.routes().get(0)) && route.solver() instanceof Highs highs
                        ? new TunedSearch(
                                        models.lean(),
                                        standing,
                                        highs,
                                        problem.options().gap(),
                                        allowed)
                                .run()
                        : new PlainSearch(
                                        models.full(),
                                        standing,
                                        route,
                                        problem.options().gap(),
                                        allowed)
                                .run();
                if (ending == MilpSolver.Ending.INFEASIBLE) {
                    setbacks.add(route + " called the problem infeasible");
                    if (standing.best() == null && ++claims == 2) {
                        return Verdict.INFEASIBLE;
                    }
                } else if (standing.best() == null) {
                    setbacks.add(route + " found no schedule" + standing.rejection());
                    if (budget.spent()) {
                        return Verdict.STOPPED;
                    }
                } else if (standing.bound() > standing.value() + Standing.noise(standing.value())) {
                    setbacks.add(route + " gave a bound above the cost of a valid schedule");
                } else if (standing.closedWithin(ending == MilpSolver.Ending.OPTIMAL ? Standing.NOISE : 0)) {
                    return Verdict.PROVEN;
                } else if (ending == MilpSolver.Ending.STOPPED) {
                    return Verdict.STOPPED;
                } else {
                    setbacks.add(route + " did not prove its optimum" + standing.rejection());
                }
            } catch (SolverException e) {
                setbacks.add(route + " failed: " + e.getMessage());
            }
            standing.forgetBound();
        }
        return budget.spent() ? Verdict.STOPPED : Verdict.FAILED;
    }
}
