package org.chpscheduler.model.resolve;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chpscheduler.model.forecast.Forecaster;
import org.chpscheduler.model.forecast.Prediction;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.schema.Wording;

/** Says what a user should know of a forecast. */
record ForecastWarnings(String series, Prediction prediction, Clock clock) {
    private static final int MOST_TIMES = 3;

    /** What a job's schedule rests on. */
    String filled(Instant from) {
        return String.format(
                Locale.ROOT,
                "%s is a forecast from %s on, by the clock%s. On recent days its error was %.1f %%, against %.1f %% for repeating the last day",
                series,
                clock.format(from),
                prediction.conditions().isEmpty() ? " alone" : " and " + String.join(", ", prediction.conditions()),
                prediction.percent(),
                prediction.naivePercent());
    }

    List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        String flaws = Arrays.stream(Prediction.Flaw.values())
                .flatMap(flaw -> flaws(flaw).stream())
                .collect(Collectors.joining("; "));
        if (!flaws.isEmpty()) {
            doubts.add(series + " is learnt without " + flaws);
        }
        if (prediction.simple()) {
            doubts.add(series + " has under " + Forecaster.FULL_DAYS
                    + " days of history, so its forecast is a simpler one, and its band less sure");
        }
        prediction
                .unseen()
                .forEach(name -> doubts.add(Wording.quoted(name) + " goes beyond all its history, so " + series
                        + " may be further off than its error says"));
        return doubts;
    }

    /** How many there are of a kind, and the latest of them. */
    private Optional<String> flaws(Prediction.Flaw flaw) {
        List<Prediction.LeftOut> runs = prediction.leftOut().stream()
                .filter(run -> run.flaw() == flaw)
                .sorted(Comparator.comparing(run -> -run.from()))
                .toList();
        String what = switch (flaw) {
            case GAP -> "gaps";
            case ZERO -> "zeros";
            case STUCK -> "stuck values";
            case SPIKE -> "spikes";
        };
        double hours = runs.stream().mapToInt(run -> run.to() - run.from()).sum() * clock.stepMinutes() / 60.0;
        return runs.isEmpty()
                ? Optional.empty()
                : Optional.of("its " + what + " (" + Wording.number(Rounding.of(hours, 100)) + " h, from "
                        + runs.stream()
                                .limit(MOST_TIMES)
                                .map(run -> clock.format(clock.at(run.from()).toInstant()))
                                .collect(Collectors.joining(", "))
                        + (runs.size() > MOST_TIMES
                                ? " and " + Wording.count(runs.size() - MOST_TIMES) + " earlier times"
                                : "")
                        + ")");
    }
}
