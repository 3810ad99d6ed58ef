package org.chpscheduler.planning.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.Fixings;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.milp.Reduction;
import org.chpscheduler.milp.Scip;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.planning.Optima;
import org.chpscheduler.planning.search.relaxation.LotSizingCuts;
import org.chpscheduler.planning.search.relaxation.Probing;
import org.chpscheduler.planning.search.relaxation.Relaxation;
import org.chpscheduler.planning.search.tree.BranchAndCut;
import org.chpscheduler.planning.search.tree.Tree;
import org.chpscheduler.support.RandomFleets;
import org.chpscheduler.support.RandomPlant;
import org.chpscheduler.support.Requests;
import org.chpscheduler.textbook.Baseline;
import org.junit.jupiter.api.Test;

/** What the search takes for granted of the formulation, as docs/architecture.md lists it. A breach makes a bound wrong in silence. */
class InvariantsTest {
    private static final double TOLERANCE = 1e-5;

    private interface Invariant {
        /** True where it was put to the test. */
        boolean holds(SearchState state, double[] optimum, Random random) throws SolverException;
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Solved(Problem problem, double[] optimum) {}

    private static final Map<Integer, Optional<Solved>> SOLVED = new ConcurrentHashMap<>();

    /** Gives the share of the seeds that put it to the test. */
    private static double check(Invariant invariant) {
        return Optima.forSeeds(20, seed -> {
            if (!SOLVED.containsKey(seed)) {
                SOLVED.put(seed, solve(SearchStepsTest.problemOf(seed)));
            }
            Solved solved = SOLVED.get(seed).orElse(null);
            return solved != null
                    && invariant.holds(SearchStepsTest.stateOf(solved.problem()), solved.optimum(), new Random(seed));
        });
    }

    /** By SCIP, without any step of the search, at the cost that the textbook model has. */
    private static Optional<Solved> solve(Problem problem) throws SolverException {
        double optimum = Baseline.optimum(problem);
        if (Double.isInfinite(optimum)) {
            return Optional.empty();
        }
        SearchState state = SearchStepsTest.stateOf(problem);
        new PlainSearch(state.formulation(), state.incumbent(), new SolverSetup(new Scip(), true), state.budget())
                .run();
        assertThat(state.incumbent().value()).isCloseTo(optimum, within(0.02 + 2e-4 * Math.abs(optimum)));
        return Optional.of(new Solved(problem, state.best()));
    }

    private static double[] least(SearchState state, Expr objective) throws SolverException {
        return new SolverSetup(state.highs(), true)
                .solve(
                        state.formulation().model().minimising(objective),
                        0,
                        new double[0],
                        state.budget(),
                        state.budget())
                .solution();
    }

    /** Pulls some columns up, and the others down. */
    private static Expr anyAim(IntStream columns, Random random) {
        return Expr.sum(columns.mapToObj(column -> Expr.variable(column).times(random.nextGaussian()))
                .toList());
    }

    private static Expr anyCommitment(SearchState state, Random random) {
        return anyAim(state.choices().stream().mapToInt(Choices.Choice::column), random);
    }

    @Test
    void anAmountLiesBetweenZeroAndItsSwitch() {
        assertThat(check((state, optimum, random) -> {
                    int[] switches = state.formulation().choices().switches();
                    MPModelProto model = state.pool().base();
                    for (int column = 0; column < switches.length; column++) {
                        if (switches[column] >= 0) {
                            assertThat(model.getVariable(column).getLowerBound())
                                    .isNotNegative();
                            Expr room = Expr.variable(switches[column]).minus(Expr.variable(column));
                            assertThat(room.valueAt(least(state, room))).isGreaterThan(-TOLERANCE);
                        }
                    }
                    return true;
                }))
                .isGreaterThan(0.4);
    }

    @Test
    void wholeChoicesMakeEveryIntegerWhole() {
        assertThat(check((state, optimum, random) -> {
                    LinearModel model = state.formulation().model();
                    int[] integers = IntStream.range(0, model.columnCount())
                            .filter(model::isInteger)
                            .toArray();
                    Reduction rest = new Reduction(
                            model.minimising(anyAim(Arrays.stream(integers), random)),
                            state.holding(least(state, anyCommitment(state, random)), choice -> true));
                    try (Simplex relaxed = state.highs().relax(rest.model(), false, () -> false)) {
                        assertThat(relaxed.solve(Double.POSITIVE_INFINITY)).isEqualTo(Simplex.Status.SOLVED);
                        double[] at = model.rounded(rest.expand(relaxed.solution()));
                        assertThat(Arrays.stream(integers)).noneMatch(column -> SearchState.fractional(at[column]));
                    }
                    return true;
                }))
                .isGreaterThan(0.4);
    }

    @Test
    void theObjectiveOfATidiedSolutionIsItsAuditedCost() {
        assertThat(check((state, optimum, random) -> {
                    state.polish(least(state, anyCommitment(state, random)));
                    Candidate best = state.incumbent().best();
                    if (best != null) {
                        double audited = Audit.ofOwn(
                                        state.formulation().problem().problems().get(0),
                                        best.schedules().get(0))
                                .completed()
                                .totalCost();
                        assertThat(state.incumbent().value())
                                .isCloseTo(audited, within(0.02 + Incumbent.noise(audited)));
                    }
                    return best != null;
                }))
                .isGreaterThan(0.3);
    }

    @Test
    void eachCutKeepsTheOptimumAndEveryOtherSolution() {
        assertThat(check((state, optimum, random) -> {
                    try (Relaxation root = new Relaxation(state, new Fixings())) {
                        Tree tree = Tree.ofWhole(state);
                        root.solveWithCuts(
                                Double.POSITIVE_INFINITY,
                                state.parameters().cutting().rootRounds());
                        new BranchAndCut(state, tree, root).run(state.budget().until(() -> tree.nodes() > 50));
                    }
                    List<MPConstraintProto> cuts = state.pool().cuts();
                    for (double[] solution : List.of(
                            optimum,
                            least(state, anyCommitment(state, random)),
                            least(state, anyCommitment(state, random)))) {
                        assertThat(cuts).allMatch(cut -> activity(cut, solution) <= cut.getUpperBound() + TOLERANCE);
                    }
                    return !cuts.isEmpty();
                }))
                .isGreaterThan(0.2);
    }

    /** They come from relaxations with any aim, and no solution with whole integers may break one. */
    @Test
    void noScheduleBreaksALotSizingCut() {
        assertThat(Optima.forSeeds(12, seed -> {
                    SearchState state = SearchStepsTest.stateOf(Requests.problem(Requests.with(
                            seed % 2 == 0 ? RandomFleets.generate(seed, 10) : RandomPlant.generate(seed, 2, 6),
                            "mode",
                            "JOINT")));
                    Random random = new Random(seed);
                    List<MPConstraintProto> cuts = new ArrayList<>();
                    for (int aims = 0; aims < 8 && cuts.size() < 4; aims++) {
                        MPModelProto model = state.formulation()
                                .model()
                                .minimising(state.incumbent()
                                        .objective()
                                        .plus(anyCommitment(state, random).times(5 * aims)));
                        try (Simplex relaxed = state.highs().relax(model, false, () -> false)) {
                            if (relaxed.solve(Double.POSITIVE_INFINITY) == Simplex.Status.SOLVED) {
                                double[] at = relaxed.solution();
                                LotSizingCuts.of(state.formulation(), model).stream()
                                        .flatMap(zone -> zone.from(at))
                                        .forEach(cut -> {
                                            assertThat(activity(cut, at)).isGreaterThan(cut.getUpperBound());
                                            cuts.add(cut);
                                        });
                            }
                        }
                    }
                    for (MPConstraintProto cut : cuts) {
                        double[] worst = least(
                                state,
                                Expr.sum(
                                        0,
                                        cut.getVarIndexCount(),
                                        i -> Expr.variable(cut.getVarIndex(i)).times(-cut.getCoefficient(i))));
                        assertThat(worst.length == 0 || activity(cut, worst) <= cut.getUpperBound() + TOLERANCE)
                                .isTrue();
                    }
                    return !cuts.isEmpty();
                }))
                .isGreaterThan(0.2);
    }

    private static double activity(MPConstraintProto row, double[] solution) {
        return IntStream.range(0, row.getVarIndexCount())
                .mapToDouble(i -> row.getCoefficient(i) * solution[row.getVarIndex(i)])
                .sum();
    }

    @Test
    void probingFixesNothingAgainstABetterSchedule() {
        assertThat(check((state, optimum, random) -> {
                    Expr cost = state.incumbent().objective();
                    state.polish(
                            least(state, cost.plus(anyCommitment(state, random).times(30))));
                    if (state.incumbent().best() == null
                            || cost.valueAt(optimum) > state.incumbent().cutoff() - 0.02) {
                        return false;
                    }
                    try (Relaxation root = new Relaxation(state, new Fixings())) {
                        Reduction left = new Reduction(state.pool().base(), Probing.of(root, state));
                        assertThat(state.choices())
                                .filteredOn(choice -> left.place(choice.column()) < 0)
                                .allMatch(choice -> Math.abs(left.expand(new double[optimum.length])[choice.column()]
                                                - optimum[choice.column()])
                                        < 0.5);
                    }
                    assertThat(state.incumbent().bound()).isLessThan(cost.valueAt(optimum) + 0.02);
                    return true;
                }))
                .isGreaterThan(0.2);
    }
}
