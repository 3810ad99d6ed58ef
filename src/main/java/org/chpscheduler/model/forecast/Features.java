package org.chpscheduler.model.forecast;

import java.time.DayOfWeek;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/**
 * What the regression knows of each hour: the clock and the weather, and nothing of the series itself. The weightiest
 * condition is called the cold here, which for a heat load it is.
 */
final class Features {
    private static final int HARMONICS = 5;
    /** Buildings follow the weather with delays of hours to days. */
    private static final double[] COLD_DELAYS = {0, 6, 24, 96};

    private static final double[] OTHER_DELAYS = {0, 1, 4, 24};
    private static final double SEASON_HOURS = 400;
    /** Where the response to the cold may bend, in standard deviations. */
    private static final double[] KNOTS = {-2, -1.3, -0.6, 0, 0.8};
    /** Where heating begins, about: a fifth of all hours are milder. */
    private static final double HEATING_BEGINS = -0.8;

    private final Hours hours;
    private final int history;
    private final List<double[]> straight = new ArrayList<>();
    private final List<double[]> bent = new ArrayList<>();
    private final List<double[]> daily = new ArrayList<>();
    private final double[] weekend;

    /** A row for each hour, which begins with a 1. Its first {@code straight} features are straight in each condition. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Rows(double[][] byHour, int straight) {}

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
        straight.add(column(h -> 1));
        straight.addAll(daily);
        straight.add(column(h -> times.get(h).getDayOfWeek() == DayOfWeek.SUNDAY ? 1 : 0));
        straight.addAll(withDailyShape(weekend, 4));
    }

    /** The simple rows have only the straight features. The first {@code history} hours are the history's. */
    static Rows rows(Hours hours, int history, @Nullable Condition cold, List<Condition> others, boolean simple) {
        Features features = new Features(hours, history);
        double[] heating = cold == null ? null : features.addCold(cold.within(1, 0));
        for (Condition other : others) {
            features.addOther(other, heating);
        }
        List<double[]> columns = Stream.concat(
                        features.straight.stream(), simple ? Stream.empty() : features.bent.stream())
                .toList();
        Permit.reserve((long) Double.BYTES * hours.count() * columns.size());
        double[][] rows = new double[hours.count()][columns.size()];
        for (int j = 0; j < columns.size(); j++) {
            double[] column = columns.get(j);
            for (int h = 0; h < rows.length; h++) {
                rows[h][j] = column[h];
            }
        }
        return new Rows(rows, features.straight.size());
    }

    /** Returns how far the heating is on, from 0 to 1. */
    private double[] addCold(double[] cold) {
        double[] heating = heating(cold, 12);
        double[] season = heating(cold, SEASON_HOURS);
        for (double delay : COLD_DELAYS) {
            double[] felt = smoothed(cold, delay);
            straight.add(felt);
            bent.add(times(felt, season));
            Arrays.stream(KNOTS).forEach(knot -> bent.add(column(h -> hinge(felt[h] - knot))));
        }
        straight.add(smoothed(cold, 1.5));
        double[] next = nextHour(cold);
        bent.addAll(List.of(smoothed(cold, SEASON_HOURS), next, times(next, heating)));
        bent.addAll(withDailyShape(heating, 3));
        bent.addAll(withDailyShape(times(heating, weekend), 2));
        addSigns(cold, heating);
        return heating;
    }

    /** A wide swing between day and night tells of a clear sky, and a quick warming of the sun, where that is not given. */
    private void addSigns(double[] cold, double[] heating) {
        double[] mean = smoothed(cold, 24);
        double[] swing = withinHistory(smoothed(column(h -> 3 * Math.abs(cold[h] - mean[h])), 24));
        double usual = Statistics.mean(swing, 0, history);
        double[] clear = column(h -> swing[h] - usual);
        bent.add(clear);
        bent.addAll(withDailyShape(times(clear, heating), 2));

        double[] lately = smoothed(cold, 4);
        double[] cooling = withinHistory(column(h -> 3 * (cold[h] - lately[h])));
        double[] warming = column(h -> hinge(-cooling[h]));
        bent.add(times(warming, heating));
        bent.add(times(smoothed(warming, 6), heating));
        bent.addAll(withDailyShape(times(cooling, heating), 1));
    }

    /** A sudden frost is no sign of anything else. */
    private double[] withinHistory(double[] values) {
        DoubleSummaryStatistics seen = Arrays.stream(values, 0, history).summaryStatistics();
        return column(h -> Math.max(seen.getMin(), Math.min(seen.getMax(), values[h])));
    }

    private void addOther(Condition other, double @Nullable [] heating) {
        double[] values = other.within(0.5, 0.5);
        List<double[]> effects = new ArrayList<>();
        if (other.flag) {
            effects.add(values);
            straight.addAll(withDailyShape(values, 2));
            straight.add(times(values, weekend));
        } else {
            effects.add(nextHour(values));
            Arrays.stream(OTHER_DELAYS).forEach(delay -> effects.add(smoothed(values, delay)));
            straight.addAll(effects);
        }
        if (heating != null) {
            effects.forEach(effect -> bent.add(times(effect, heating)));
        }
    }

    private List<double[]> withDailyShape(double[] column, int harmonics) {
        return Stream.concat(
                        Stream.of(column), daily.stream().limit(2L * harmonics).map(wave -> times(column, wave)))
                .toList();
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
