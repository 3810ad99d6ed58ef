package org.chpscheduler.textbook;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Shaped;
import org.chpscheduler.model.shape.Surface;
import org.chpscheduler.model.shape.Varying;
import org.chpscheduler.model.system.Unit;

/** A unit's shape in one period. Each cell is the places of its corners among the points. */
record Outline(List<Point> points, List<List<Integer>> cells, boolean curve) {

    static Outline of(Unit unit, Profile profile, int t) {
        Varying varying = unit.sheet() == null ? unit.varying() : TextbookSheet.shapesOf(unit.sheet());
        if (varying == null || varying.shapes().size() == 1) {
            return of(varying == null ? unit : varying.shapes().get(0));
        }
        double condition = profile.conditions().get(varying.with()).get(t);
        Varying.ShapeAt below = varying.shapes().get(0);
        for (Varying.ShapeAt shape : varying.shapes()) {
            if (below.at() < condition && condition < shape.at()) {
                return of(below)
                        .blend(
                                of(shape),
                                (condition - below.at()) / (shape.at() - below.at()),
                                varying.interpolation() == Varying.Interpolation.EFFICIENCY);
            }
            below = shape.at() <= condition ? shape : below;
        }
        return of(below);
    }

    private static Outline of(Shaped shape) {
        List<Point> points = new ArrayList<>();
        List<List<Integer>> cells = new ArrayList<>();
        if (shape.regions() != null) {
            for (List<Point> region : shape.regions()) {
                cells.add(IntStream.range(points.size(), points.size() + region.size())
                        .boxed()
                        .toList());
                points.addAll(region);
            }
        } else if (shape.surface() != null) {
            Surface grid = shape.surface();
            int columns = grid.control().size();
            for (int p = 0; p < grid.fuelMw().size() * columns; p++) {
                int j = p / columns;
                int k = p % columns;
                points.add(new Point(
                        grid.fuelMw().get(j),
                        grid.powerMw().get(j).get(k),
                        grid.heatMw().get(j).get(k),
                        null));
            }
            IntStream.range(0, points.size() - columns)
                    .filter(p -> (p + 1) % columns != 0)
                    .forEach(p ->
                            Stream.of(1, columns).forEach(side -> cells.add(List.of(p, p + side, p + columns + 1))));
        } else {
            points.addAll(shape.curve());
            IntStream.range(1, points.size()).forEach(p -> cells.add(List.of(p - 1, p)));
        }
        return new Outline(points, cells.isEmpty() ? List.of(List.of(0)) : cells, shape.curve() != null);
    }

    private Outline blend(Outline other, double share, boolean byEfficiency) {
        return new Outline(
                IntStream.range(0, points.size())
                        .mapToObj(p -> byEfficiency
                                ? byEfficiency(points.get(p), other.points.get(p), share)
                                : between(points.get(p), other.points.get(p), share))
                        .toList(),
                cells,
                curve);
    }

    private static Point byEfficiency(Point a, Point b, double share) {
        Point plain = between(a, b, share);
        boolean burns = a.fuel() + b.fuel() > 0;
        ToDoubleFunction<Point> input = point -> burns ? point.fuel() : -point.power();
        ToDoubleFunction<Point> made = point -> point.heat() + Math.max(0, point.power());
        if (input.applyAsDouble(a) <= 0 || input.applyAsDouble(b) <= 0 || made.applyAsDouble(plain) == 0) {
            return plain;
        }
        ToDoubleFunction<Point> efficiency = point -> made.applyAsDouble(point) / input.applyAsDouble(point);
        double needed = made.applyAsDouble(plain)
                / ((1 - share) * efficiency.applyAsDouble(a) + share * efficiency.applyAsDouble(b));
        return new Point(burns ? needed : 0, burns ? plain.power() : -needed, plain.heat(), plain.cost());
    }

    private static Point between(Point a, Point b, double share) {
        ToDoubleFunction<ToDoubleFunction<Point>> mixed =
                value -> (1 - share) * value.applyAsDouble(a) + share * value.applyAsDouble(b);
        return new Point(
                mixed.applyAsDouble(Point::fuel),
                mixed.applyAsDouble(Point::power),
                mixed.applyAsDouble(Point::heat),
                mixed.applyAsDouble(Point::cost));
    }

    DoubleSummaryStatistics range(ToDoubleFunction<Point> quantity) {
        return points.stream().mapToDouble(quantity).summaryStatistics();
    }

    /** The powers that it has between two outputs; none where nothing of it lies there. */
    DoubleSummaryStatistics powers(ToDoubleFunction<Point> output, double least, double most) {
        DoubleSummaryStatistics powers = new DoubleSummaryStatistics();
        for (List<Integer> cell : cells) {
            for (int a : cell) {
                for (int b : cell) {
                    double from = output.applyAsDouble(points.get(a));
                    double to = output.applyAsDouble(points.get(b));
                    double first = Math.max(from, least);
                    double last = Math.min(to, most);
                    if (first <= last + 1e-9) {
                        Stream.of(first, last)
                                .map(at -> between(
                                        points.get(a), points.get(b), to > from ? (at - from) / (to - from) : 0))
                                .forEach(point -> powers.accept(point.power()));
                    }
                }
            }
        }
        return powers;
    }
}
