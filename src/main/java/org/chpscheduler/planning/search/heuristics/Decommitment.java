package org.chpscheduler.planning.search.heuristics;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.Incumbent;
import org.chpscheduler.planning.search.SearchState;
import org.chpscheduler.planning.search.relaxation.Relaxation;

/**
 * Dives again, each time without one large unit that the relaxation wants only in part. A dive rounds up, so it may keep
 * such a unit on all day, and no search near that schedule finds the quite different one without it.
 */
public final class Decommitment {

    private Decommitment() {}

    /** The relaxation, whose own solution is {@code relaxed}, gets its bounds back. */
    public static void tryOut(Relaxation relaxation, double[] relaxed, SearchState state) throws SolverException {
        Map<Integer, List<Integer>> doubtful = state.choices().stream()
                .filter(choice -> choice.on()
                        && relaxed[choice.column()] < 1 - LinearModel.WHOLE
                        && !relaxation.isFixed(choice.column()))
                .collect(Collectors.groupingBy(
                        Choices.Choice::element,
                        TreeMap::new,
                        Collectors.mapping(Choices.Choice::column, Collectors.toList())));
        List<Integer> decommitted = new ArrayList<>();
        for (int failures = 0;
                failures < state.parameters().dives().patience()
                        && !doubtful.isEmpty()
                        && !state.budget().spent(); ) {
            double[] best = state.best();
            ToDoubleFunction<Map.Entry<Integer, List<Integer>>> roundedUpMw =
                    unit -> state.formulation().choices().sizeMw(unit.getKey())
                            * unit.getValue().stream()
                                    .mapToDouble(column -> Math.max(0, best[column] - relaxed[column]))
                                    .sum();
            Map.Entry<Integer, List<Integer>> unit =
                    Collections.max(doubtful.entrySet(), Comparator.comparingDouble(roundedUpMw));
            if (roundedUpMw.applyAsDouble(unit) < LinearModel.WHOLE) {
                break;
            }
            List<Integer> columns = requireNonNull(doubtful.remove(unit.getKey()));
            double before = state.incumbent().value();
            relaxation.fix(columns, column -> 0);
            if (relaxation.solve(before) == Simplex.Status.SOLVED) {
                Diving.from(relaxation, state, before);
            }
            if (state.incumbent().value() < before - Incumbent.noise(before)) {
                decommitted.addAll(columns);
                failures = 0;
            } else {
                relaxation.free(columns);
                failures++;
            }
        }
        relaxation.free(decommitted);
    }
}
