package org.chpscheduler.model.resolve;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.model.check.ProfileCheck;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.profile.Window;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

/** Makes one profile of several, or of a window in them, at the longest step that fits them all. */
public final class ProfileJoin {
    private static final String AT = "/profileIds";
    private static final int SHORTEST_STEP = 5;

    /** Periods; lets a third of an hour be written as 0.333. */
    private static final double WHOLE = 0.01;

    private final List<Profile> parts;
    private final Options options;
    private final Faults faults;
    private final int step;
    private boolean fits = true;

    private ProfileJoin(List<Profile> parts, Options options, Faults faults) {
        this.options = options;
        this.parts = parts;
        this.faults = faults;
        step = parts.stream()
                .map(Profile::minutesPerPeriod)
                .reduce(
                        0,
                        (a, b) ->
                                BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).intValue());
    }

    /** Null, with faults, where they do not fit together. Each part has passed its own checks. */
    static @Nullable Profile of(List<Profile> parts, @Nullable Window window, Options options, Faults faults) {
        ProfileJoin join = new ProfileJoin(parts, options, faults);
        if (join.step < SHORTEST_STEP) {
            faults.add(AT, "the profiles' stepMinutes have no common step of " + SHORTEST_STEP + " minutes or more");
            return null;
        }
        join.checkEachGivenOnce();
        return window == null ? join.whole() : join.cut(window);
    }

    /** A profile's series at a step that divides its own: {@code periods} of them, after {@code skipped}. */
    public static List<Series.Column> resampled(Profile profile, int step, long skipped, int periods) {
        int times = profile.minutesPerPeriod() / step;
        return profile.series().stream()
                .map(column -> new Series.Column(
                        column.kind(),
                        column.id(),
                        IntStream.range(0, periods)
                                .<@Nullable Object>mapToObj(t -> column.values().get((int) ((skipped + t) / times)))
                                .toList()))
                .toList();
    }

    private @Nullable Profile whole() {
        String start = first(Profile::start);
        int minutes = minutes(parts.get(0));
        for (int i = 1; i < parts.size(); i++) {
            Profile part = parts.get(i);
            if (start != null
                    && part.start() != null
                    && !Profile.parseStart(start).isEqual(Profile.parseStart(part.start()))) {
                refuse(
                        AT + "/" + i,
                        "starts at " + part.start() + ", and an earlier one at " + start
                                + "; joined profiles need one span, or a window");
            }
            if (minutes(part) != minutes) {
                refuse(
                        AT + "/" + i,
                        "covers " + minutes(part) + " minutes, and the first " + minutes
                                + "; joined profiles need one span, or a window");
            }
        }
        return joined(AT, "joined, they have ", start, minutes / step, part -> 0);
    }

    private @Nullable Profile cut(Window window) {
        if (!ProfileCheck.checkTime(window.start(), "/window/start", faults) || Double.isNaN(window.hours())) {
            return null;
        }
        OffsetDateTime start = Profile.parseStart(window.start());
        double length = window.hours() * 60 / step;
        int periods = (int) Math.round(length);
        if (periods == 0 || Math.abs(length - periods) > WHOLE) {
            refuse("/window/hours", "must be a whole number of periods of " + step + " minutes");
        }
        for (int i = 0; i < parts.size(); i++) {
            String name = parts.size() == 1 ? "the profile" : "the profile at " + AT + "/" + i;
            String given = parts.get(i).start();
            if (given == null) {
                refuse("/window", "cannot be placed: " + name + " has no start");
                continue;
            }
            OffsetDateTime first = Profile.parseStart(given);
            OffsetDateTime end = first.plusMinutes(minutes(parts.get(i)));
            if (start.isBefore(first)
                    || start.plusMinutes((long) periods * step).isAfter(end)) {
                refuse("/window", "is not covered by " + name + ", which runs from " + first + " to " + end);
            } else if (!first.plusMinutes(periodsBefore(start, given) * step).isEqual(start)) {
                refuse(
                        "/window/start",
                        "falls inside a period of " + name + ", whose steps of " + step + " minutes count from "
                                + first);
            }
        }
        if (!fits) {
            return null;
        }
        // The clock stays the profile's, at whatever offset the window is written.
        ZoneOffset clock =
                Profile.parseStart(requireNonNull(first(Profile::start))).getOffset();
        String zone = first(Profile::timeZone);
        return joined(
                "/window/hours",
                "gives ",
                DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                        start.atZoneSameInstant(zone == null ? clock : ZoneId.of(zone))),
                periods,
                part -> periodsBefore(start, requireNonNull(part.start())));
    }

    private long periodsBefore(OffsetDateTime moment, String start) {
        return Duration.between(Profile.parseStart(start), moment).toMinutes() / step;
    }

    private @Nullable Profile joined(
            String pointer, String subject, @Nullable String start, int periods, ToLongFunction<Profile> skipped) {
        if (periods > options.mostPeriods()) {
            refuse(pointer, subject + periods + " periods; the limit is " + options.periodLimit());
        } else if (parts.stream().mapToLong(part -> part.series().size()).sum() * periods > Limits.VALUES) {
            refuse(AT, "joined, they are past the limit of " + Wording.count(Limits.VALUES) + " values in a document");
        }
        if (!fits) {
            return null;
        }
        List<Series.Column> columns = parts.stream()
                .flatMap(part -> resampled(part, step, skipped.applyAsLong(part), periods).stream())
                .toList();
        return Profile.of(
                first(Profile::name), start, first(Profile::timeZone), step, columns, first(Profile::co2PricePerTonne));
    }

    private void checkEachGivenOnce() {
        Map<String, Integer> givenBy = new HashMap<>();
        for (int i = 0; i < parts.size(); i++) {
            Profile part = parts.get(i);
            for (String name : Stream.concat(
                            part.series().stream().map(Series.Column::name),
                            Stream.ofNullable(part.co2PricePerTonne()).map(price -> "co2PricePerTonne"))
                    .toList()) {
                Integer earlier = givenBy.putIfAbsent(name, i);
                if (earlier != null) {
                    refuse(AT + "/" + i, "gives " + name + ", as " + AT + "/" + earlier + " does; give it once");
                }
            }
        }
    }

    private <T> @Nullable T first(Function<Profile, @Nullable T> field) {
        return parts.stream().map(field).filter(Objects::nonNull).findFirst().orElse(null);
    }

    private static int minutes(Profile profile) {
        return profile.periods() * profile.minutesPerPeriod();
    }

    private void refuse(String pointer, String detail) {
        fits = false;
        faults.add(pointer, detail);
    }
}
