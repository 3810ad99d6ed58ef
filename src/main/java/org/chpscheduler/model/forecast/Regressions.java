package org.chpscheduler.model.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The series as a function of its {@link Features}, fitted with a long, a middling and a short memory, and once more as a straight one with the short memory. It learns day
 * by day, so that one pass through the history gives what would have been known on each day.
 */
final class Regressions {
    private static final double[] HALF_LIVES_DAYS = {180, 30, 7};
    static final int COUNT = HALF_LIVES_DAYS.length + 1;
    /** Of the rows' summed weight. */
    private static final double PENALTY = 0.004;

    /**
     * Errors last for days, and the correction takes those up. So the fit is of how each hour differs from this share
     * of the mean of the day before it, as in generalised least squares.
     */
    private static final double PERSISTENCE = 0.75;

    /** Where less than this share of the variance is noise, the penalties shrink with it. */
    private static final double NOISY = 0.03;

    private final double[][] rows;
    private final double[] series;
    private final double[] levels;
    private final int size;
    private final int straight;
    private final List<Ridge> fits;
    private final double gain;
    /** The recent means of the features, and of the series. */
    private final double[] recentRow;

    private double recentValue;
    private int learnt;
    private int seen;

    /** All by the hour. An hour counts for less where the level is high, since its errors are larger. */
    Regressions(Features.Rows rows, double[] series, double[] levels, int hoursPerDay) {
        this.rows = rows.byHour();
        this.straight = rows.straight();
        this.series = series;
        this.levels = levels;
        this.size = this.rows[0].length;
        this.gain = 1.0 / hoursPerDay;
        this.recentRow = new double[size];
        this.fits =
                Arrays.stream(HALF_LIVES_DAYS).mapToObj(days -> new Ridge(size)).toList();
    }

    /** Takes in one more day, which ends before this hour. */
    void learnDayUntil(int hour) {
        Ridge day = new Ridge(size);
        for (; learnt < hour; learnt++) {
            if (!Double.isNaN(series[learnt])) {
                learn(day, rows[learnt], series[learnt]);
            }
        }
        for (int k = 0; k < fits.size() && day.weight() > 0; k++) {
            fits.get(k).fadeAndAdd(Math.pow(0.5, 1 / HALF_LIVES_DAYS[k]), day);
        }
    }

    private void learn(Ridge day, double[] row, double value) {
        double share = Math.max(gain, 1.0 / ++seen);
        double[] change = new double[size];
        for (int j = 0; j < size; j++) {
            recentRow[j] += share * (row[j] - recentRow[j]);
            change[j] = row[j] - PERSISTENCE * recentRow[j];
        }
        recentValue += share * (value - recentValue);
        day.add(change, value - PERSISTENCE * recentValue, 1 / levels[learnt]);
    }

    /** How much of the usual penalties the noise so far calls for: at most all, and never none. */
    double caution() {
        return Math.max(0.01, Math.min(1, fits.get(0).unexplained(penalties(fits.get(0), size, 1)) / NOISY));
    }

    private static double[] penalties(Ridge fit, int features, double caution) {
        double[] penalties = new double[features];
        Arrays.fill(penalties, caution * PENALTY * fit.weight());
        penalties[0] *= 1e-6; // the constant is free
        return penalties;
    }

    /** Each fit's values for these hours. A shorter memory keeps the longer one's view of what it has not seen. */
    double[][] values(int from, int to, double caution) {
        double[][] values = new double[COUNT][];
        double[] prior = new double[size];
        for (int k = 0; k < COUNT; k++) {
            Ridge fit = fits.get(Math.min(k, fits.size() - 1));
            prior = k < fits.size() ? prior : new double[straight];
            double[] coefficients = fit.solve(prior, penalties(fit, prior.length, caution));
            values[k] = IntStream.range(from, to)
                    .mapToDouble(h -> Ridge.dot(rows[h], coefficients))
                    .toArray();
            prior = coefficients;
        }
        return values;
    }
}
