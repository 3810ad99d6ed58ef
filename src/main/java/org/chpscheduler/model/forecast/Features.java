package org.chpscheduler.model.forecast;

import java.time.DayOfWeek;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/**
 * What the regression knows of each hour: the clock and the weather, and nothing of the series itself. The weightiest
 * condition is called the cold here, which for a heat load it is.
 */
final class Features {
    private static final int HARMONICS = 5;
    /** Buildings follow the weather with delays of hours to days. */
    private static final double[] COLD_DELAYS = {1, 6, 24, 96};

    private static final double[] OTHER_DELAYS = {1, 4, 24};
    private static final double SEASON_HOURS = 400;
    /** Where the response to the cold may bend, in standard deviations. */
    private static final double[] KNOTS = {-1, -0.5, 0, 0.5, 1};
    /** Where heating begins, about: a fifth of all hours are milder. */
    private static final double HEATING_BEGINS = -0.8;

    private final Hours hours;
    private final int history;
    private final List<double[]> columns = new ArrayList<>();
    private final List<double[]> daily = new ArrayList<>();
    private final double[] weekend;

    private Features(Hours hours, int history) {
        this.hours = hours;
        this.history = history;
        List<ZonedDateTime> times =
                IntStream.range(0, hours.count()).mapToObj(hours::middle).toList();
        double[] angle = column(h -> 2 * Math.PI * times.get(h).toLocalTime().toSecondOfDay() / 86_400);
        for (int k = 1; k <= HARMONICS; k++) {
            int turns = k;
            daily.add(column(h -> StrictMath.sin(turns * angle[h])));
            daily.add(column(h -> StrictMath.cos(turns * angle[h])));
        }
        this.weekend = column(h -> times.get(h).getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0 ? 1 : 0);
        columns.add(column(h -> 1));
        columns.addAll(daily);
        columns.add(column(h -> times.get(h).getDayOfWeek() == DayOfWeek.SUNDAY ? 1 : 0));
        addWithDailyShape(weekend, 4);
    }

    /** A row for each hour, which begins with a 1. The simple rows are straight in each condition. */
    static double[][] rows(Hours hours, int history, @Nullable Condition cold, List<Condition> others, boolean simple) {
        Features features = new Features(hours, history);
        double[] heating = cold == null ? null : features.addCold(cold.within(0), simple);
        for (Condition other : others) {
            features.addOther(other, simple ? null : heating);
        }
        Permit.reserve((long) Double.BYTES * hours.count() * features.columns.size());
        double[][] rows = new double[hours.count()][features.columns.size()];
        for (int j = 0; j < features.columns.size(); j++) {
            double[] column = features.columns.get(j);
            for (int h = 0; h < rows.length; h++) {
                rows[h][j] = column[h];
            }
        }
        return rows;
    }

    /** Returns how far the heating is on, from 0 to 1. */
    private double[] addCold(double[] cold, boolean simple) {
        double[] heating = heating(cold, 12);
        double[] season = heating(cold, SEASON_HOURS);
        for (double delay : COLD_DELAYS) {
            double[] felt = smoothed(cold, delay);
            columns.add(felt);
            if (!simple) {
                columns.add(times(felt, season));
                Arrays.stream(KNOTS).forEach(knot -> columns.add(column(h -> hinge(felt[h] - knot))));
            }
        }
        if (!simple) {
            columns.add(smoothed(cold, SEASON_HOURS));
            addAloneAndTimes(nextHour(cold), heating);
            addWithDailyShape(heating, 3);
            addWithDailyShape(times(heating, weekend), 2);
            addSigns(cold, heating);
        }
        return heating;
    }

    /** A wide swing between day and night tells of a clear sky, and a quick warming of the sun, where that is not given. */
    private void addSigns(double[] cold, double[] heating) {
        double[] mean = smoothed(cold, 24);
        double[] swing = withinHistory(smoothed(column(h -> 3 * Math.abs(cold[h] - mean[h])), 24));
        double usual = Statistics.mean(swing, 0, history);
        double[] clear = column(h -> swing[h] - usual);
        columns.add(clear);
        addWithDailyShape(times(clear, heating), 2);

        double[] lately = smoothed(cold, 4);
        double[] cooling = withinHistory(column(h -> 3 * (cold[h] - lately[h])));
        double[] warming = column(h -> hinge(-cooling[h]));
        columns.add(times(warming, heating));
        columns.add(times(smoothed(warming, 6), heating));
        addWithDailyShape(times(cooling, heating), 1);
    }

    /** A sudden frost is no sign of anything else. */
    private double[] withinHistory(double[] values) {
        DoubleSummaryStatistics seen = Arrays.stream(values, 0, history).summaryStatistics();
        return column(h -> Math.max(seen.getMin(), Math.min(seen.getMax(), values[h])));
    }

    private void addOther(Condition other, double @Nullable [] heating) {
        double[] values = other.within(0.5);
        if (other.flag) {
            addWithDailyShape(values, 2);
            addAloneAndTimes(times(values, weekend), null);
            if (heating != null) {
                columns.add(times(values, heating));
            }
            return;
        }
        addAloneAndTimes(nextHour(values), heating);
        Arrays.stream(OTHER_DELAYS).forEach(delay -> addAloneAndTimes(smoothed(values, delay), heating));
    }

    private void addAloneAndTimes(double[] column, double @Nullable [] factor) {
        columns.add(column);
        if (factor != null) {
            columns.add(times(column, factor));
        }
    }

    private void addWithDailyShape(double[] column, int harmonics) {
        columns.add(column);
        daily.subList(0, 2 * harmonics).forEach(wave -> columns.add(times(column, wave)));
    }

    /** Weather services stamp an hour with its end as often as with its start. */
    private double[] nextHour(double[] values) {
        return column(h -> values[Math.min(h + 1, values.length - 1)]);
    }

    private double[] heating(double[] cold, double delay) {
        double[] felt = smoothed(cold, delay);
        return column(h -> Math.tanh(hinge(felt[h] - HEATING_BEGINS)));
    }

    /** Zero far below 0 and the value itself far above, with a round bend between. */
    private static double hinge(double value) {
        return (value + Math.sqrt(value * value + 0.1)) / 2;
    }

    private double[] smoothed(double[] values, double clockHours) {
        return Statistics.smoothed(values, hours.in(clockHours));
    }

    private double[] times(double[] a, double[] b) {
        return column(h -> a[h] * b[h]);
    }

    private double[] column(IntToDoubleFunction value) {
        Permit.check();
        double[] column = new double[hours.count()];
        Arrays.setAll(column, value);
        return column;
    }
}
