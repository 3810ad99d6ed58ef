package org.chpscheduler.planning.search.heuristics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.SearchState;
import org.chpscheduler.planning.search.relaxation.Basis;
import org.chpscheduler.planning.search.relaxation.Relaxation;

/**
 * Rounds a relaxation into a schedule one unit at a time, beginning with the one that is dearest to start. Of a few ways
 * to round a unit's whole horizon, it keeps the one that leaves the cheapest relaxation.
 */
public final class UnitRounding {
    /** Rounds every fraction up, for a unit that does best to run throughout. */
    private static final double UP = 1;

    /** The share of a start that the relaxation is taken to have made already, each time that it leaves a whole value. */
    private static final List<Double> PHASES = List.of(0.5, UP, 0.8, 0.2);

    private final SearchState state;
    private final Relaxation relaxation;
    private final double cutoff;
    private final List<Integer> fixed = new ArrayList<>();

    private UnitRounding(SearchState state, Relaxation relaxation, double cutoff) {
        this.state = state;
        this.relaxation = relaxation;
        this.cutoff = cutoff;
    }

    public static boolean suits(SearchState state) {
        return state.formulation().choices().fleets().stream()
                        .mapToInt(List::size)
                        .sum()
                <= state.parameters().dives().mostRounded();
    }

    /** From a relaxation that has just been solved. What it fixes gets the model's bounds back. Gives up at the cutoff. */
    public static void from(Relaxation relaxation, SearchState state, double cutoff) throws SolverException {
        UnitRounding rounding = new UnitRounding(state, relaxation, cutoff);
        if (rounding.settlesAll()) {
            Diving.from(relaxation, state, cutoff);
        }
        relaxation.free(rounding.fixed);
    }

    private boolean settlesAll() throws SolverException {
        List<Choices.Timeline> left = state.formulation().choices().fleets().stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(this::costOfStart)
                        .thenComparingDouble(Choices.Timeline::sizeMw)
                        .reversed())
                .collect(Collectors.toCollection(ArrayList::new));
        while (true) {
            double[] at = relaxation.solution();
            Optional<Choices.Timeline> next = left.stream()
                    .filter(unit -> unit.on().stream().anyMatch(column -> SearchState.fractional(at[column])))
                    .findFirst();
            if (next.isEmpty()) {
                return true;
            } else if (state.budget().spent() || !settles(next.get(), at)) {
                return false;
            }
            left.remove(next.get());
        }
    }

    private double costOfStart(Choices.Timeline unit) {
        return state.pool().base().getVariable(unit.start().get(0)).getObjectiveCoefficient();
    }

    private boolean settles(Choices.Timeline unit, double[] at) throws SolverException {
        List<Integer> columns =
                unit.on().stream().filter(column -> !relaxation.isFixed(column)).toList();
        fixed.addAll(columns);
        double goodEnough =
                relaxation.bound() + state.parameters().neighbourhoods().gap() * Math.abs(relaxation.bound());
        Basis from = relaxation.basis();
        Basis bestBasis = Basis.NONE;
        Set<Integer> best = Set.of();
        double least = cutoff;
        for (Set<Integer> on : PHASES.stream()
                .map(phase -> rounded(unit, at, phase))
                .distinct()
                .toList()) {
            relaxation.startFrom(from);
            hold(columns, on);
            if (relaxation.solve(least) == Simplex.Status.SOLVED) {
                least = relaxation.bound();
                best = on;
                bestBasis = relaxation.basis();
                if (least < goodEnough) {
                    break;
                }
            }
        }
        if (bestBasis.isEmpty()) {
            return false;
        }
        hold(columns, best);
        relaxation.startFrom(bestBasis);
        return relaxation.solveWithCuts(cutoff, state.parameters().cutting().nodeRounds()) == Simplex.Status.SOLVED;
    }

    private void hold(List<Integer> columns, Set<Integer> on) throws SolverException {
        relaxation.fix(columns, column -> on.contains(column) ? 1 : 0);
    }

    /**
     * The columns of the periods on. The unit starts each time that the relaxation's starts add up to one more, and stops
     * likewise. So it runs in about as many bursts, and for about as long, as the relaxation has paid for.
     */
    private static Set<Integer> rounded(Choices.Timeline unit, double[] at, double phase) {
        Set<Integer> on = new HashSet<>();
        double starts = phase;
        for (int t = 0; t < unit.on().size(); t++) {
            double share = at[unit.on().get(t)];
            boolean open = SearchState.fractional(share);
            starts = open ? starts + at[unit.start().get(t)] : phase;
            if (open ? phase == UP || Math.floor(starts) > Math.floor(starts - share) : share > 0.5) {
                on.add(unit.on().get(t));
            }
        }
        return on;
    }
}
