package org.chpscheduler.model.shape;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Finds the point of a convex hull that is nearest to another, by Wolfe's method (1976). What it returns is always a mean
 * of the corners, so a failure to converge can only make the audit stricter.
 */
public final class Hull {
    /** Relative to the hull's size. */
    private static final double PRECISION = 1e-11;

    private static final int MOST_STEPS = 200;

    private Hull() {}

    /** NaN in {@code wanted} leaves a coordinate open; of points that are equally near, the cheapest at {@code price} is taken. */
    public static double[] nearest(List<double[]> corners, double[] wanted, double[] price) {
        int[] known = IntStream.range(0, wanted.length)
                .filter(d -> !Double.isNaN(wanted[d]))
                .toArray();
        double[] nearest = mean(
                corners,
                weightsNearestZero(corners.stream()
                        .map(corner -> Arrays.stream(known)
                                .mapToDouble(d -> corner[d] - wanted[d])
                                .toArray())
                        .toList()));
        double[] open = IntStream.range(0, price.length)
                .mapToDouble(d -> Double.isNaN(wanted[d]) ? price[d] : 0)
                .toArray();
        double length = Math.sqrt(dot(open, open));
        return length == 0
                ? nearest
                : cheapest(
                        corners,
                        nearest,
                        known,
                        Arrays.stream(open).map(part -> part / length).toArray());
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int d = 0; d < a.length; d++) {
            sum += a[d] * b[d];
        }
        return sum;
    }

    /** Climbs from below the cheapest corner, each time to the plane that parts the point from the hull, until it is inside. */
    private static double[] cheapest(List<double[]> corners, double[] inside, int[] known, double[] price) {
        double size = corners.stream()
                .mapToDouble(corner -> Math.sqrt(dot(corner, corner)))
                .reduce(1, Math::max);
        double cost =
                corners.stream().mapToDouble(corner -> dot(price, corner)).min().orElseThrow();
        for (int step = 0; step < MOST_STEPS && cost < dot(price, inside) - PRECISION * size; step++) {
            double level = cost;
            List<double[]> offsets = corners.stream()
                    .map(corner -> DoubleStream.concat(
                                    Arrays.stream(known).mapToDouble(d -> corner[d] - inside[d]),
                                    DoubleStream.of(dot(price, corner) - level))
                            .toArray())
                    .toList();
            double[] weights = weightsNearestZero(offsets);
            double[] away = mean(offsets, weights);
            if (Math.sqrt(dot(away, away)) < 100 * PRECISION * size) {
                return mean(corners, weights);
            }
            cost = away[known.length] > 0 ? cost + dot(away, away) / away[known.length] : Double.POSITIVE_INFINITY;
        }
        return inside;
    }

    private static double[] weightsNearestZero(List<double[]> points) {
        double size = points.stream()
                .mapToDouble(point -> Math.sqrt(dot(point, point)))
                .reduce(1, Math::max);
        double[] weights = new double[points.size()];
        weights[0] = 1;
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] at = mean(points, weights);
            int further = IntStream.range(0, points.size())
                    .boxed()
                    .min(Comparator.comparingDouble(p -> dot(at, points.get(p))))
                    .orElseThrow();
            double distance = Math.sqrt(dot(at, at));
            if (weights[further] > 0
                    || distance < PRECISION * size
                    || dot(at, at) - dot(at, points.get(further)) < PRECISION * size * distance) {
                break;
            }
            int[] support = IntStream.range(0, weights.length)
                    .filter(p -> weights[p] > 0 || p == further)
                    .toArray();
            while (!moveWithin(points, support, weights)) {
                support = Arrays.stream(support).filter(p -> weights[p] > 0).toArray();
            }
        }
        return weights;
    }

    /** Moves towards the nearest point in the support's plane, and says whether it got there before a weight fell to 0. */
    private static boolean moveWithin(List<double[]> points, int[] support, double[] weights) {
        double[] target = nearestInPlane(points, support);
        double share = 1;
        int blocking = -1;
        for (int i = 0; i < support.length; i++) {
            double reach = target[i] < 0 ? weights[support[i]] / (weights[support[i]] - target[i]) : 1;
            if (reach < share) {
                share = reach;
                blocking = i;
            }
        }
        for (int i = 0; i < support.length; i++) {
            weights[support[i]] =
                    i == blocking ? 0 : Math.max(0, weights[support[i]] + share * (target[i] - weights[support[i]]));
        }
        return blocking < 0;
    }

    private static double[] nearestInPlane(List<double[]> points, int[] support) {
        double[] origin = points.get(support[0]);
        double[] weights = new double[support.length];
        weights[0] = 1;
        if (support.length > 1) {
            DMatrixRMaj edges = new DMatrixRMaj(origin.length, support.length - 1);
            for (int i = 1; i < support.length; i++) {
                for (int d = 0; d < origin.length; d++) {
                    edges.set(d, i - 1, origin[d] - points.get(support[i])[d]);
                }
            }
            DMatrixRMaj inverse = new DMatrixRMaj(support.length - 1, origin.length);
            CommonOps_DDRM.pinv(edges, inverse);
            List<double[]> corners =
                    Arrays.stream(support).mapToObj(points::get).toList();
            for (int pass = 0; pass < 2; pass++) { // the second mends what a thin hull cost the first in precision
                DMatrixRMaj along = CommonOps_DDRM.mult(inverse, new DMatrixRMaj(mean(corners, weights)), null);
                for (int i = 1; i < support.length; i++) {
                    weights[i] += along.get(i - 1);
                    weights[0] -= along.get(i - 1);
                }
            }
        }
        return weights;
    }

    private static double[] mean(List<double[]> corners, double[] weights) {
        double[] mean = new double[corners.get(0).length];
        double total = Arrays.stream(weights).sum();
        for (int c = 0; c < corners.size(); c++) {
            for (int d = 0; d < mean.length; d++) {
                mean[d] += weights[c] / total * corners.get(c)[d];
            }
        }
        return mean;
    }
}
