package org.chpscheduler.audit.summary;

import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.schema.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * How a schedule's periods are chosen and grouped. A period belongs to the time in which it begins.
 *
 * @param by null for one span
 */
public record Spans(Instant from, Instant to, @Nullable By by) {
    public static final Spans WHOLE = new Spans(Instant.MIN, Instant.MAX, null);

    public enum By {
        PERIOD,
        DAY,
        MONTH
    }

    /** Those from {@code from} up to, and without, {@code to}. Refuses a time that has none. */
    int[] periodsOf(Profile profile) {
        if (from.equals(WHOLE.from) && to.equals(WHOLE.to)) {
            return IntStream.range(0, profile.periods()).toArray();
        } else if (profile.start() == null) {
            throw new InvalidInputException(
                    from.equals(WHOLE.from) ? "to" : "from", "cannot be placed: this schedule's profile has no start");
        }
        Periods all = Periods.of(profile);
        int[] periods = IntStream.range(0, all.count())
                .filter(t -> !all.at(t).isBefore(from) && all.at(t).isBefore(to))
                .toArray();
        if (periods.length == 0) {
            Clock clock = Clock.of(profile);
            throw new InvalidInputException(
                    to.isAfter(all.start()) ? "from" : "to",
                    "leaves no period of the schedule, which runs from " + clock.format(all.start()) + " to "
                            + clock.format(all.end()) + " in steps of " + all.stepMinutes() + " minutes");
        }
        return periods;
    }

    /** The periods of each span. */
    List<int[]> grouped(int[] periods, Clock clock) {
        List<int[]> spans = new ArrayList<>();
        for (int first = 0, i = 1; i <= periods.length; i++) {
            if (i == periods.length || !spanOf(periods[i], clock).equals(spanOf(periods[first], clock))) {
                spans.add(Arrays.copyOfRange(periods, first, i));
                first = i;
            }
        }
        return spans;
    }

    private Object spanOf(int period, Clock clock) {
        if (by == null) {
            return 0;
        }
        return switch (by) {
            case PERIOD -> period;
            case DAY -> clock.at(period).toLocalDate();
            case MONTH -> YearMonth.from(clock.at(period));
        };
    }
}
