package org.chpscheduler.planning.search;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleUnaryOperator;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.decomposition.Decomposition;
import org.jspecify.annotations.Nullable;

/**
 * Minimises one objective: by the {@link TunedSearch} where HiGHS comes first, and by the plain setups where that fails.
 * Nothing that a solver says is taken on trust: a solution counts once audited, a bound while no audited solution lies
 * below it, and infeasibility when two setups agree.
 */
public final class Stage {
    /** A stage that is not the last leaves time for those after it, once it has a solution to hand on. */
    private static final double EARLY_STAGE_SHARE = 0.6;
    /** The first setup that checks a claim of infeasibility leaves time for another. */
    private static final double SECOND_OPINION_SHARE = 0.5;

    public enum Verdict {
        PROVEN,
        STOPPED,
        INFEASIBLE,
        FAILED
    }

    private final Models models;
    private final Incumbent incumbent;
    private final List<String> setbacks = new CopyOnWriteArrayList<>();

    public Stage(
            Models models,
            Expr objective,
            DoubleUnaryOperator gapAt,
            @Nullable Candidate start,
            Statistics statistics) {
        this.models = models;
        this.incumbent =
                new Incumbent(objective, models.lean().model().plainBound(objective), gapAt, start, statistics);
    }

    public Incumbent incumbent() {
        return incumbent;
    }

    /** What went wrong on each setup that was given up. */
    public List<String> setbacks() {
        return List.copyOf(setbacks);
    }

    public Verdict run(Fallbacks order, Parameters parameters, Budget budget, boolean last) {
        Budget own = last ? budget : budget.share(EARLY_STAGE_SHARE);
        int claims = 0;
        for (SolverSetup setup : order.setups()) {
            if (budget.spent()) {
                return Verdict.STOPPED;
            } else if (!order.allows(setup, claims > 0)) {
                continue;
            }
            Budget forFirstSolution = claims > 0 && setup.presolve() ? budget.share(SECOND_OPINION_SHARE) : budget;
            Budget allowed = budget.until(() -> (incumbent.best() == null ? forFirstSolution : own).spent());
            try {
                MilpSolver.Ending ending = setup.equals(order.setups().get(0)) && setup.solver() instanceof Highs highs
                        ? tuned(highs, parameters, allowed)
                        : incumbent
                                .statistics()
                                .during(
                                        Step.PLAIN_SOLVER,
                                        () -> new PlainSearch(models.full(), incumbent, setup, allowed).run());
                if (ending == MilpSolver.Ending.INFEASIBLE) {
                    setbacks.add(setup + " called the problem infeasible");
                    if (incumbent.best() == null && ++claims == 2) {
                        return Verdict.INFEASIBLE;
                    }
                } else if (incumbent.best() == null) {
                    setbacks.add(setup + " found no schedule" + incumbent.rejection());
                    if (budget.spent()) {
                        return Verdict.STOPPED;
                    }
                } else if (incumbent.refuted()) {
                    setbacks.add(setup + " gave a bound above the cost of a valid schedule");
                } else if (incumbent.closedWithin(Incumbent.NOISE)) {
                    return Verdict.PROVEN;
                } else if (ending == MilpSolver.Ending.STOPPED) {
                    return Verdict.STOPPED;
                } else {
                    setbacks.add(setup + " did not prove its optimum" + incumbent.rejection());
                }
            } catch (SolverException | RuntimeException e) {
                setbacks.add(setup + " failed: " + SolverException.of(e).getMessage());
            }
            incumbent.forgetBound();
        }
        return budget.spent() ? Verdict.STOPPED : Verdict.FAILED;
    }

    private MilpSolver.Ending tuned(Highs highs, Parameters parameters, Budget budget) throws SolverException {
        SearchState state = SearchState.of(models.lean(), incumbent, highs, parameters, budget);
        Decomposition.tryOn(state);
        return TunedSearch.run(
                state,
                e -> setbacks.add("a thread that looked for schedules failed: "
                        + SolverException.of(e).getMessage()));
    }
}
