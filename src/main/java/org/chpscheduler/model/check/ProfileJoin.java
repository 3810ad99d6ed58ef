package org.chpscheduler.model.check;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chpscheduler.model.Limits;
import org.chpscheduler.model.Profile;
import org.chpscheduler.model.Series;
import org.jspecify.annotations.Nullable;

/** Joins profiles that cover one span, at the longest step that fits them all. */
final class ProfileJoin {
    private static final String AT = "/profileIds";
    private static final int SHORTEST_STEP = 5;

    private final List<Profile> parts;
    private final Faults faults;
    private boolean fits = true;

    private ProfileJoin(List<Profile> parts, Faults faults) {
        this.parts = parts;
        this.faults = faults;
    }

    /** Null, with faults, where they do not fit together. */
    static @Nullable Profile of(List<Profile> parts, Faults faults) {
        return new ProfileJoin(parts, faults).join();
    }

    private @Nullable Profile join() {
        int step = parts.stream()
                .map(Profile::minutesPerPeriod)
                .reduce(
                        0,
                        (a, b) ->
                                BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).intValue());
        checkSpans(step);
        checkEachGivenOnce();
        if (!fits) {
            return null;
        }
        List<Series.Column> columns = parts.stream()
                .flatMap(part -> part.series().stream().map(column -> repeated(column, part.minutesPerPeriod() / step)))
                .toList();
        return Profile.of(
                first(Profile::name),
                first(Profile::start),
                first(Profile::timeZone),
                step,
                columns,
                first(Profile::co2PricePerTonne));
    }

    private void checkSpans(int step) {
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
                                + "; joined profiles need one span");
            }
            if (minutes(part) != minutes) {
                refuse(
                        AT + "/" + i,
                        "covers " + minutes(part) + " minutes, and the first " + minutes
                                + "; joined profiles need one span");
            }
        }
        if (step < SHORTEST_STEP) {
            refuse(AT, "the profiles' stepMinutes have no common step of " + SHORTEST_STEP + " minutes or more");
        } else if (minutes / step > Limits.PERIODS) {
            refuse(AT, "joined, they have " + minutes / step + " periods; the limit is " + Limits.PERIODS);
        } else if (parts.stream().mapToLong(part -> part.series().size()).sum() * (minutes / step) > Limits.VALUES) {
            refuse(AT, "joined, they are past the limit of " + Wording.count(Limits.VALUES) + " values in a document");
        }
    }

    private void checkEachGivenOnce() {
        Map<String, Integer> givenBy = new HashMap<>();
        for (int i = 0; i < parts.size(); i++) {
            Profile part = parts.get(i);
            Stream<String> series = part.series().stream()
                    .map(column -> column.kind().field() + (column.id() == null ? "" : "." + column.id()));
            for (String name : Stream.concat(
                            series, Stream.ofNullable(part.co2PricePerTonne()).map(price -> "co2PricePerTonne"))
                    .toList()) {
                Integer earlier = givenBy.putIfAbsent(name, i);
                if (earlier != null) {
                    refuse(AT + "/" + i, "gives " + name + ", as " + AT + "/" + earlier + " does; give it once");
                }
            }
        }
    }

    private static Series.Column repeated(Series.Column column, int times) {
        List<@Nullable Object> values = new ArrayList<>();
        column.values().forEach(value -> values.addAll(Collections.<@Nullable Object>nCopies(times, value)));
        return new Series.Column(column.kind(), column.id(), values);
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
