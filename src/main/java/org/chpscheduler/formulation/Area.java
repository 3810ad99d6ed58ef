package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.Point;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Unit;

/**
 * The weights of a surface or of regions. On a surface the point lies in one triangle exactly when the weights sit on at
 * most two neighbouring levels of each of three axes: the row j, the column k, and the diagonal j − k.
 */
final class Area {
    private static final String LABEL = Rule.OPERATING_POINT.label();
    /** After this many levels a running sum gets a variable, so that rows stay short on large surfaces. */
    private static final int LEVELS_PER_SUM = 6;

    private final LinearModel model;
    private final int points;
    private final List<List<Point>> regions;
    /** For each axis, its levels in order; for each level, the points on it. */
    private final List<List<List<Integer>>> axes;

    Area(Unit unit, LinearModel model) {
        this.model = model;
        points = unit.points().size();
        regions = requireNonNullElse(unit.regions(), List.of());
        int columns = unit.surface() == null ? 0 : unit.surface().control().size();
        axes = columns == 0
                ? List.of()
                : List.of(levels(p -> p / columns), levels(p -> p % columns), levels(p -> p / columns - p % columns));
    }

    List<Expr> weights(Expr on) {
        List<Expr> weight =
                Stream.generate(() -> model.continuous(0, 1)).limit(points).toList();
        model.equal(LABEL, Expr.sum(weight), on);
        axes.forEach(levels -> keepToNeighbours(levels, weight));
        int first = 0;
        for (int r = 0; r < regions.size() - 1; r++) {
            model.equal(
                    LABEL, Expr.sum(weight.subList(first, first + regions.get(r).size())), model.binary());
            first += regions.get(r).size();
        }
        return weight;
    }

    private List<List<Integer>> levels(Function<Integer, Integer> level) {
        return List.copyOf(IntStream.range(0, points)
                .boxed()
                .collect(Collectors.groupingBy(level, TreeMap::new, Collectors.toList()))
                .values());
    }

    /** One binary for each inner level: at 1 no weight lies below that level, at 0 none lies above it. */
    private void keepToNeighbours(List<List<Integer>> levels, List<Expr> weight) {
        IntFunction<Expr> onLevel =
                m -> Expr.sum(levels.get(m).stream().map(weight::get).toList());
        Expr above = onLevel.apply(levels.size() - 1);
        for (int m = levels.size() - 2; m > 0; m--) {
            Expr fromHereUp = above.plus(onLevel.apply(m));
            model.binaryBetween(LABEL, List.of(above), List.of(fromHereUp));
            above = fromHereUp;
            if (m % LEVELS_PER_SUM == 0) {
                above = model.continuous(0, 1);
                model.equal(LABEL, above, fromHereUp);
            }
        }
    }
}
