package org.chpscheduler.planning.search.heuristics;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.milp.Fixings;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Parameters;
import org.chpscheduler.planning.search.SearchState;
import org.chpscheduler.planning.search.Step;
import org.chpscheduler.planning.search.relaxation.Relaxation;
import org.chpscheduler.planning.search.tree.BranchAndCut;
import org.chpscheduler.planning.search.tree.Pseudocosts;
import org.chpscheduler.planning.search.tree.Tree;

/**
 * Looks for better schedules near the best one: it frees a part of the choices, holds the others, and searches what is
 * left. A kind of part grows while its searches finish and shrinks when they do not, and gets more time where it succeeds.
 */
public final class NeighbourhoodSearch {
    private static final double GOLDEN_RATIO = 0.618;

    private enum Scope {
        /** Of each unit, the periods on either side of its starts and stops. */
        SWITCHES,
        /** In some periods in a row, the units about which the relaxation disagrees. */
        DISPUTED,
        /** In some periods in a row, everything. */
        HOURS,
        /** Some elements throughout, mostly disputed ones. */
        ELEMENTS,
        /** Some units throughout, and where every unit runs. It is only rounded, which a tree would do by itself. */
        ROUNDED
    }

    private static final class Part {
        final Scope scope;
        /** Of the periods, or of the elements. */
        double share;

        double seconds;
        int successes;
        /** Where in the horizon its next periods begin, as a fraction. */
        double place;

        Part(Scope scope, double share) {
            this.scope = scope;
            this.share = share;
        }
    }

    private final SearchState state;
    private final Parameters.Neighbourhoods parameters;
    private final double[] relaxed;
    private final Random random;
    private final int periods;
    private final Tree whole;
    private final Pseudocosts pseudocosts = new Pseudocosts();
    private final List<Part> parts = new ArrayList<>(List.of(
            new Part(Scope.SWITCHES, 0.03),
            new Part(Scope.DISPUTED, 1),
            new Part(Scope.HOURS, 0.25),
            new Part(Scope.ELEMENTS, 0.2)));

    /** Once the dispute can be searched through, this many periods on either side of it are freed too. */
    private int widening;

    private int failures;

    /** Threads begin with different kinds and in different places. The {@code whole} tree shows whether branching on counts suits the model. */
    public NeighbourhoodSearch(SearchState state, double[] relaxed, int thread, Tree whole) {
        this.whole = whole;
        this.state = state;
        parameters = state.parameters().neighbourhoods();
        this.relaxed = relaxed;
        random = new Random(2L * state.highs().seed() + thread);
        if (!whole.pays() && UnitRounding.suits(state)) {
            parts.add(0, new Part(Scope.ROUNDED, 0.32));
        }
        parts.forEach(part -> part.place = thread * GOLDEN_RATIO % 1);
        Collections.rotate(parts, -thread);
        periods = 1
                + state.choices().stream()
                        .mapToInt(Choices.Choice::period)
                        .max()
                        .orElse(0);
    }

    public void run(Budget allowed) throws SolverException {
        while (!allowed.spent()) {
            step();
        }
    }

    /** Searches one neighbourhood, and says how many seconds that took. */
    public double step() throws SolverException {
        return state.incumbent().statistics().during(Step.NEIGHBOURHOODS, this::searchOne);
    }

    private double searchOne() throws SolverException {
        double seconds = Math.max(parameters.leastSeconds(), parameters.secondsPerColumn() * relaxed.length);
        Part part = Collections.min(parts, Comparator.comparingDouble(each -> each.seconds / (1 + each.successes)));
        double before = state.incumbent().value();
        long began = System.nanoTime();
        boolean finished = finishes(part, seconds);
        part.seconds += (System.nanoTime() - began) / 1e9;
        double after = state.incumbent().value();
        boolean improved = after < before - parameters.gap() / 10 * Math.abs(after);

        learn(part, finished, improved);
        failures = improved ? 0 : failures + 1;
        return (System.nanoTime() - began) / 1e9;
    }

    /** Says whether it has searched a neighbourhood through in this time. */
    private boolean finishes(Part part, double seconds) throws SolverException {
        double[] best = state.best();
        if (best.length == 0) {
            return byHighs(withoutSchedule(part), seconds + part.seconds);
        } else if (part.scope == Scope.ROUNDED) {
            double share = part.share * (0.5 + random.nextDouble());
            Set<Integer> free = someElements(element -> share);
            round(state.holding(best, choice -> choice.on() && !free.contains(choice.element())));
            return true;
        }
        Fixings fixed = part.scope == Scope.SWITCHES ? aroundSwitches(best, part) : around(best, part);
        return whole.pays()
                ? BranchAndCut.improve(state.within(state.budget().atMost(seconds)), fixed, pseudocosts)
                : byHighs(fixed, seconds);
    }

    private boolean byHighs(Fixings fixed, double seconds) throws SolverException {
        return new SubMip(state.within(state.budget().atMost(seconds)), fixed, bound -> {})
                        .run(Highs.Aim.IMPROVE, parameters.gap(), Double.POSITIVE_INFINITY, true)
                != MilpSolver.Ending.STOPPED;
    }

    private void round(Fixings fixed) throws SolverException {
        double cutoff = state.incumbent().value();
        try (Relaxation relaxation = new Relaxation(state, fixed)) {
            if (relaxation.solve(cutoff) == Simplex.Status.SOLVED) {
                UnitRounding.from(relaxation, state, cutoff);
            }
        }
    }

    /** How many neighbourhoods in a row have held nothing better. */
    public int failures() {
        return failures;
    }

    private void learn(Part part, boolean finished, boolean improved) {
        part.successes += improved ? 1 : 0;
        if (part.scope == Scope.DISPUTED && part.share == 1 && (finished || widening > 0)) {
            widening = Math.min(periods, finished ? widening + 1 : widening - 1);
        } else if (part.scope != Scope.ROUNDED) {
            part.share = finished ? Math.min(1, part.share * parameters.growth()) : part.share / parameters.growth();
        }
    }

    /** Holds on most of what the relaxation has fully on. */
    private Fixings withoutSchedule(Part part) {
        Set<Integer> free = someElements(element -> part.share / 4);
        return state.holding(
                relaxed,
                choice -> choice.on()
                        && relaxed[choice.column()] > 1 - LinearModel.WHOLE
                        && !free.contains(choice.element()));
    }

    /** Either end of the horizon counts as a switch for a unit that is on there. */
    private Fixings aroundSwitches(double[] best, Part part) {
        int reach = (int) Math.ceil(part.share * periods);
        BitSet free = new BitSet();
        state.formulation().choices().fleets().stream().flatMap(List::stream).forEach(unit -> {
            IntPredicate on = t -> t >= 0 && t < periods && best[unit.on().get(t)] > 0.5;
            IntStream.rangeClosed(0, periods)
                    .filter(t -> on.test(t) != on.test(t - 1))
                    .forEach(t -> unit.on()
                            .subList(Math.max(0, t - reach), Math.min(periods, t + reach))
                            .forEach(free::set));
        });
        return state.holding(best, choice -> choice.on() && !free.get(choice.column()));
    }

    private Fixings around(double[] best, Part part) {
        Predicate<Choices.Choice> disputed =
                choice -> choice.on() && Math.abs(best[choice.column()] - relaxed[choice.column()]) > LinearModel.WHOLE;
        if (part.scope == Scope.ELEMENTS) {
            Set<Integer> inDispute = state.choices().stream()
                    .filter(disputed)
                    .map(Choices.Choice::element)
                    .collect(Collectors.toSet());
            Set<Integer> free = someElements(element -> inDispute.contains(element) ? 2 * part.share : part.share / 2);
            return state.holding(best, choice -> !free.contains(choice.element()));
        }
        int length = (int) Math.ceil(part.share * periods);
        int first = Math.min(periods - length, (int) (part.place * periods));
        part.place = first + length >= periods ? random.nextDouble() * part.share / 4 : part.place + part.share * 2 / 3;
        Predicate<Choices.Choice> free = choice -> choice.period() >= first && choice.period() < first + length;
        if (part.scope == Scope.DISPUTED) {
            Set<List<Integer>> places = state.choices().stream()
                    .filter(disputed)
                    .flatMap(choice -> IntStream.rangeClosed(-widening, widening)
                            .mapToObj(shift -> List.of(choice.element(), choice.period() + shift)))
                    .collect(Collectors.toSet());
            Set<Integer> others = someElements(element -> widening * parameters.othersPerWidening());
            free = free.and(choice ->
                    others.contains(choice.element()) || places.contains(List.of(choice.element(), choice.period())));
        }
        Fixings fixed = state.holding(best, free.negate());
        for (Choices.Choice amount : state.formulation().choices().amounts()) {
            if (amount.period() < first - parameters.margin()
                    || amount.period() >= first + length + parameters.margin()) {
                fixed.fix(amount.column(), best[amount.column()]);
            }
        }
        return fixed;
    }

    private Set<Integer> someElements(IntToDoubleFunction chance) {
        return IntStream.range(0, state.formulation().choices().elements())
                .filter(element -> random.nextDouble() < chance.applyAsDouble(element))
                .boxed()
                .collect(Collectors.toSet());
    }
}
