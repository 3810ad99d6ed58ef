package org.chpscheduler.planning.bids;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.planning.search.Incumbent;

/** Chooses the blocks to offer. The auction accepts the one that is cheapest at its prices, so a scenario costs the least of theirs. */
final class BlockChoice {
    private final PlanProblem problem;
    private final Function<Block, double[]> estimate;
    private final Map<String, double[]> costs = new HashMap<>();
    private final int most;

    /** {@code estimate}: what a block costs in each scenario. */
    BlockChoice(PlanProblem problem, Function<Block, double[]> estimate) {
        this.problem = problem;
        this.estimate = estimate;
        most = requireNonNull(problem.bids()).mostBlocks();
    }

    /** Adds the candidate that saves most, for as long as one saves anything and there is room. */
    List<Block> extended(List<Block> given, List<Block> candidates) {
        List<Block> chosen = new ArrayList<>(given);
        while (true) {
            double[] least = least(chosen);
            double now =
                    chosen.isEmpty() ? Double.POSITIVE_INFINITY : objective(least) - Incumbent.noise(objective(least));
            Optional<Block> best = candidates.stream()
                    .map(block -> Map.entry(block, objective(with(least, block))))
                    .filter(entry -> entry.getValue() < now)
                    .sorted(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .filter(block -> fits(
                            Stream.concat(chosen.stream(), Stream.of(block)).toList()))
                    .findFirst();
            if (best.isEmpty()) {
                return chosen;
            }
            chosen.removeIf(block -> block.kind() == best.get().kind()
                    && block.dispatch().distanceTo(best.get().positionMw()) <= Rounding.ERROR);
            chosen.add(best.get());
        }
    }

    /** The same blocks with one replaced, where that saves. */
    List<Block> exchanged(List<Block> chosen, Block old, Block other) {
        List<Block> changed = chosen.stream()
                .map(block -> block.name().equals(old.name()) ? other : block)
                .toList();
        boolean saves = objective(least(changed)) < objective(least(chosen));
        return (saves && fits(changed)) ? changed : chosen;
    }

    /** The scenarios in which this one of them is the cheapest. */
    List<Integer> servedBy(Block block, List<Block> chosen) {
        double[] least = least(chosen);
        return IntStream.range(0, least.length)
                .filter(s -> costs(block)[s] <= least[s])
                .boxed()
                .toList();
    }

    private boolean fits(List<Block> blocks) {
        return Block.aboveBase(blocks).size() <= most;
    }

    private double[] costs(Block block) {
        return costs.computeIfAbsent(block.name(), name -> estimate.apply(block));
    }

    private double[] least(List<Block> blocks) {
        double[] least = new double[problem.scenarios().size()];
        Arrays.setAll(
                least,
                s -> blocks.stream().mapToDouble(block -> costs(block)[s]).min().orElse(Double.POSITIVE_INFINITY));
        return least;
    }

    private double[] with(double[] least, Block block) {
        double[] own = costs(block);
        return IntStream.range(0, least.length)
                .mapToDouble(s -> Math.min(least[s], own[s]))
                .toArray();
    }

    private double objective(double[] byScenario) {
        return problem.objective(Arrays.stream(byScenario).boxed().toList());
    }
}
