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
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Candidate;
import org.chpscheduler.planning.search.HelperThreads;
import org.chpscheduler.planning.search.Incumbent;
import org.chpscheduler.planning.search.SearchState;
import org.chpscheduler.planning.search.StallDetector;
import org.chpscheduler.planning.search.TunedSearch;
import org.chpscheduler.planning.search.tree.BranchAndCut;
import org.chpscheduler.planning.search.tree.Pseudocosts;
import org.jspecify.annotations.Nullable;

/**
 * Solves a plan scenario by scenario, which is far quicker than all at once. Each is solved alone, at the {@link Multipliers}'
 * charges, and their bounds sum to the plan's. Their choices together, dispatched again under the shared rows, are a plan.
 * That is bettered by freeing one scenario at a time.
 */
public final class Decomposition {
    /** The shares of its time that one round, and the relaxation of the whole plan, may take. */
    private static final double ROUND_SHARE = 1.0 / 15;

    private static final double RELAXATION_SHARE = 0.3;
    /** Freeing scenarios gets this share of the time that solving them alone gets. */
    private static final double FREEING_SHARE = 0.5;
    /** The first round only needs some schedule for each scenario: within this gap, or the best after these seconds. */
    private static final double FIRST_GAP = 0.01;

    private static final double FIRST_SECONDS = 0.5;
    /** The share of the plan's allowed gap that the scenarios may leave open. */
    private static final double OWN_GAP = 0.3;
    /** A step aims to raise the bound by this share of the gap, and by less after each round that lowered it. */
    private static final double FIRST_AIM = 0.3;

    private static final double SHRINKING = 0.7;
    /** Of a larger gap, as a share of the cost, most is the plan's fault, and no step should aim at it. */
    private static final double WIDEST_GAP = 0.05;

    private static final int FIRST_LOOK_ROUNDS = 2;
    /** Multipliers near their limit slowly. A plan whose rounds are this quick is small enough to be searched whole. */
    private static final int MOST_ROUNDS = 32;
    /** From this many rows on, the relaxation is solved by an interior point method. */
    private static final int INTERIOR_ROWS = 20_000;

    private final SearchState state;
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
            Incumbent own = new Incumbent(objective, alone.model().plainBound(objective), gapAt, latest);
            Budget turn = state.budget().atMost(seconds);
            new TunedSearch(
                            alone,
                            own,
                            state.highs(),
                            1,
                            state.budget().until(() -> own.best() != null && turn.spent()))
                    .run();
            latest = own.best();
            bound = weight * own.bound();
        }

        boolean lacks(Choices.Choice choice) {
            return choice.column() < first || choice.column() >= end;
        }
    }

    private Decomposition(Formulation whole, Incumbent incumbent, Highs highs, int threads, Budget budget) {
        this.whole = whole;
        this.incumbent = incumbent;
        this.threads = threads;
        state = SearchState.of(whole, incumbent, highs, budget.until(incumbent::closed));
        roundSeconds = ROUND_SHARE * budget.seconds();
        int count = whole.problem().scenarios().size();
        multipliers = new Multipliers(state.pool().base(), whole.firstColumn(count));
        scenarios = IntStream.range(0, count).mapToObj(Scenario::new).toList();
    }

    /** Works on a plan for as long as that pays. Scenarios that are solved alone never agree on a common unit, so it leaves those. */
    public static void tryOn(Formulation whole, Incumbent incumbent, Highs highs, int threads, Budget budget)
            throws SolverException {
        if (whole.problem().scenarios().size() > 1
                && whole.problem().commonUnits().isEmpty()) {
            new Decomposition(whole, incumbent, highs, threads, budget).run();
        }
    }

    private void run() throws SolverException {
        HelperThreads.share(
                threads,
                solves(value -> FIRST_GAP * Math.abs(value), FIRST_SECONDS).toList());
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
        StallDetector stall = new StallDetector(incumbent, FIRST_LOOK_ROUNDS);
        double aim = FIRST_AIM;
        for (int round = 1; round <= MOST_ROUNDS && !state.budget().spent() && !stall.lostAfter(round); round++) {
            double gap = OWN_GAP * (incumbent.value() - incumbent.cutoff());

            HelperThreads.share(
                    threads,
                    Stream.concat(
                                    Stream.<HelperThreads.Work>of(
                                            () -> freeInTurn(state.budget().atMost(FREEING_SHARE * roundSeconds))),
                                    solves(value -> gap, scenarioSeconds()))
                            .toList());
            double bound = combine();
            aim *= bound < best ? SHRINKING : 1;
            best = Math.max(best, bound);
            multipliers.step(
                    together(),
                    aim
                            * Math.min(
                                    incumbent.value() - bound,
                                    WIDEST_GAP * Math.max(Math.abs(best), Math.abs(incumbent.value()))));
            moveWeights(1.0 / (round + 1));
        }
    }

    private double scenarioSeconds() {
        return roundSeconds * threads / scenarios.size();
    }

    private Stream<HelperThreads.Work> solves(DoubleUnaryOperator gapAt, double seconds) {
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
                        state.pool().base().getConstraintCount() >= INTERIOR_ROWS,
                        state.budget().share(RELAXATION_SHARE)::spent)) {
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
            double[] fixed = state.holding(best, free::lacks);
            whole.choices().amounts().stream()
                    .filter(free::lacks)
                    .forEach(amount -> fixed[amount.column()] = best[amount.column()]);
            BranchAndCut.improve(
                    state.within(state.budget().atMost(FREEING_SHARE * scenarioSeconds())), fixed, pseudocosts);
        }
        if (!state.budget().spent() && !requireNonNull(incumbent.best()).polished()) {
            state.polish(state.best());
        }
    }
}
