package org.chpscheduler.model.grid;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.model.system.ChpSystem;

/** The lines whose loss a secure schedule must survive, by their places in the system. */
public record Contingencies(List<Integer> lines, List<Integer> splitting) {
    /** {@code splitting} has those that are left out because their loss would split the grid. */
    public static Contingencies of(ChpSystem system) {
        BitSet bridges = new SpanningForest(system).bridges();
        Map<Boolean, List<Integer>> bySplit = IntStream.range(0, system.lines().size())
                .filter(l -> !Boolean.FALSE.equals(system.lines().get(l).contingency()))
                .boxed()
                .collect(Collectors.partitioningBy(bridges::get));
        return new Contingencies(requireNonNull(bySplit.get(false)), requireNonNull(bySplit.get(true)));
    }
}
