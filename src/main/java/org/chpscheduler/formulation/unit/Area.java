package org.chpscheduler.formulation.unit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.shape.Hull;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Shape;

/**
 * The weights of a surface or of regions. On a surface the point lies in one triangle exactly when the weights sit on at
 * most two neighbouring levels of each of three axes: the row j, the column k, and the diagonal j − k.
 */
final class Area {
    private static final String LABEL = Rule.OPERATING_POINT.label();
    /** After this many levels a running sum gets a variable, so that rows stay short on large surfaces. */
    private static final int LEVELS_PER_SUM = 6;

    /** Relative to the point's size. */
    private static final double ON_BORDER = 1e-8;

    private final LinearModel model;
    private final int points;
    private final List<List<Integer>> regions;
    private final Choices choices;
    /** For each axis, its levels in order; for each level, the points on it. */
    private final List<List<List<Integer>>> axes;

    /** Every period's shape has the layout of this one. */
    Area(Shape shape, Frame frame) {
        model = frame.model();
        choices = frame.choices();
        points = shape.points().size();
        regions = shape.form() == Shape.Form.REGIONS ? shape.cells() : List.of();
        int columns = shape.control().size();
        axes = columns == 0
                ? List.of()
                : List.of(levels(p -> p / columns), levels(p -> p % columns), levels(p -> p / columns - p % columns));
    }

    List<Expr> weights(Expr on, List<Point> corners) {
        List<Expr> weight =
                Stream.generate(() -> model.continuous(0, 1)).limit(points).toList();
        model.equal(LABEL, Expr.sum(weight), on);
        axes.forEach(levels -> keepToNeighbours(levels, weight));
        List<Expr> chosen = new ArrayList<>();
        for (int r = 0; r < regions.size() - 1; r++) {
            chosen.add(model.binary());
            model.equal(LABEL, Expr.sum(regions.get(r).stream().map(weight::get).toList()), chosen.get(r));
        }
        if (!chosen.isEmpty()) {
            choices.noteBorder(solution -> crossBorder(solution, weight, chosen, corners));
        }
        return weight;
    }

    /** Where the point lies in another region too, chooses the next such. */
    private void crossBorder(double[] solution, List<Expr> weight, List<Expr> chosen, List<Point> corners) {
        if (Expr.sum(weight).valueAt(solution) < 0.5) {
            return;
        }
        List<double[]> all = corners.stream()
                .map(point -> new double[] {point.fuel(), point.power(), point.heat(), point.cost()})
                .toList();
        double[] at = new double[all.get(0).length];
        Arrays.setAll(
                at,
                d -> IntStream.range(0, points)
                        .mapToDouble(p -> weight.get(p).valueAt(solution) * all.get(p)[d])
                        .sum());
        int now = (int)
                chosen.stream().takeWhile(flag -> flag.valueAt(solution) < 0.5).count();
        for (int step = 1; step < regions.size(); step++) {
            int next = (now + step) % regions.size();
            double[] nearest =
                    Hull.nearest(regions.get(next).stream().map(all::get).toList(), at, new double[at.length]);
            if (IntStream.range(0, at.length)
                    .allMatch(d -> Math.abs(nearest[d] - at[d]) <= ON_BORDER * Math.sqrt(Hull.dot(at, at)))) {
                IntStream.range(0, chosen.size()).forEach(r -> chosen.get(r).set(solution, r == next ? 1 : 0));
                return;
            }
        }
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
