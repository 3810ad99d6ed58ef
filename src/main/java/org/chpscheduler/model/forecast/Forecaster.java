package org.chpscheduler.model.forecast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Clock;

/** Forecasts a series. docs/forecasts.md gives the method, and how well it does. */
public final class Forecaster {
    /** Older values would count for next to nothing. Callers need hand over no more. */
    public static final int MOST_DAYS = 730;

    public static final int LEAST_DAYS = 7;
    /** With less history than this, the regression is a simple one. */
    public static final int FULL_DAYS = 28;
    /** How far the window's end may lie from the last sound value. */
    public static final int MOST_DAYS_AHEAD = 31;
    /** Of more, the weightiest count. */
    public static final int MOST_CONDITIONS = 8;

    /** The history allows no forecast. The message says why, and follows the series' name. */
    public static final class TooLittleHistory extends Exception {
        TooLittleHistory(String message) {
            super(message);
        }
    }

    private Forecaster() {}

    /**
     * Forecasts a window.
     *
     * @param clock from the history's start to the window's end
     * @param known the series from period 0, for as long as it may be known
     * @param conditions by name, each for all the clock's periods
     * @param from the window's first period, which is not before the end of what is known
     * @param signed whether it may be negative or stand still, as a price may; else it is taken for a meter's
     */
    public static Prediction forecast(
            Clock clock, double[] known, Map<String, double[]> conditions, int from, boolean signed)
            throws TooLittleHistory {
        Cleaning cleaning = new Cleaning(known, clock.stepMinutes(), !signed);
        requireDays(cleaning.values(), clock, "");
        int origin = known.length;
        while (Double.isNaN(cleaning.values()[origin - 1])) {
            origin--;
        }
        if (days(clock.periods() - origin, clock) > MOST_DAYS_AHEAD) {
            throw new TooLittleHistory("has no sound value since %s, and a forecast reaches %d days at most"
                    .formatted(clock.at(origin).toOffsetDateTime(), MOST_DAYS_AHEAD));
        }
        double[] series = Arrays.copyOf(cleaning.values(), origin);
        Hours hours = new Hours(clock, origin);
        double[] byHour = hours.means(series);
        List<Condition> used = conditions.entrySet().stream()
                .map(entry -> new Condition(entry.getKey(), hours.means(entry.getValue()), byHour, hours))
                .filter(Condition::varies)
                .sorted(Comparator.comparing((Condition condition) -> -condition.weight)
                        .thenComparing(condition -> condition.name))
                .limit(MOST_CONDITIONS)
                .toList();
        Condition cold =
                used.stream().filter(condition -> !condition.flag).findFirst().orElse(null);
        double[] beyond = new double[hours.count()];
        if (cold != null) {
            Arrays.setAll(series, t -> cold.known(hours.of(t)) ? series[t] : Double.NaN);
            requireDays(series, clock, " at which " + cold.name + " is known too");
            beyond = beyondHistory(cold, hours.means(series), hours);
        }
        boolean simple = daysIn(series, clock) < FULL_DAYS;
        List<Condition> others =
                used.stream().filter(condition -> !condition.equals(cold)).toList();
        BackTest test = new BackTest(hours, series, Features.rows(hours, byHour.length, cold, others, simple), signed);

        int firstLead = from - origin;
        double[] ahead = test.values();
        double[][] band = test.band();
        double[][] window = new double[3][clock.periods() - from];
        for (int t = 0; t < window[0].length; t++) {
            window[0][t] = ahead[firstLead + t] + hours.between(beyond, 0, from + t);
            window[1][t] = Math.max(window[0][t] + band[0][firstLead + t], signed ? Double.NEGATIVE_INFINITY : 0);
            window[2][t] = window[0][t] + band[1][firstLead + t];
        }
        double[] percents = test.percents(firstLead);
        return new Prediction(
                window[0],
                window[1],
                window[2],
                percents[0],
                percents[1],
                simple,
                used.stream().map(condition -> condition.name).toList(),
                used.stream()
                        .filter(Condition::unseen)
                        .map(condition -> condition.name)
                        .toList(),
                cleaning.leftOut());
    }

    /**
     * What a cold beyond all history adds in each hour. The regression sees no more than the worst that it knows, since
     * its curve could bend any way from there. The rest follows a straight line, as steep as that through the colder
     * half of the history or through all of it.
     */
    private static double[] beyondHistory(Condition cold, double[] series, Hours hours) {
        double[] felt = Statistics.smoothed(cold.within(0, 0), hours.in(12));
        double slope = 0;
        for (double least : new double[] {Double.NEGATIVE_INFINITY, 0}) {
            double[] part = IntStream.range(0, series.length)
                    .mapToDouble(h -> felt[h] > least && !Double.isNaN(series[h]) ? felt[h] : Double.NaN)
                    .toArray();
            slope = Math.max(
                    slope, Statistics.covariance(part, series) / Math.max(Statistics.covariance(part, part), 0.05));
        }
        double[] excess = cold.excess();
        double[] soon = Statistics.smoothed(excess, hours.in(1));
        double[] late = Statistics.smoothed(excess, hours.in(24));
        double steepest = slope;
        return IntStream.range(0, excess.length)
                .mapToDouble(h -> steepest * (soon[h] + late[h]) / 2)
                .toArray();
    }

    private static void requireDays(double[] series, Clock clock, String which) throws TooLittleHistory {
        double days = daysIn(series, clock);
        if (days < LEAST_DAYS - 1.0 / 24) { // the week in which summer time begins is an hour short
            throw new TooLittleHistory("has too little history: %d hours of sound values%s, and a forecast needs a week"
                    .formatted((int) (days * 24), which));
        }
    }

    private static double daysIn(double[] series, Clock clock) {
        return days(Arrays.stream(series).filter(value -> !Double.isNaN(value)).count(), clock);
    }

    private static double days(long periods, Clock clock) {
        return (double) periods * clock.stepMinutes() / Clock.DAY_MINUTES;
    }
}
