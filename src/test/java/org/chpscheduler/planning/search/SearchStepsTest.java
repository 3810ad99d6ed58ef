package org.chpscheduler.planning.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.chpscheduler.example.Example;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.Fixings;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.planning.Optima;
import org.chpscheduler.planning.search.heuristics.RoughStart;
import org.chpscheduler.planning.search.heuristics.UnitRounding;
import org.chpscheduler.planning.search.relaxation.Relaxation;
import org.chpscheduler.planning.search.tree.BranchAndCut;
import org.chpscheduler.planning.search.tree.Tree;
import org.chpscheduler.support.RandomDynamics;
import org.chpscheduler.support.RandomFleets;
import org.chpscheduler.support.RandomPlant;
import org.chpscheduler.support.Requests;
import org.chpscheduler.textbook.Baseline;
import org.junit.jupiter.api.Test;

/** The steps of the search, each by itself, since on a small model the first to finish hides the others. */
class SearchStepsTest {
    private interface Move {
        void take(SearchState state) throws SolverException;
    }

    static Problem problemOf(int seed) {
        return Requests.problem(Requests.with(
                seed % 2 == 0
                        ? RandomFleets.generate(seed, 8)
                        : seed % 4 == 1 ? RandomPlant.generate(seed, 2, 3) : RandomDynamics.generate(seed, 4),
                "mode",
                "JOINT"));
    }

    static SearchState stateOf(Problem problem) {
        Formulation formulation = Formulation.lean(PlanProblem.of(problem));
        Expr cost = formulation.cost(0);
        return SearchState.of(
                formulation,
                new Incumbent(cost, formulation.model().plainBound(cost), value -> 0, null, new Statistics()),
                new Highs(),
                Parameters.of(2),
                Budget.of(System.nanoTime(), 60, () -> false));
    }

    /** Gives the share of the seeds on which the step's bound and cost, which must lie either side of the optimum, are as asked. */
    private static double bracket(Move step, Predicate<Incumbent> asked) {
        List<Boolean> met = new ArrayList<>();
        Optima.forSeeds(24, seed -> {
            Problem problem = problemOf(seed);
            double optimum = Baseline.optimum(problem);
            if (Double.isInfinite(optimum)) {
                return false;
            }
            SearchState state = stateOf(problem);
            step.take(state);
            double tolerance = 0.02 + 2 * Incumbent.noise(optimum);
            assertThat(optimum)
                    .isBetween(
                            state.incumbent().bound() - tolerance,
                            state.incumbent().value() + tolerance);
            return met.add(asked.test(state.incumbent()));
        });
        return met.stream().filter(each -> each).count() / (double) met.size();
    }

    @Test
    void theTreeAloneProvesTheOptimum() {
        assertThat(bracket(
                        state -> {
                            try (Relaxation root = new Relaxation(state, new Fixings())) {
                                new BranchAndCut(state, Tree.ofWhole(state), root).run(state.budget());
                            }
                        },
                        Incumbent::closed))
                .isGreaterThan(0.9);
    }

    @Test
    void roundingUnitByUnitMostlyGivesASchedule() {
        assertThat(bracket(
                        state -> {
                            try (Relaxation root = new Relaxation(state, new Fixings())) {
                                root.solveWithCuts(Double.POSITIVE_INFINITY, 3);
                                UnitRounding.from(root, state, Double.POSITIVE_INFINITY);
                            }
                        },
                        incumbent -> incumbent.best() != null))
                .isGreaterThan(0.5);
    }

    @Test
    void aRoughStartGivesATrueBoundAndMostlyASchedule() {
        assertThat(bracket(RoughStart::run, incumbent -> incumbent.best() != null))
                .isGreaterThan(0.5);
    }

    @Test
    void highsTakesAScheduleThatIsFoundWhileItSearches() throws SolverException {
        SearchState state = stateOf(Requests.problem(Example.PAPER_BASE.request()));
        TunedSearch.run(state, failure -> {});
        MPModelProto model =
                state.formulation().model().minimising(state.incumbent().objective());
        double[] latest = {Double.POSITIVE_INFINITY};
        AtomicBoolean told = new AtomicBoolean();

        state.highs().solve(model, new MilpSolver.Settings(0.5, 60, true, new double[0]), new MilpSolver.Observer() {
            @Override
            public void found(double[] solution) {
                latest[0] = state.incumbent().objective().valueAt(solution);
            }

            @Override
            public double[] news() {
                return told.getAndSet(true) ? new double[0] : state.best();
            }

            @Override
            public void bounded(double bound) {}

            @Override
            public boolean stopRequested() {
                return false;
            }
        });

        assertThat(latest[0])
                .as("at so wide a gap, it stops at its first schedule")
                .isLessThan(state.incumbent().value() + 1);
    }
}
