package org.chpscheduler.planning.search.heuristics;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.SearchState;

/**
 * A first schedule for a large model, without its relaxation. Which units pay in each period shows in a far quicker LP, one
 * without starts, minimum times and ramps. Those units are held on, and a dive settles the rest.
 */
public final class RoughStart {
    private RoughStart() {}

    /** Gives the solution of the rough LP, which is empty where there is none. Its cost is a bound, since it only lacks rows. */
    public static double[] run(SearchState state) throws SolverException {
        double[] rough = state.highs()
                .solveLinear(withoutHistory(state), state.budget().seconds())
                .map(MilpSolver.Vertex::values)
                .orElse(new double[0]);
        if (rough.length == 0) {
            return rough;
        }
        state.incumbent().raiseBound(state.incumbent().objective().valueAt(rough));
        Predicate<Choices.Choice> wanted = choice -> choice.on() && rough[choice.column()] > LinearModel.WHOLE;
        Set<Integer> used = state.choices().stream()
                .filter(wanted)
                .map(Choices.Choice::element)
                .collect(Collectors.toSet());
        double[] roundedUp = Arrays.stream(rough)
                .map(value -> Math.ceil(value - LinearModel.WHOLE))
                .toArray();
        // Without the units that it never wants the dive is far quicker, but ramps or reserve may need one of them.
        for (Predicate<Choices.Choice> held :
                List.of(wanted.or(choice -> choice.on() && !used.contains(choice.element())), wanted)) {
            if (state.incumbent().best() == null && !state.budget().spent()) {
                Diving.hurriedly(state.holding(roundedUp, held), state);
            }
        }
        return rough;
    }

    private static MPModelProto withoutHistory(SearchState state) {
        Choices choices = state.formulation().choices();
        MPModelProto whole = state.pool().base();
        BitSet starts = new BitSet();
        choices.fleets().stream()
                .flatMap(List::stream)
                .forEach(unit -> unit.start().forEach(starts::set));
        int[] periods = new int[whole.getVariableCount()];
        Arrays.fill(periods, -1);
        Stream.concat(choices.all().stream(), choices.amounts().stream())
                .forEach(each -> periods[each.column()] = each.period());
        MPModelProto.Builder rough = whole.toBuilder().clearConstraint();
        whole.getConstraintList().stream()
                .filter(row -> row.getVarIndexList().stream().noneMatch(starts::get)
                        && row.getVarIndexList().stream()
                                        .mapToInt(column -> periods[column])
                                        .filter(t -> t >= 0)
                                        .distinct()
                                        .count()
                                <= 1)
                .forEach(rough::addConstraint);
        int[] switches = choices.switches();
        IntStream.range(0, switches.length)
                .filter(column -> switches[column] >= 0)
                .forEach(column -> rough.addConstraint(MPConstraintProto.newBuilder()
                        .addVarIndex(column)
                        .addCoefficient(1)
                        .addVarIndex(switches[column])
                        .addCoefficient(-1)
                        .setUpperBound(0)));
        return rough.build();
    }
}
