package org.chpscheduler.model.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HullTest {
    private static final double[] FREE = new double[4];

    @Test
    void findsEveryMeanOfCornersAgainAlsoInHullsThatAreFlatOrThin() {
        Random random = new Random(1);
        for (int trial = 0; trial < 1_500; trial++) {
            double thickness = List.of(0.0, 1e-5, 1e-2, 100.0).get(trial % 4);
            List<double[]> corners = Stream.generate(() -> {
                        double power = 50 * random.nextInt(9);
                        double heat = 50 * random.nextInt(9);
                        return new double[] {
                            2.7 * power + 0.3 * heat + thickness * random.nextDouble(),
                            power,
                            heat,
                            1.1 * power + thickness * random.nextDouble()
                        };
                    })
                    .limit(1 + random.nextInt(9))
                    .toList();
            double[] weights = corners.stream()
                    .mapToDouble(corner -> Math.max(1e-12, random.nextDouble() - 0.5))
                    .toArray();
            double total = Arrays.stream(weights).sum();
            double[] mean = IntStream.range(0, 4)
                    .mapToDouble(d -> IntStream.range(0, weights.length)
                            .mapToDouble(c -> weights[c] / total * corners.get(c)[d])
                            .sum())
                    .toArray();
            assertThat(Hull.nearest(corners, mean, FREE)).as("trial %d", trial).containsExactly(mean, within(1e-4));

            double[] cheapest = Hull.nearest(
                    corners, new double[] {Double.NaN, mean[1], mean[2], Double.NaN}, new double[] {1, 0, 0, 1});
            assertThat(Math.hypot(cheapest[1] - mean[1], cheapest[2] - mean[2]))
                    .as("trial %d", trial)
                    .isLessThan(1e-4);
            assertThat(cheapest[0] + cheapest[3]).as("trial %d", trial).isLessThan(mean[0] + mean[3] + 1e-4);
        }
    }

    @Test
    void aPointOutsideGoesToTheNearestEdge() {
        List<double[]> square =
                List.of(new double[] {0, 0}, new double[] {2, 0}, new double[] {2, 2}, new double[] {0, 2});
        assertThat(Hull.nearest(square, new double[] {5, 1.5}, new double[2]))
                .containsExactly(new double[] {2, 1.5}, within(1e-9));
    }
}
