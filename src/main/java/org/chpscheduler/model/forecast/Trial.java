package org.chpscheduler.model.forecast;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * A forecast from one origin, out of nothing that came after it: the regressions' mean, corrected by their errors of
 * the week before. A lead counts periods from the origin.
 */
final class Trial {
    /** The latest errors are averaged over each of these spans, and then fade within its partner. */
    private static final double[] ERROR_HOURS = {0, 2, 8, 24, 72};

    private static final double[] FADE_HOURS = {2, 8, 24, 72, 240};

    /** The weight of each of the {@link #clues}, until earlier trials tell better. */
    static final double[] USUAL_WEIGHTS = {0, 0, 0, 0, 0.4, 0.2, 0.15, 0.25, 0, 0.1, 0.35, 0.05, 0, 0};

    final int origin;
    /** The series' recent size, against which errors are measured. */
    final double level;

    private final Hours hours;
    private final double[] series;
    private final int weekAgo;
    private final double[][] fits;
    /** From a week before the origin on, by period. */
    private final double[] mean;

    private final double[] errors;
    private final double[] latestErrors;
    private final double[] values;

    Trial(
            Hours hours,
            double[] series,
            Regressions regressions,
            int origin,
            int leads,
            double level,
            DoubleFunction<double[]> correction) {
        this.hours = hours;
        this.series = series;
        this.origin = origin;
        this.level = level;
        this.weekAgo = Math.max(0, origin - hours.periodsIn(7 * 24 + 1));
        double caution = regressions.caution();
        double[] weights = correction.apply(caution);
        this.fits = regressions.values(hours.of(weekAgo), hours.of(origin + leads - 1) + 1, caution);
        this.mean = new double[origin + leads - weekAgo];
        for (int k = 0; k < fits.length; k++) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += fit(k, weekAgo + i) / fits.length;
            }
        }
        this.errors = IntStream.range(weekAgo, origin)
                .mapToDouble(t -> series[t] - mean[t - weekAgo])
                .toArray();
        this.latestErrors = Arrays.stream(ERROR_HOURS)
                .map(span -> Statistics.mean(errors, errors.length - hours.periodsIn(span), errors.length))
                .toArray();
        this.values = IntStream.range(0, leads)
                .mapToDouble(lead -> uncorrected(lead) + Ridge.dot(clues(lead), weights))
                .toArray();
    }

    int leads() {
        return values.length;
    }

    double value(int lead) {
        return values[lead];
    }

    double uncorrected(int lead) {
        return mean[origin + lead - weekAgo];
    }

    /** The last known value at that time of day, within a week; else NaN. */
    double naive(int lead) {
        return IntStream.of(sameTimes(lead))
                .mapToDouble(t -> series[t])
                .filter(value -> !Double.isNaN(value))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** What hints at the error of the regressions' mean, each in the series' own unit. */
    double[] clues(int lead) {
        double[] clues = new double[USUAL_WEIGHTS.length];
        double ahead = hours.clockHours(lead);
        double base = uncorrected(lead);
        int n = 0;
        for (int k = 0; k < Regressions.COUNT; k++) {
            clues[n++] = fit(k, origin + lead) - base;
        }
        for (int span = 0; span < latestErrors.length; span++) {
            clues[n++] = latestErrors[span] * Math.exp(-ahead / FADE_HOURS[span]);
        }
        int[] times = sameTimes(lead);
        double[] errorsThen = new double[times.length];
        double[] valuesThen = new double[times.length];
        for (int day = 0; day < times.length; day++) {
            errorsThen[day] = errors[times[day] - weekAgo];
            valuesThen[day] = series[times[day]];
        }
        int sameWeekday = 6 - (int) (ahead / 24) % 7;
        clues[n++] = Statistics.mean(errorsThen, 0, 1) * Math.exp(-ahead / 72);
        clues[n++] = Statistics.mean(errorsThen);
        clues[n++] = Statistics.mean(errorsThen, sameWeekday, sameWeekday + 1);
        clues[n++] = Statistics.mean(valuesThen, 0, 1) - base;
        clues[n] = Statistics.mean(valuesThen) - base;
        Arrays.setAll(clues, i -> Statistics.orZero(clues[i]));
        return clues;
    }

    private double fit(int k, int period) {
        return hours.between(fits[k], hours.of(weekAgo), period);
    }

    /** The periods at that time of the clock in the week before the origin, the latest first. */
    private int[] sameTimes(int lead) {
        int[] times = new int[7];
        int found = 0;
        for (int t = origin + lead; t >= weekAgo && found < times.length; t = hours.dayBefore(t)) {
            if (t < origin) {
                times[found++] = t;
            }
        }
        return Arrays.copyOf(times, found);
    }
}
