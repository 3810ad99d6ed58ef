package org.chpscheduler.audit.unit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.model.shape.Hull;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Shape;

/**
 * Where a unit can run, as a union of convex cells: segments, triangles or regions. A point is fuel, power, heat, cost
 * per hour and control; in one that is asked about, NaN leaves a coordinate open.
 */
final class Cells {
    static final int FUEL = 0;
    static final int POWER = 1;
    static final int HEAT = 2;
    static final int COST = 3;
    static final int CONTROL = 4;
    private static final int DIMENSIONS = 5;
    /** Cells whose distances differ by less than this, in MW, are equally near. */
    private static final double TIE = 2e-6;

    private final List<List<double[]>> cells = new ArrayList<>();
    /** Brings cost and control to the size of the megawatts, so that no coordinate drowns the others. */
    private final double[] scale = {1, 1, 1, 1, 1};

    private final double size;

    private final boolean hasCosts;
    private final boolean hasControl;

    Cells(Shape shape) {
        List<Point> points = shape.points();
        hasCosts = points.stream().anyMatch(point -> point.cost() != 0);
        hasControl = !shape.control().isEmpty();
        size = points.stream()
                .mapToDouble(point -> Math.max(point.fuel(), Math.max(Math.abs(point.power()), point.heat())))
                .reduce(1, Math::max);
        scale[COST] = size
                / points.stream().mapToDouble(point -> Math.abs(point.cost())).reduce(size, Math::max);
        scale[CONTROL] = hasControl
                ? size / Math.max(1, Collections.max(shape.control()) - Collections.min(shape.control()))
                : 1;
        List<double[]> corners = IntStream.range(0, points.size())
                .mapToObj(p -> {
                    Point point = points.get(p);
                    return scaled(
                            new double[] {point.fuel(), point.power(), point.heat(), point.cost(), shape.controlAt(p)});
                })
                .toList();
        shape.cells().forEach(cell -> cells.add(cell.stream().map(corners::get).toList()));
    }

    boolean hasCosts() {
        return hasCosts;
    }

    /** The unit's largest megawatts, and at least 1. */
    double size() {
        return size;
    }

    /** From the nearest cell, or from any that is near {@code enough}. */
    double distance(double[] point, double enough) {
        double[] wanted = scaled(point);
        for (List<double[]> cell : cells) {
            double distance = distanceToBox(cell, wanted) > enough
                    ? Double.NaN
                    : distance(Hull.nearest(cell, wanted, new double[DIMENSIONS]), wanted);
            if (distance <= enough) {
                return distance;
            }
        }
        return distance(nearest(wanted, new double[DIMENSIONS]), wanted);
    }

    /** Fills in the open coordinates from the nearest point at which the unit can run; of several, the cheapest at this price for a MWh of fuel. */
    void complete(double[] point, boolean on, double fuelPrice) {
        for (int d = 0; d < DIMENSIONS; d++) {
            boolean none = !on || (d == COST && !hasCosts) || (d == CONTROL && !hasControl);
            point[d] = none && Double.isNaN(point[d]) ? 0 : point[d];
        }
        if (Arrays.stream(point).anyMatch(Double::isNaN)) {
            double[] found = nearest(scaled(point), new double[] {fuelPrice, 0, 0, 1 / scale[COST], 0});
            Arrays.setAll(point, d -> Double.isNaN(point[d]) ? found[d] / scale[d] : point[d]);
        }
    }

    private double[] nearest(double[] wanted, double[] price) {
        double[] bounds =
                cells.stream().mapToDouble(cell -> distanceToBox(cell, wanted)).toArray();
        double[] best = cells.get(0).get(0);
        for (int c : IntStream.range(0, bounds.length)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> bounds[cell]))
                .toList()) {
            if (bounds[c] > distance(best, wanted) + TIE) {
                break;
            }
            double[] found = Hull.nearest(cells.get(c), wanted, price);
            double nearer = distance(best, wanted) - distance(found, wanted);
            if (nearer > TIE || (nearer >= -TIE && Hull.dot(price, found) < Hull.dot(price, best))) {
                best = found;
            }
        }
        return best;
    }

    private static double distanceToBox(List<double[]> cell, double[] wanted) {
        double[] inside = new double[DIMENSIONS];
        for (int d = 0; d < DIMENSIONS; d++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (double[] corner : cell) {
                least = Math.min(least, corner[d]);
                most = Math.max(most, corner[d]);
            }
            inside[d] = Math.max(least, Math.min(most, wanted[d]));
        }
        return distance(inside, wanted);
    }

    private static double distance(double[] point, double[] wanted) {
        double squares = 0;
        for (int d = 0; d < DIMENSIONS; d++) {
            squares += Double.isNaN(wanted[d]) ? 0 : (point[d] - wanted[d]) * (point[d] - wanted[d]);
        }
        return Math.sqrt(squares);
    }

    private double[] scaled(double[] point) {
        double[] scaled = new double[DIMENSIONS];
        Arrays.setAll(scaled, d -> point[d] * scale[d]);
        return scaled;
    }
}
