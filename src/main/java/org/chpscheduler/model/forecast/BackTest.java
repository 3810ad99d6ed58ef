package org.chpscheduler.model.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.permit.Permit;

/**
 * The same forecast, made on each recent day at the same time. Each trial learns how to correct itself from those
 * before it, and the last is the forecast. The others' errors give its band, and say how good it is.
 */
final class BackTest {
    private static final int TRIAL_DAYS = 90;
    private static final int BAND_DAYS = 56;
    private static final int ERROR_DAYS = 28;
    /** The usual weights of the clues count as much as this many days of trials. */
    private static final double PRIOR_DAYS = 10;
    /** A miss beyond this share of the level counts by its size, and not by its square. */
    private static final double LARGE_MISS = 0.05;

    private static final double OUTSIDE_EACH_WAY = 0.1;

    private final Hours hours;
    private final double[] series;
    private final boolean signed;
    private final List<Trial> trials = new ArrayList<>();

    /** A trial's period whose truth is known. */
    private record Outcome(Trial trial, int lead, double truth) {}

    /** The series ends at the origin. */
    BackTest(Hours hours, double[] series, Features.Rows rows, boolean signed) {
        this.hours = hours;
        this.series = series;
        this.signed = signed;
        double[] byHour = hours.means(series);
        double[] levels = levels(byHour);
        Regressions regressions = new Regressions(rows, byHour, levels, hours.perDay());
        Ridge correction = new Ridge(Trial.USUAL_WEIGHTS.length);
        int day = hours.perDay();
        int leads = Math.max(hours.periods() - series.length, hours.periodsIn(24));
        int daysKnown = (int) IntStream.range(0, byHour.length)
                        .filter(h -> !Double.isNaN(byHour[h]))
                        .count()
                / day;
        int daysLearnt = 0;
        for (int hour = (byHour.length - 1) % day + 1; hour <= byHour.length; hour += day) {
            Permit.check();
            regressions.learnDayUntil(hour);
            if (hour < byHour.length && Double.isNaN(Statistics.mean(byHour, hour - day, hour))) {
                continue;
            }
            daysLearnt++;
            if (hour == byHour.length || daysLearnt > Math.max(Math.min(daysKnown / 3, 14), daysKnown - TRIAL_DAYS)) {
                int origin = hours.firstPeriod(hour);
                learn(correction, origin);
                trials.add(new Trial(
                        hours,
                        series,
                        regressions,
                        origin,
                        Math.min(leads, hours.periods() - origin),
                        levels[hour - 1],
                        caution -> weights(correction, caution)));
            }
        }
    }

    /** The recent size of the series in each hour, which is never zero. */
    private double[] levels(double[] byHour) {
        double[] sizes = Arrays.stream(byHour).map(Math::abs).toArray();
        double least = Math.max(Statistics.mean(sizes) / 10, 1e-9);
        return Arrays.stream(Statistics.smoothed(sizes, hours.in(48)))
                .map(level -> Math.max(level, least))
                .toArray();
    }

    /** Takes in what has come true since the latest trial. */
    private void learn(Ridge correction, int now) {
        for (Outcome outcome : outcomes(trials.isEmpty() ? now : latest().origin, now)) {
            Trial trial = outcome.trial();
            double miss = Math.abs(outcome.truth() - trial.value(outcome.lead()));
            correction.add(
                    trial.clues(outcome.lead()),
                    outcome.truth() - trial.uncorrected(outcome.lead()),
                    1 / Math.max(miss, LARGE_MISS * trial.level));
        }
    }

    private double[] weights(Ridge correction, double caution) {
        double[] penalties = new double[Trial.USUAL_WEIGHTS.length];
        Arrays.fill(penalties, caution * PRIOR_DAYS * correction.meanSquare() / Math.max(1, trials.size()));
        return correction.solve(Trial.USUAL_WEIGHTS, penalties);
    }

    private List<Outcome> outcomes(int from, int to) {
        List<Outcome> outcomes = new ArrayList<>();
        for (Trial trial : trials) {
            for (int t = Math.max(from, trial.origin); t < Math.min(to, trial.origin + trial.leads()); t++) {
                if (!Double.isNaN(series[t])) {
                    outcomes.add(new Outcome(trial, t - trial.origin, series[t]));
                }
            }
        }
        return outcomes;
    }

    /** The outcomes of the last days on which there were trials. */
    private List<Outcome> recent(int days) {
        return outcomes(trials.get(Math.max(0, trials.size() - 1 - days)).origin, series.length);
    }

    private Trial latest() {
        return trials.get(trials.size() - 1);
    }

    private double value(Trial trial, int lead) {
        return signed ? trial.value(lead) : Math.max(0, trial.value(lead));
    }

    /** The forecast, from the origin on. */
    double[] values() {
        return IntStream.range(0, latest().leads())
                .mapToDouble(lead -> value(latest(), lead))
                .toArray();
    }

    /** How far the band reaches below and above the forecast, by lead. Leads within a factor of two share their errors. */
    double[][] band() {
        List<Outcome> outcomes = recent(BAND_DAYS);
        double[][] band = new double[2][latest().leads()];
        double[] misses = {0};
        for (int from = 0, to = hours.periodsIn(3); from < band[0].length; from = to, to *= 2) {
            int first = from;
            int end = to;
            double[] found = outcomes.stream()
                    .filter(outcome -> outcome.lead() >= first && outcome.lead() < end)
                    .mapToDouble(outcome -> (outcome.truth() - value(outcome.trial(), outcome.lead()))
                            / scale(outcome.trial(), outcome.lead()))
                    .sorted()
                    .toArray();
            misses = found.length > 0 ? found : misses;
            for (int lead = from; lead < Math.min(to, band[0].length); lead++) {
                band[0][lead] = Math.min(0, Statistics.quantile(misses, OUTSIDE_EACH_WAY)) * scale(latest(), lead);
                band[1][lead] = Math.max(0, Statistics.quantile(misses, 1 - OUTSIDE_EACH_WAY)) * scale(latest(), lead);
            }
        }
        return band;
    }

    /** A load errs by more where it is high. A price errs no less where it is near zero. */
    private double scale(Trial trial, int lead) {
        return signed ? trial.level : Math.sqrt(trial.level / 4 + value(trial, lead));
    }

    /** The errors in percent, of the trials and of repeating the last day, from this lead on if any reached so far. */
    double[] percents(int firstLead) {
        List<Outcome> outcomes = recent(ERROR_DAYS);
        int reached = outcomes.stream().mapToInt(Outcome::lead).max().orElse(0);
        int from = Math.min(firstLead, Math.max(0, reached + 1 - hours.periodsIn(24)));
        int to = hours.periods() - series.length;
        double missed = 0;
        double naivelyMissed = 0;
        double total = 0;
        for (Outcome outcome : outcomes) {
            double naive = outcome.trial().naive(outcome.lead());
            if (outcome.lead() >= from && outcome.lead() < to && !Double.isNaN(naive)) {
                missed += Math.abs(outcome.truth() - value(outcome.trial(), outcome.lead()));
                naivelyMissed += Math.abs(outcome.truth() - naive);
                total += Math.abs(outcome.truth());
            }
        }
        return total == 0 ? new double[2] : new double[] {100 * missed / total, 100 * naivelyMissed / total};
    }
}
