package org.chpscheduler.model.forecast;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A condition by the hour, in standard deviations of its history, and turned so that the series rises with it: a
 * temperature becomes the cold. Nobody has to say which condition is which.
 */
final class Condition {
    /** Gaps are bridged by a straight line. Nothing is learnt from the hours of a longer one. */
    private static final int BRIDGED_HOURS = 12;

    final String name;
    /** Whether it is only ever 0 or 1, as a holiday is. Such a one keeps its values. */
    final boolean flag;
    /** How closely the series follows it from day to day, on a scale that all of a series' conditions share. */
    final double weight;

    private final double[] values;
    private final double[] bridged;
    private final double least;
    private final double most;

    /** The series is by the hour too, and ends where the history does. */
    Condition(String name, double[] byHour, double[] series, Hours hours) {
        this.name = name;
        this.flag = Arrays.stream(byHour).allMatch(value -> value == 0 || value == 1 || Double.isNaN(value));
        double[] sound =
                flag ? Arrays.stream(byHour).map(Statistics::orZero).toArray() : withoutSpikes(byHour, series.length);
        this.bridged = bridged(sound, hours.in(BRIDGED_HOURS));
        double[] past = Arrays.copyOf(bridged, series.length);
        double[] daily = Statistics.smoothed(past, hours.in(24));
        Arrays.setAll(daily, h -> Double.isNaN(past[h] + series[h]) ? Double.NaN : daily[h]);
        double together = Statistics.covariance(daily, Statistics.smoothed(series, hours.in(12)));
        double[] sorted = Statistics.sorted(past, 0, past.length);
        boolean varies = sorted.length > 0 && sorted[sorted.length - 1] - sorted[0] > 1e-6;
        double mean = flag ? 0 : Statistics.mean(past);
        double unit = flag ? 1 : Math.copySign(Math.sqrt(Statistics.covariance(past, past)), together);
        this.weight =
                varies ? Statistics.orZero(Math.abs(together) / Math.sqrt(Statistics.covariance(daily, daily))) : 0;
        this.values = Arrays.stream(bridged(sound, Double.POSITIVE_INFINITY))
                .map(value -> varies ? (value - mean) / unit : 0)
                .toArray();
        double[] seen = Statistics.sorted(values, 0, series.length);
        this.least = Statistics.quantile(seen, 0);
        this.most = Statistics.quantile(seen, 1);
    }

    /** Whether it has taken more than one value in its history, without which nothing can be learnt from it. */
    boolean varies() {
        return least < most;
    }

    boolean known(int hour) {
        return !Double.isNaN(bridged[hour]);
    }

    /** Its values, with its mean before the first, and no further below and above its history than so many times its range. */
    double[] within(double below, double above) {
        double range = most - least;
        return Arrays.stream(values)
                .map(value -> Math.max(least - below * range, Math.min(most + above * range, Statistics.orZero(value))))
                .toArray();
    }

    /** By how much it is above all its history in each hour. */
    double[] excess() {
        return Arrays.stream(values)
                .map(value -> Math.max(0, Statistics.orZero(value - most)))
                .toArray();
    }

    /** Whether it leaves the range of its history by more than a tenth. */
    boolean unseen() {
        double margin = (most - least) / 10;
        return Arrays.stream(values).anyMatch(value -> value < least - margin || value > most + margin);
    }

    /** A sensor's -999 would otherwise set the scale. */
    private static double[] withoutSpikes(double[] values, int history) {
        double[] sorted = Statistics.sorted(values, 0, history);
        double low = Statistics.quantile(sorted, 0.02);
        double high = Statistics.quantile(sorted, 0.98);
        double reach = high > low ? 2 * (high - low) : Double.POSITIVE_INFINITY;
        return IntStream.range(0, values.length)
                .mapToDouble(h ->
                        h < history && (values[h] < low - reach || values[h] > high + reach) ? Double.NaN : values[h])
                .toArray();
    }

    private static double[] bridged(double[] values, double longest) {
        double[] bridged = values.clone();
        for (int last = -1, h = 0; h < values.length; h++) {
            if (!Double.isNaN(values[h])) {
                for (int gap = last + 1; last >= 0 && h - last - 1 <= longest && gap < h; gap++) {
                    bridged[gap] = values[last] + (values[h] - values[last]) * (gap - last) / (h - last);
                }
                last = h;
            }
        }
        return bridged;
    }
}
