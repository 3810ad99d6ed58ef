package org.chpscheduler.model.forecast;

import java.util.Arrays;

/** Statistics that pass over gaps. */
public final class Statistics {
    private Statistics() {}

    /** The mean from {@code from} up to {@code to}, as far as there are values; NaN without any. */
    public static double mean(double[] values, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int i = Math.max(0, from); i < Math.min(to, values.length); i++) {
            if (!Double.isNaN(values[i])) {
                sum += values[i];
                count++;
            }
        }
        return sum / count;
    }

    static double mean(double[] values) {
        return mean(values, 0, values.length);
    }

    static double[] sorted(double[] values, int from, int to) {
        return Arrays.stream(values, Math.max(0, from), Math.min(to, values.length))
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
    }

    /** What a further value stays below with this probability; NaN without values. */
    static double quantile(double[] sorted, double share) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double rank = Math.max(0, Math.min(sorted.length - 1, share * (sorted.length + 1) - 1));
        int below = (int) rank;
        return sorted[below] + (rank - below) * (sorted[(int) Math.ceil(rank)] - sorted[below]);
    }

    /** An exponential mean of what came before, with a time constant in values. It holds still over a gap. */
    static double[] smoothed(double[] values, double constant) {
        double[] smooth = new double[values.length];
        double gain = -Math.expm1(-1 / constant);
        double mean = 0;
        int seen = 0;
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                seen++;
                mean += Math.max(gain, 1.0 / seen) * (values[i] - mean);
            }
            smooth[i] = mean;
        }
        return smooth;
    }

    /** The covariance of two series, over the places where both have a value. */
    static double covariance(double[] a, double[] b) {
        double sumA = 0;
        double sumB = 0;
        double sumAb = 0;
        int count = 0;
        for (int i = 0; i < Math.min(a.length, b.length); i++) {
            if (!Double.isNaN(a[i] + b[i])) {
                sumA += a[i];
                sumB += b[i];
                sumAb += a[i] * b[i];
                count++;
            }
        }
        return count == 0 ? 0 : (sumAb - sumA * sumB / count) / count;
    }

    static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
