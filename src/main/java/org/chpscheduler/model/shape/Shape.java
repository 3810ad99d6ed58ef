package org.chpscheduler.model.shape;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Where a unit can run: a union of convex cells.
 *
 * @param points a curve's in order, a surface's row by row, or those of each region in turn
 * @param layout the number of points of a curve, the rows and columns of a surface, or the points of each region
 * @param control a surface's second variable at each column
 */
public record Shape(Form form, List<Point> points, List<Integer> layout, List<Double> control) {
    public enum Form {
        CURVE,
        SURFACE,
        REGIONS
    }

    /** That of a unit which has no choice. */
    public static Shape of(Point only) {
        return new Shape(Form.CURVE, List.of(only), List.of(1), List.of());
    }

    /** The corners of each segment, triangle or region, by their places among the points. */
    public List<List<Integer>> cells() {
        List<List<Integer>> cells = new ArrayList<>();
        switch (form) {
            case CURVE ->
                IntStream.range(Math.min(1, points.size() - 1), points.size())
                        .forEach(p -> cells.add(List.of(Math.max(0, p - 1), p)));
            case SURFACE -> {
                int columns = control.size();
                for (int p = 0; p + columns < points.size(); p++) {
                    if (p % columns < columns - 1) {
                        cells.add(List.of(p, p + 1, p + columns + 1));
                        cells.add(List.of(p, p + columns, p + columns + 1));
                    }
                }
            }
            case REGIONS -> {
                int first = 0;
                for (int size : layout) {
                    cells.add(IntStream.range(first, first + size).boxed().toList());
                    first += size;
                }
            }
        }
        return cells;
    }

    /** 0 without a surface. */
    public double controlAt(int point) {
        return control.isEmpty() ? 0 : control.get(point % control.size());
    }

    public DoubleSummaryStatistics range(ToDoubleFunction<Point> quantity) {
        return points.stream().mapToDouble(quantity).summaryStatistics();
    }

    /** This share of the way to a shape of the same layout, point by point. */
    Shape towards(Shape other, double share, boolean byEfficiency) {
        return new Shape(
                form,
                IntStream.range(0, points.size())
                        .mapToObj(p -> byEfficiency
                                ? points.get(p).towardsByEfficiency(other.points.get(p), share)
                                : points.get(p).towards(other.points.get(p), share))
                        .toList(),
                layout,
                IntStream.range(0, control.size())
                        .mapToObj(k -> control.get(k) + share * (other.control.get(k) - control.get(k)))
                        .toList());
    }

    /** With each point {@link Point#priced}. */
    public Shape priced(double perMwhPower, double perMwhHeat) {
        return new Shape(
                form,
                points.stream()
                        .map(point -> point.priced(perMwhPower, perMwhHeat))
                        .toList(),
                layout,
                control);
    }
}
