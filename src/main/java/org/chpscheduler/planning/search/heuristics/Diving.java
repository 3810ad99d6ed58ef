package org.chpscheduler.planning.search.heuristics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.milp.Fixings;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.SearchState;
import org.chpscheduler.planning.search.relaxation.Relaxation;

/**
 * Finds a first schedule by rounding the relaxation step by step. It switches on the units that are most nearly on, since
 * more plant seldom makes a day impossible, and then settles where each unit runs.
 */
public final class Diving {

    /** An interior point this near a whole value is taken to have it. */
    private static final double NEARLY_WHOLE = 1e-3;

    private final SearchState state;
    private final Relaxation relaxation;
    private final double cutoff;
    private final double stepOfOn;
    private final List<Integer> fixed = new ArrayList<>();

    private Diving(SearchState state, Relaxation relaxation, double cutoff, double stepOfOn) {
        this.stepOfOn = stepOfOn;
        this.cutoff = cutoff;
        this.state = state;
        this.relaxation = relaxation;
    }

    /** From a relaxation that has just been solved, which gets its bounds back. Gives up at the cutoff. */
    public static void from(Relaxation relaxation, SearchState state, double cutoff) throws SolverException {
        new Diving(state, relaxation, cutoff, state.parameters().dives().stepOfOn()).run();
    }

    /** Likewise, in as few steps as it can. */
    public static void hurriedly(Relaxation relaxation, SearchState state) throws SolverException {
        new Diving(state, relaxation, Double.POSITIVE_INFINITY, 1).run();
    }

    /** Under some fixings, in as few steps as it can. */
    static void hurriedly(Fixings fixed, SearchState state) throws SolverException {
        under(fixed, state, 1);
    }

    private static void under(Fixings fixed, SearchState state, double stepOfOn) throws SolverException {
        try (Relaxation rest = new Relaxation(state, fixed)) {
            if (rest.solve(Double.POSITIVE_INFINITY) == Simplex.Status.SOLVED) {
                new Diving(state, rest, Double.POSITIVE_INFINITY, stepOfOn).run();
            }
        }
    }

    private void run() throws SolverException {
        if (reachesSchedule()) {
            state.polish(state.formulation().model().tidy(relaxation.solution()));
        }
        relaxation.free(fixed);
    }

    private boolean reachesSchedule() throws SolverException {
        while (true) {
            double[] at = state.formulation().model().tidy(relaxation.solution());
            List<Integer> open = open(at, true, column -> -at[column]);
            boolean stepped;
            if (!open.isEmpty()) {
                stepped = step(open, stepOfOn, column -> 1);
            } else {
                open = open(at, false, column -> Math.abs(at[column] - Math.rint(at[column])));
                if (open.isEmpty()) {
                    return true;
                }
                stepped = step(open, state.parameters().dives().stepOfOthers(), column -> Math.rint(at[column]));
            }
            if (!stepped) {
                return false;
            }
        }
    }

    private List<Integer> open(double[] at, boolean on, ToDoubleFunction<Integer> order) {
        return state.choices().stream()
                .filter(choice -> choice.on() == on && SearchState.fractional(at[choice.column()]))
                .map(Choices.Choice::column)
                .filter(column -> !relaxation.isFixed(column))
                .sorted(Comparator.comparingDouble(order))
                .toList();
    }

    /** Fixes the first of the open choices: fewer where that fails, and the very first the other way where it fails alone. */
    private boolean step(List<Integer> open, double share, IntToDoubleFunction target) throws SolverException {
        double[] at = relaxation.solution();
        for (int count = (int) Math.ceil(share * open.size());
                count > 0 && !state.budget().spent();
                count /= 2) {
            if (holds(open.subList(0, count), target)) {
                return true;
            }
        }
        return !state.budget().spent()
                && holds(
                        open.subList(0, 1),
                        column -> Math.floor(at[column]) + Math.ceil(at[column]) - target.applyAsDouble(column));
    }

    private boolean holds(List<Integer> columns, IntToDoubleFunction target) throws SolverException {
        relaxation.fix(columns, target);
        boolean solved = relaxation.solve(cutoff) == Simplex.Status.SOLVED
                && columns.stream().noneMatch(fixed::contains);
        if (solved) {
            fixed.addAll(columns);
        } else {
            relaxation.free(columns);
        }
        return solved;
    }

    /** From an interior point of the relaxation: the units that it has whole throughout are held, and the dive settles the others. */
    public static void fromInterior(double[] at, SearchState state) throws SolverException {
        Set<Integer> undecided = state.choices().stream()
                .filter(choice ->
                        choice.on() && Math.abs(at[choice.column()] - Math.rint(at[choice.column()])) > NEARLY_WHOLE)
                .map(Choices.Choice::element)
                .collect(Collectors.toSet());
        under(
                state.holding(at, choice -> choice.on() && !undecided.contains(choice.element())),
                state,
                state.parameters().dives().stepOfOn());
    }
}
