package org.chpscheduler.model.forecast;

import java.time.ZonedDateTime;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Clock;

/**
 * The rows of the regression: periods gathered into hours, or as near to that as the step allows. One begins at the
 * origin, which is the period after the last known value.
 */
final class Hours {
    private final Clock clock;
    private final int periodsEach;
    /** The first hour's first period, which may lie before period 0. */
    private final int first;

    private final int[] dayBefore;

    Hours(Clock clock, int origin) {
        this.clock = clock;
        this.periodsEach = Math.max(1, 60 / clock.stepMinutes());
        this.first = -Math.floorMod(-origin, periodsEach);
        int[] offsets = IntStream.range(0, clock.periods())
                .map(t -> clock.at(t).getOffset().getTotalSeconds() / 60)
                .toArray();
        this.dayBefore = IntStream.range(0, clock.periods())
                .map(t -> t
                        - periodsIn((Clock.DAY_MINUTES - offsets[t] + offsets[Math.max(0, t - periodsIn(24))]) / 60.0))
                .toArray();
    }

    int count() {
        return of(clock.periods() - 1) + 1;
    }

    int periods() {
        return clock.periods();
    }

    /** The hour that holds a period. */
    int of(int period) {
        return (period - first) / periodsEach;
    }

    int firstPeriod(int hour) {
        return first + hour * periodsEach;
    }

    /** How many of its hours make so many hours of the clock. */
    double in(double clockHours) {
        return clockHours * 60 / (periodsEach * clock.stepMinutes());
    }

    int perDay() {
        return (int) Math.round(in(24));
    }

    /** The nearest number of periods, and at least one. */
    int periodsIn(double clockHours) {
        return (int) Math.max(1, Math.round(clockHours * 60 / clock.stepMinutes()));
    }

    double clockHours(int periods) {
        return periods * clock.stepMinutes() / 60.0;
    }

    ZonedDateTime middle(int hour) {
        return clock.at(firstPeriod(hour)).plusSeconds(30L * periodsEach * clock.stepMinutes());
    }

    /** The period at the same time of the clock a day earlier; negative where there is none. */
    int dayBefore(int period) {
        return period < 0 ? period : dayBefore[period];
    }

    /** The mean of each hour that a series by period reaches. */
    double[] means(double[] byPeriod) {
        return IntStream.rangeClosed(0, of(byPeriod.length - 1))
                .mapToDouble(hour -> Statistics.mean(byPeriod, firstPeriod(hour), firstPeriod(hour + 1)))
                .toArray();
    }

    /** A period's value on the straight line between the middles of hours, of which the array begins with {@code from}. */
    double between(double[] byHour, int from, int period) {
        double place = (period - first + 0.5) / periodsEach - 0.5 - from;
        place = Math.max(0, Math.min(byHour.length - 1, place));
        int before = (int) place;
        return byHour[before] + (place - before) * (byHour[(int) Math.ceil(place)] - byHour[before]);
    }
}
