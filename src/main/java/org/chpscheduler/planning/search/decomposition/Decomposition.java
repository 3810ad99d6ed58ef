package org.chpscheduler.planning.search.decomposition;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.Fixings;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Candidate;
import org.chpscheduler.planning.search.HelperThreads;
import org.chpscheduler.planning.search.Incumbent;
import org.chpscheduler.planning.search.Parameters;
import org.chpscheduler.planning.search.SearchState;
import org.chpscheduler.planning.search.StallDetector;
import org.chpscheduler.planning.search.Statistics;
import org.chpscheduler.planning.search.Step;
import org.chpscheduler.planning.search.TunedSearch;
import org.chpscheduler.planning.search.Work;
import org.chpscheduler.planning.search.tree.BranchAndCut;
import org.chpscheduler.planning.search.tree.Pseudocosts;
import org.jspecify.annotations.Nullable;

/**
 * Solves a plan scenario by scenario, which is far quicker than all at once. Each is solved alone, at the {@link Multipliers}'
 * charges, and their bounds sum to the plan's. Their choices together, dispatched again under the shared rows, are a plan.
 * That is bettered by freeing one scenario at a time.
 */
public final class Decomposition {

    private final SearchState state;
    private final Parameters.Decomposing parameters;
    private final Formulation whole;
    private final Incumbent incumbent;
    private final int threads;
    private final double roundSeconds;
    private final Multipliers multipliers;
    private final List<Scenario> scenarios;
    private final Pseudocosts pseudocosts = new Pseudocosts();
    private int freed;

    private final class Scenario {
        final Formulation alone;
        /** Its columns in the whole model, up to and without {@code end}. In its own they count from 1. */
        final int first;

        final int end;
        /** Under a risk it moves towards the tail. Any mean of {@link PlanProblem#weightsAt} gives a bound. */
        double weight;

        double bound;

        @Nullable
        Candidate latest;

        Scenario(int index) {
            alone = Formulation.lean(whole.problem().alone(index));
            first = whole.firstColumn(index);
            end = whole.firstColumn(index + 1);
            weight = whole.problem().weight(index);
        }

        void solve(DoubleUnaryOperator gapAt, double seconds) throws SolverException {
            Expr objective = alone.cost(0).plus(multipliers.charge(first, end).times(1 / weight));
            Incumbent own =
                    new Incumbent(objective, alone.model().plainBound(objective), gapAt, latest, new Statistics());
            Budget turn = state.budget().atMost(seconds);
            TunedSearch.run(
                    SearchState.of(
                            alone,
                            own,
                            state.highs(),
                            state.parameters().withThreads(1),
                            state.budget().until(() -> own.best() != null && turn.spent())),
                    noHelpers -> {});
            latest = own.best();
            bound = weight * own.bound();
        }

        boolean lacks(Choices.Choice choice) {
            return choice.column() < first || choice.column() >= end;
        }
    }

    private Decomposition(SearchState begun) {
        whole = begun.formulation();
        incumbent = begun.incumbent();
        threads = begun.parameters().threads();
        parameters = begun.parameters().decomposing();
        state = begun.within(begun.budget().until(incumbent::closed));
        roundSeconds = parameters.roundShare() * state.budget().seconds();
        int count = whole.problem().scenarios().size();
        multipliers = new Multipliers(state.pool().base(), whole.firstColumn(count));
        scenarios = IntStream.range(0, count).mapToObj(Scenario::new).toList();
    }

    /** Works on a plan for as long as that pays. Scenarios that are solved alone never agree on a common unit, so it leaves those. */
    public static void tryOn(SearchState state) throws SolverException {
        PlanProblem plan = state.formulation().problem();
        if (plan.scenarios().size() > 1 && plan.commonUnits().isEmpty()) {
            state.during(Step.DECOMPOSITION, () -> new Decomposition(state).run());
        }
    }

    private void run() throws SolverException {
        HelperThreads.share(
                threads,
                solves(value -> parameters.firstGap() * Math.abs(value), parameters.firstSeconds())
                        .toList());
        if (scenarios.stream().anyMatch(scenario -> scenario.latest == null)) {
            return;
        }
        double best = combine();
        if (incumbent.best() == null) {
            return;
        }
        AtomicBoolean relaxed = new AtomicBoolean();
        HelperThreads.share(
                threads,
                List.of(
                        () -> {
                            try {
                                startFromRelaxation();
                            } finally {
                                relaxed.set(true);
                            }
                        },
                        () -> freeInTurn(state.budget().until(relaxed::get))));
        StallDetector stall = new StallDetector(incumbent, parameters.firstLookRounds());
        double aim = parameters.firstAim();
        for (int round = 1;
                round <= parameters.mostRounds() && !state.budget().spent() && !stall.lostAfter(round);
                round++) {
            double gap = parameters.ownGap() * (incumbent.value() - incumbent.cutoff());

            HelperThreads.share(
                    threads,
                    Stream.concat(
                                    Stream.<Work>of(() -> freeInTurn(
                                            state.budget().atMost(parameters.freeingShare() * roundSeconds))),
                                    solves(value -> gap, scenarioSeconds()))
                            .toList());
            double bound = combine();
            aim *= bound < best ? parameters.shrinking() : 1;
            best = Math.max(best, bound);
            multipliers.step(
                    together(),
                    aim
                            * Math.min(
                                    incumbent.value() - bound,
                                    parameters.widestGap() * Math.max(Math.abs(best), Math.abs(incumbent.value()))));
            moveWeights(1.0 / (round + 1));
        }
    }

    private double scenarioSeconds() {
        return roundSeconds * threads / scenarios.size();
    }

    private Stream<Work> solves(DoubleUnaryOperator gapAt, double seconds) {
        return scenarios.stream().map(scenario -> () -> scenario.solve(gapAt, seconds));
    }

    private void moveWeights(double share) {
        double[] worst = whole.problem()
                .weightsAt(scenarios.stream()
                        .map(scenario -> requireNonNull(scenario.latest).costs().get(0))
                        .toList());
        for (int s = 0; s < worst.length; s++) {
            scenarios.get(s).weight += share * (worst[s] - scenarios.get(s).weight);
        }
    }

    /** The relaxation's dual values are multipliers that give at least its own bound. */
    private void startFromRelaxation() throws SolverException {
        try (Simplex relaxation = state.highs()
                .relax(
                        state.pool().base(),
                        state.pool().base().getConstraintCount() >= parameters.interiorRows(),
                        state.budget().share(parameters.relaxationShare())::spent)) {
            if (relaxation.solve(Double.POSITIVE_INFINITY) == Simplex.Status.SOLVED) {
                incumbent.raiseBound(relaxation.value());
                multipliers.take(relaxation.duals());
            }
        }
    }

    /** Offers the plan and the bound that the scenarios make together, and gives that bound. */
    private double combine() throws SolverException {
        double bound =
                scenarios.stream().mapToDouble(scenario -> scenario.bound).sum() + multipliers.constant();
        incumbent.raiseBound(bound);

        if (!state.budget().spent()) {
            state.polish(together());
        }
        return bound;
    }

    private double[] together() {
        double[] solution = new double[whole.model().columnCount()];
        scenarios.forEach(scenario -> System.arraycopy(
                requireNonNull(scenario.latest).solution(),
                1,
                solution,
                scenario.first,
                scenario.end - scenario.first));
        return solution;
    }

    /** Searches one scenario after another, once each at most, while the others keep their outputs. */
    private void freeInTurn(Budget allowed) throws SolverException {
        for (int turn = 0; turn < scenarios.size() && !allowed.spent(); turn++) {
            Scenario free = scenarios.get(freed++ % scenarios.size());
            double[] best = state.best();
            Fixings fixed = state.holding(best, free::lacks);
            whole.choices().amounts().stream()
                    .filter(free::lacks)
                    .forEach(amount -> fixed.fix(amount.column(), best[amount.column()]));
            BranchAndCut.improve(
                    state.within(state.budget().atMost(parameters.freeingShare() * scenarioSeconds())),
                    fixed,
                    pseudocosts);
        }
        if (!state.budget().spent() && !requireNonNull(incumbent.best()).polished()) {
            state.polish(state.best());
        }
    }
}
