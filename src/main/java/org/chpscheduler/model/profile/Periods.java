package org.chpscheduler.model.profile;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** A run of periods of one length, in absolute time. */
public record Periods(Instant start, int stepMinutes, int count) {
    /** Of a profile that has a start. */
    public static Periods of(Profile profile) {
        return new Periods(
                Profile.parseStart(requireNonNull(profile.start())).toInstant(),
                profile.minutesPerPeriod(),
                profile.periods());
    }

    /** When a period begins. It may lie outside the run. */
    public Instant at(long period) {
        return start.plusSeconds(period * stepMinutes * 60);
    }

    public Instant end() {
        return at(count);
    }

    /** The period in which a time lies, counted from the first. It may lie outside the run. */
    public long indexOf(Instant time) {
        long seconds = time.getEpochSecond() - start.getEpochSecond() - (time.getNano() < start.getNano() ? 1 : 0);
        return Math.floorDiv(seconds, stepMinutes * 60L);
    }

    /** Whether one period ends and another begins at this time, if the run went on both ways. */
    public boolean hasBorderAt(Instant time) {
        return at(indexOf(time)).equals(time);
    }

    /** The periods from {@code from} up to, and without, {@code to}. */
    public Periods slice(long from, long to) {
        return new Periods(at(from), stepMinutes, Math.toIntExact(to - from));
    }

    /** Those that overlap the time from {@code from} up to, and without, {@code to}. There may be none. */
    public Periods overlapping(Instant from, Instant to) {
        long first = Math.min(Math.max(indexOf(from), 0), count);
        long end = to.isAfter(start) ? indexOf(to.minusNanos(1)) + 1 : 0;
        return slice(first, Math.min(Math.max(end, first), count));
    }

    /** Those that overlap this time, or else the one that is nearest to it. */
    public Periods near(Instant from, Instant to) {
        Periods part = overlapping(from, to);
        long nearest = Math.min(indexOf(part.start), count - 1);
        return part.count > 0 ? part : slice(nearest, nearest + 1);
    }

    /** A profile in these periods, each of which lies within one of its own. Where it has none, its series hold null. */
    public Profile cut(Profile profile) {
        Periods own = of(profile);
        long skipped = indexOf(own.start);
        int times = own.stepMinutes / stepMinutes;
        return place(
                profile,
                profile.series().stream()
                        .map(column -> {
                            Permit.reserve(4L * count);
                            @Nullable Object[] values = new Object[count];
                            for (long t = Math.max(skipped, 0);
                                    t < Math.min(skipped + (long) own.count * times, count);
                                    t++) {
                                values[(int) t] = column.values().get((int) ((t - skipped) / times));
                            }
                            return new Series.Column(column.kind(), column.id(), Arrays.asList(values));
                        })
                        .toList());
    }

    /** A profile of these periods and series, with the name, clock and currency of another, which has a start. */
    public Profile place(Profile like, List<Series.Column> columns) {
        Copy<Profile> copy = Copy.of(like.withSeries(columns));
        Clock clock = Clock.of(like);
        if (!clock.start().toInstant().equals(start)) {
            copy.set(Profile::start).to(clock.format(start));
        }
        return (like.minutesPerPeriod() == stepMinutes
                        ? copy
                        : copy.set(Profile::stepMinutes).to(stepMinutes))
                .build();
    }
}
