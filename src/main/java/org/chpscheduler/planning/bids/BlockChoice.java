package org.chpscheduler.planning.bids;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.planning.search.Incumbent;

/** Chooses the blocks for some days. The auction accepts the one that is cheapest at its prices, so a day costs the least of theirs. */
final class BlockChoice {
    private final int days;
    private final Function<Block, double[]> estimate;
    private final ToDoubleFunction<List<Double>> objective;
    private final int most;
    private final Map<String, double[]> costs = new HashMap<>();

    /** {@code estimate}: what a block costs on each day. {@code objective} weighs the days' costs. */
    BlockChoice(int days, Function<Block, double[]> estimate, ToDoubleFunction<List<Double>> objective, int most) {
        this.days = days;
        this.estimate = estimate;
        this.objective = objective;
        this.most = most;
    }

    /** Adds the candidate that saves most, for as long as there is room and all the rest would save more than the {@code tolerance} of a cost. */
    List<Block> extended(List<Block> given, List<Block> candidates, DoubleUnaryOperator tolerance) {
        List<Block> chosen = new ArrayList<>(given);
        double ofAll = objective(
                least(Stream.concat(given.stream(), candidates.stream()).toList()));
        while (chosen.isEmpty() || objective(least(chosen)) > ofAll + tolerance.applyAsDouble(ofAll)) {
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
                break;
            }
            chosen.removeIf(block -> block.kind() == best.get().kind()
                    && block.dispatch().distanceTo(best.get().positionMw()) <= Rounding.ERROR);
            chosen.add(best.get());
        }
        return chosen;
    }

    /** The same blocks with one replaced, where that saves. */
    List<Block> exchanged(List<Block> chosen, Block old, Block other) {
        List<Block> changed = chosen.stream()
                .map(block -> block.name().equals(old.name()) ? other : block)
                .toList();
        boolean saves = objective(least(changed)) < objective(least(chosen));
        return (saves && fits(changed)) ? changed : chosen;
    }

    /** The days on which this one of them is the cheapest. */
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
        double[] least = new double[days];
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

    private double objective(double[] byDay) {
        return objective.applyAsDouble(Arrays.stream(byDay).boxed().toList());
    }
}
