package org.chpscheduler.model.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chpscheduler.model.forecast.Prediction.Flaw;
import org.chpscheduler.model.forecast.Prediction.LeftOut;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.permit.Permit;

/**
 * Finds what a meter did not really measure. What comes back by the clock is no flaw: the nights of a solar field, the
 * weekends of a factory, or a peak each morning.
 */
final class Cleaning {
    private static final int STUCK_MINUTES = 6 * 60;
    private static final int STUCK_PERIODS = 3;
    /** A series has faded to zero, and not dropped out, where its neighbours are under this share of its mean. */
    private static final double FADED = 0.1;
    /** A spike lies this many spreads beyond the usual values of the two weeks around it. */
    private static final double SPIKE_SPREADS = 5;

    /** So far out, a value is a spike however often it comes back. */
    private static final double GROSS_SPREADS = 50;

    private static final int[] RECURS_AFTER_DAYS = {-14, -7, -2, -1, 1, 2, 7, 14};

    private final double[] values;
    private final int stepMinutes;
    private final int day;
    private final List<LeftOut> leftOut = new ArrayList<>();

    /** Only a meter sticks or drops to zero. A price may do both. */
    Cleaning(double[] known, int stepMinutes, boolean metered) {
        this.values = known.clone();
        this.stepMinutes = stepMinutes;
        this.day = Clock.DAY_MINUTES / stepMinutes;
        leftOut.addAll(runs(Flaw.GAP, t -> Double.isNaN(values[t])));
        if (metered) {
            List<LeftOut> flat = flatRuns();
            if (2 * periods(flat) < values.length - periods(leftOut) || flat.size() < distinctValues() / 10) {
                leaveOut(flat);
            }
        }
        spikes(GROSS_SPREADS).forEach(this::drop);
        leaveOut(spikes(SPIKE_SPREADS));
    }

    /** The values, with gaps in place of the flaws. */
    double[] values() {
        return values;
    }

    List<LeftOut> leftOut() {
        return leftOut;
    }

    private long distinctValues() {
        return Arrays.stream(values).distinct().count();
    }

    private static int periods(List<LeftOut> runs) {
        return runs.stream().mapToInt(run -> run.to() - run.from()).sum();
    }

    private List<LeftOut> flatRuns() {
        double faded = FADED * Statistics.mean(values);
        List<LeftOut> runs = new ArrayList<>();
        for (int from = 0, to = 1; to <= values.length; to++) {
            if (to < values.length && values[to] == values[from]) {
                continue;
            }
            if (values[from] == 0) {
                if (Statistics.mean(values, from - 1, from) > faded || Statistics.mean(values, to, to + 1) > faded) {
                    runs.add(new LeftOut(Flaw.ZERO, from, to));
                }
            } else if (to - from >= STUCK_PERIODS && (to - from) * stepMinutes >= STUCK_MINUTES) {
                runs.add(new LeftOut(Flaw.STUCK, from, to));
            }
            from = to;
        }
        return runs;
    }

    private List<LeftOut> spikes(double spreads) {
        boolean[] spike = new boolean[values.length];
        int week = 7 * day;
        for (int to = values.length; to > 0; to -= week) {
            Permit.check();
            double[] around = Statistics.sorted(values, to - week - week, to + week / 2);
            double low = Statistics.quantile(around, 0.15);
            double high = Statistics.quantile(around, 0.85);
            double reach = spreads * Math.max(high - low, Math.abs(high) / 5);
            for (int t = Math.max(0, to - week); t < to; t++) {
                spike[t] = reach > 0 && (values[t] > high + reach || values[t] < low - reach);
            }
        }
        return runs(Flaw.SPIKE, t -> spike[t]);
    }

    private List<LeftOut> runs(Flaw flaw, IntPredicate has) {
        List<LeftOut> runs = new ArrayList<>();
        for (int from = 0, t = 0; t <= values.length; t++) {
            if (t == values.length || !has.test(t)) {
                if (from < t) {
                    runs.add(new LeftOut(flaw, from, t));
                }
                from = t + 1;
            }
        }
        return runs;
    }

    /** Leaves out each run, unless two others lie whole days or weeks from its middle. */
    private void leaveOut(List<LeftOut> runs) {
        boolean[] suspect = new boolean[values.length];
        runs.forEach(run -> Arrays.fill(suspect, run.from(), run.to(), true));
        for (LeftOut run : runs) {
            long recurrences = IntStream.of(RECURS_AFTER_DAYS)
                    .map(days -> (run.from() + run.to()) / 2 + days * Clock.DAY_MINUTES / stepMinutes)
                    .filter(t -> t >= 0 && t < values.length && (t < run.from() || t >= run.to()) && suspect[t])
                    .count();
            if (recurrences < 2) {
                drop(run);
            }
        }
    }

    private void drop(LeftOut run) {
        Arrays.fill(values, run.from(), run.to(), Double.NaN);
        leftOut.add(run);
    }
}
