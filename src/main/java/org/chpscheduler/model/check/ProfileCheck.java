package org.chpscheduler.model.check;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

/** What must hold between the fields of a profile, whatever the system. */
public final class ProfileCheck {
    private static final int LAST_YEAR = 9998;

    private ProfileCheck() {}

    public static void check(Profile profile, String at, Faults faults) {
        checkKeepingGaps(profile, at, faults);
        checkNoGaps(profile, at, faults);
    }

    /** False, with faults, where a series that takes no null has one. */
    public static boolean checkNoGaps(Profile profile, String at, Faults faults) {
        List<Series.Column> broken = profile.series().stream()
                .filter(column -> column.firstGap().isPresent())
                .toList();
        broken.forEach(
                column -> faults.add(
                        pointer(at, column) + "/" + column.firstGap().orElseThrow(),
                        "must be a number, not null: this series needs a value in each period, unless it is stored with gaps=keep"));
        return broken.isEmpty();
    }

    /** Whether a series that takes no null has one. */
    public static boolean hasGaps(Profile profile) {
        return profile.series().stream().anyMatch(column -> column.firstGap().isPresent());
    }

    public static void checkKeepingGaps(Profile profile, String at, Faults faults) {
        if (profile.series().isEmpty()
                && Series.all().stream().allMatch(kind -> faults.readable(at + "/" + kind.field()))) {
            faults.add(
                    at + "/electricLoadMw",
                    "a profile needs at least one series, such as electricLoadMw or heatLoadMw");
        }
        checkEvenIfEmpty(profile, at, faults);
    }

    /** For one that patches will fill. */
    public static void checkEvenIfEmpty(Profile profile, String at, Faults faults) {
        checkLengths(profile, at, faults);
        checkOrder(profile, at, faults);
        if (profile.co2PricePerTonne() != null && profile.co2PricePerTonneByPeriod() != null) {
            faults.add(at + "/co2PricePerTonneByPeriod", "give co2PricePerTonne or co2PricePerTonneByPeriod, not both");
        }
        if (profile.start() != null) {
            checkTime(profile.start(), at + "/start", faults);
        }
        if (profile.timeZone() != null) {
            checkZone(profile.timeZone(), at + "/timeZone", faults);
        }
    }

    public static void checkZone(String zone, String pointer, Faults faults) {
        try {
            var unused = ZoneId.of(zone);
        } catch (DateTimeException e) {
            faults.add(
                    pointer,
                    "must be a time zone such as Europe/Copenhagen"
                            + Wording.suggestion(zone, new TreeSet<>(ZoneId.getAvailableZoneIds())));
        }
    }

    /** For a profile in which {@code what} goes by the clock. */
    public static void warnOfUtc(Profile profile, String what, String at, Faults faults) {
        String start = profile.start();
        if (start != null
                && profile.timeZone() == null
                && Profile.parseStart(start).getOffset().equals(ZoneOffset.UTC)) {
            faults.warn(
                    at + "/timeZone",
                    "is not set and the start is in UTC, so " + what
                            + " go by UTC; give the plant's timeZone, or UTC where that is meant");
        }
    }

    public static String pointer(String at, Series.Column column) {
        return at + column.pointer();
    }

    /** No minimum may be above its maximum. */
    private static void checkOrder(Profile profile, String at, Faults faults) {
        for (Series lower : Series.all()) {
            Series.named(lower.declared().atMost()).ifPresent(upper -> {
                Map<@Nullable String, List<?>> ceilings = new HashMap<>();
                upper.in(profile).forEach(column -> ceilings.put(column.id(), column.values()));
                lower.in(profile).forEach(column -> {
                    List<?> most = ceilings.getOrDefault(column.id(), List.of());
                    for (int t = 0; t < Math.min(column.values().size(), most.size()); t++) {
                        faults.checkAtMost(
                                pointer(at, column) + "/" + t,
                                (Double) column.values().get(t),
                                upper.field(),
                                (Double) most.get(t));
                    }
                });
            });
        }
    }

    public static boolean checkTime(String text, String pointer, Faults faults) {
        if (!isTime(text)) {
            faults.add(pointer, "must be an ISO 8601 time with an offset, such as 2026-01-15T00:00:00+01:00");
        }
        return isTime(text);
    }

    public static boolean isTime(String text) {
        try {
            int year = Profile.parseStart(text).getYear();
            return year > 0 && year <= LAST_YEAR;
        } catch (DateTimeException e) {
            return false;
        }
    }

    private static void checkLengths(Profile profile, String at, Faults faults) {
        Map<String, Integer> lengths = new LinkedHashMap<>();
        profile.series()
                .forEach(column ->
                        lengths.put(pointer(at, column), column.values().size()));

        lengths.keySet().removeIf(pointer -> !faults.readable(pointer));

        // The series to blame are those that differ from the most common length.
        Map<Integer, Integer> votes = new HashMap<>();
        lengths.values().forEach(length -> votes.merge(length, 1, Integer::sum));
        lengths.entrySet().stream()
                .max(Comparator.comparing(series -> votes.getOrDefault(series.getValue(), 0)))
                .ifPresent(usual -> lengths.forEach((pointer, length) -> {
                    if (!length.equals(usual.getValue())) {
                        faults.add(
                                pointer,
                                "has " + length + " values, but " + usual.getKey() + " has " + usual.getValue()
                                        + "; all series need one length");
                    }
                }));
    }
}
