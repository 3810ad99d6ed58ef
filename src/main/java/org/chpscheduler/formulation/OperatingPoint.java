package org.chpscheduler.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.Point;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Surface;
import org.chpscheduler.model.Unit;
import org.jspecify.annotations.Nullable;

/**
 * Where on its curve, surface or regions a unit runs: the rule operating-point.
 *
 * <p>The point is a weighted mean of the unit's points, with weights that sum to "on". It lies in one cell exactly when
 * the weights sit on at most two neighbouring levels of each axis. A curve has one axis. A surface has three: the row j,
 * the column k, and the diagonal j − k, which parts the two triangles of a rectangle. Among regions, the weights sit on one.
 */
record OperatingPoint(
        List<Expr> fuel,
        List<Expr> power,
        List<Expr> heat,
        List<Expr> costPerHour,
        @Nullable List<Expr> control) {
    private static final String LABEL = Rule.OPERATING_POINT.label();

    /** After this many levels a running sum gets a variable, so that rows stay short on long curves. */
    private static final int LEVELS_PER_SUM = 6;

    static OperatingPoint add(Unit unit, List<Expr> on, Frame frame) {
        Horizon horizon = frame.horizon();
        LinearModel model = frame.model();
        List<Point> points = unit.points();
        List<List<List<Integer>>> axes = axes(unit.surface(), points.size());
        List<List<Expr>> weights = new ArrayList<>();
        for (Expr running : on) {
            List<Expr> weight =
                    points.stream().map(point -> model.continuous(0, 1)).toList();
            model.equal(LABEL, Expr.sum(weight), running);
            if (unit.regions() == null) {
                axes.forEach(levels -> keepToNeighbours(levels, weight, model));
            } else {
                keepToOneRegion(unit.regions(), weight, model);
            }
            weights.add(weight);
        }
        Function<IntToDoubleFunction, List<Expr>> mean = value -> horizon.series(
                t -> Expr.sum(0, points.size(), p -> weights.get(t).get(p).times(value.applyAsDouble(p))));
        Surface surface = unit.surface();
        return new OperatingPoint(
                mean.apply(p -> points.get(p).fuel()),
                mean.apply(p -> points.get(p).power()),
                mean.apply(p -> points.get(p).heat()),
                mean.apply(p -> points.get(p).cost()),
                surface == null
                        ? null
                        : mean.apply(
                                p -> surface.control().get(p % surface.control().size())));
    }

    /** For each axis, its levels in order; for each level, the points on it. */
    private static List<List<List<Integer>>> axes(@Nullable Surface surface, int points) {
        if (surface == null) {
            return List.of(levels(points, p -> p));
        }
        int columns = surface.control().size();
        return List.of(
                levels(points, p -> p / columns),
                levels(points, p -> p % columns),
                levels(points, p -> p / columns - p % columns));
    }

    private static List<List<Integer>> levels(int points, Function<Integer, Integer> level) {
        return List.copyOf(IntStream.range(0, points)
                .boxed()
                .collect(Collectors.groupingBy(level, TreeMap::new, Collectors.toList()))
                .values());
    }

    private static void keepToOneRegion(List<List<Point>> regions, List<Expr> weight, LinearModel model) {
        int first = 0;
        for (List<Point> region : regions.subList(0, regions.size() - 1)) {
            model.equal(LABEL, Expr.sum(weight.subList(first, first + region.size())), model.binary());
            first += region.size();
        }
    }

    /** One binary for each inner level: at 1 no weight lies below that level, at 0 none lies above it. */
    private static void keepToNeighbours(List<List<Integer>> levels, List<Expr> weight, LinearModel model) {
        IntFunction<Expr> onLevel =
                m -> Expr.sum(levels.get(m).stream().map(weight::get).toList());
        Expr above = onLevel.apply(levels.size() - 1);
        for (int m = levels.size() - 2; m > 0; m--) {
            Expr reached = model.binary();
            Expr fromHereUp = above.plus(onLevel.apply(m));
            model.atMost(LABEL, above, reached);
            model.atMost(LABEL, reached, fromHereUp);
            above = fromHereUp;
            if (m % LEVELS_PER_SUM == 0) {
                above = model.continuous(0, 1);
                model.equal(LABEL, above, fromHereUp);
            }
        }
    }
}
