package org.chpscheduler.catalog.series;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.model.check.ProfileCheck;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Fault;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** What a stored profile becomes by a patch. It needs the stored values only of the periods that change. */
final class Merge {
    private static final Series CO2 = Series.of(Profile::co2PricePerTonneByPeriod);
    /** A longer gap is more often a slip in the date than a feed that was down. */
    private static final int LONG_GAP_DAYS = 31;

    private final Outline before;
    private final Profile patch;
    private final Set<String> given;
    private final boolean fromFile;
    private final Periods patched;
    private final Periods span;
    private final Outline after;
    private final Clock clock;
    private final List<String> warnings = new ArrayList<>();

    /** Both have a start, unless the stored profile is empty. Throws where they do not fit together. */
    Merge(Outline before, Profile values, Patch how) {
        this.before = before;
        this.fromFile = how.fromFile();
        this.patch = before.names().contains(CO2.field()) ? withCo2ByPeriod(values) : values;
        this.given = Set.copyOf(Outline.of(patch).names());
        this.patched = Periods.of(patch);
        Profile heading = heading();
        this.clock = Clock.of(heading);
        Periods stored = before.placed()
                ? before.span()
                : new Periods(patched.start(), requireNonNullElse(heading.stepMinutes(), patched.stepMinutes()), 0);
        Map<String, Series.Column> series = new LinkedHashMap<>();
        Stream.concat(before.series().stream(), Outline.of(patch).series().stream())
                .forEach(column -> series.putIfAbsent(column.name(), column));
        checkIds(series.values());
        this.span = span(grid(stored), how.keepDays(), series.size());
        this.after = new Outline(span.place(heading, List.of()), List.copyOf(series.values()), span.count());
        warnOfSteps(stored);
        warnOfSpan(stored);
    }

    Outline after() {
        return after;
    }

    List<String> warnings() {
        return warnings;
    }

    /** The periods that the patch reaches, of those that are kept. */
    Periods reached() {
        return span.overlapping(patched.start(), patched.end());
    }

    /** Whether the patch has this series. */
    boolean gives(Series.Column column) {
        return given.contains(column.name());
    }

    /** Whether it changes stored periods that the patch does not reach. */
    boolean changesAll() {
        return span.stepMinutes() != before.heading().minutesPerPeriod() || spreadsCo2();
    }

    /** Some periods of the result, from the stored ones that overlap them. */
    Profile apply(Profile stored, Periods part) {
        Map<String, Series.Column> merged = new LinkedHashMap<>();
        if (before.placed()) {
            part.cut(spreadsCo2() ? withCo2ByPeriod(stored) : stored)
                    .series()
                    .forEach(column -> merged.put(column.name(), column));
        }
        long from = part.indexOf(patched.start());
        long to = part.indexOf(patched.end());
        for (Series.Column column : part.cut(patch).series()) {
            merged.merge(column.name(), column, (old, fresh) -> {
                Permit.check();
                return old.with(IntStream.range(0, part.count())
                        .<@Nullable Object>mapToObj(
                                t -> (fresh.values().get(t) != null || (!fromFile && t >= from && t < to) ? fresh : old)
                                        .values()
                                        .get(t))
                        .toList());
            });
        }
        Profile result = part.place(after.heading(), List.copyOf(merged.values()));
        checkOrder(result, part);
        return result;
    }

    /** The patch and the stored profile keep the rules each alone, but one's minimum may be above the other's maximum. */
    private void checkOrder(Profile result, Periods part) {
        try {
            Faults faults = new Faults();
            ProfileCheck.checkKeepingGaps(result, "", faults);
            faults.throwIfAny();
        } catch (InvalidInputException e) {
            Fault first = e.faults().get(0);
            Instant time = part.at(Integer.parseInt(StringUtils.substringAfterLast(first.pointer(), '/')));
            throw new InvalidInputException(
                    StringUtils.substringBeforeLast(first.pointer(), "/"),
                    first.detail() + ", at " + clock.format(time) + " once the patch is merged with what is stored");
        }
    }

    private boolean spreadsCo2() {
        return before.heading().co2PricePerTonne() != null && patch.co2PricePerTonneByPeriod() != null;
    }

    private static Profile withCo2ByPeriod(Profile profile) {
        Double price = profile.co2PricePerTonne();
        return price == null
                ? profile
                : Copy.of(profile)
                        .set(Profile::co2PricePerTonne)
                        .to(null)
                        .set(Profile::co2PricePerTonneByPeriod)
                        .to(Collections.nCopies(profile.periods(), price))
                        .build();
    }

    private Profile heading() {
        Profile stored = before.heading();
        if (stored.currency() != null
                && patch.currency() != null
                && !stored.currency().equalsIgnoreCase(patch.currency())) {
            throw new InvalidInputException(
                    "/currency",
                    "is " + Wording.quoted(patch.currency()) + ", and the stored profile's is "
                            + Wording.quoted(stored.currency()) + "; nothing is converted");
        }
        Double co2 = stored.co2PricePerTonne();
        if (co2 != null && patch.co2PricePerTonne() != null && !co2.equals(patch.co2PricePerTonne())) {
            warnings.add("/co2PricePerTonne: replaces " + Wording.number(co2)
                    + " in all periods; co2PricePerTonneByPeriod would keep the earlier ones");
        }
        return Copy.of(stored)
                .set(Profile::name)
                .to(ObjectUtils.firstNonNull(patch.name(), stored.name()))
                .set(Profile::start)
                .to(before.placed() ? stored.start() : patch.start())
                .set(Profile::stepMinutes)
                .to(ObjectUtils.firstNonNull(stored.stepMinutes(), patch.stepMinutes()))
                .set(Profile::timeZone)
                .to(zone(stored.timeZone(), patch.timeZone()))
                .set(Profile::currency)
                .to(ObjectUtils.firstNonNull(stored.currency(), patch.currency()))
                .set(Profile::co2PricePerTonne)
                .to(spreadsCo2() ? null : ObjectUtils.firstNonNull(patch.co2PricePerTonne(), co2))
                .build();
    }

    /** Feeds write their times in any zone, so the first zone of a place stays. One such as UTC names no place. */
    private @Nullable String zone(@Nullable String stored, @Nullable String given) {
        if (given == null || given.equals(stored) || !isPlace(given)) {
            return stored;
        } else if (stored != null && isPlace(stored)) {
            if (!fromFile) {
                warnings.add("/timeZone: the profile keeps its zone, " + stored + "; PUT changes it");
            }
            return stored;
        }
        return given;
    }

    private static boolean isPlace(String zone) {
        return !ZoneId.of(zone).getRules().isFixedOffset();
    }

    private static void checkIds(Collection<Series.Column> series) {
        series.stream()
                .collect(Collectors.groupingBy(Series.Column::kind, Collectors.counting()))
                .forEach((kind, ids) -> {
                    if (ids > Limits.KEYS_PER_MAP) {
                        throw new InvalidInputException(
                                "/" + kind.field(),
                                "would take the profile past the limit of " + Wording.count(Limits.KEYS_PER_MAP)
                                        + " ids for a series");
                    }
                });
    }

    /** The stored periods at the finer of the two steps. */
    private Periods grid(Periods stored) {
        int step = Math.min(stored.stepMinutes(), patched.stepMinutes());
        if (Math.max(stored.stepMinutes(), patched.stepMinutes()) % step != 0) {
            throw new InvalidInputException(
                    "/stepMinutes",
                    "is " + patched.stepMinutes() + ", and the stored profile's is " + stored.stepMinutes()
                            + "; one step must be a multiple of the other");
        }
        Periods grid = new Periods(stored.start(), step, stored.count() * (stored.stepMinutes() / step));
        if (!grid.hasBorderAt(patched.start())) {
            throw new InvalidInputException(
                    "/start",
                    "falls inside a period of the stored profile: steps of " + step + " minutes count from "
                            + clock.format(stored.start()));
        }
        return grid;
    }

    private Periods span(Periods grid, @Nullable Integer keepDays, int series) {
        long end = Math.max(grid.count(), grid.indexOf(patched.end()));
        long first = Math.min(0, grid.indexOf(patched.start()));
        if (keepDays != null) {
            first = Math.max(first, end - 1 - (long) keepDays * Clock.DAY_MINUTES / grid.stepMinutes());
        }
        if (end - first > Limits.STORED_PERIODS || series * Math.max(end - first, Chunks.PERIODS) > Limits.VALUES) {
            throw new InvalidInputException(
                    "/start",
                    "the profile would run from " + clock.format(grid.at(first)) + " to " + clock.format(grid.at(end))
                            + ", with " + Wording.count(end - first)
                            + " periods of " + grid.stepMinutes() + " minutes in " + Wording.count(series)
                            + " series. The limit is " + Wording.count(Limits.STORED_PERIODS)
                            + " periods, and " + Wording.count(Limits.VALUES)
                            + " values; keepDays=N drops what is older than N days");
        }
        return grid.slice(first, end);
    }

    private void warnOfSteps(Periods stored) {
        if (before.placed() && span.stepMinutes() < stored.stepMinutes()) {
            warnings.add("/stepMinutes: the profile now has steps of " + span.stepMinutes()
                    + " minutes, in which its earlier values of " + stored.stepMinutes() + " minutes repeat");
        } else if (span.stepMinutes() < patched.stepMinutes() && (fromFile || patch.stepMinutes() == null)) {
            warnings.add("/stepMinutes: each value is taken to last " + patched.stepMinutes()
                    + " minutes, and repeats in the profile's steps of " + span.stepMinutes());
        }
    }

    private void warnOfSpan(Periods stored) {
        if (span.start().isAfter(patched.start())) {
            warnings.add("keepDays: drops what the patch has before " + clock.format(span.start()));
        }
        Duration apart = ObjectUtils.max(
                Duration.between(stored.end(), patched.start()), Duration.between(patched.end(), stored.start()));
        if (before.placed() && !span.start().isBefore(stored.end())) {
            warnings.add("keepDays: drops all that was stored, which ended at " + clock.format(stored.end()));
        } else if (apart.toDays() > LONG_GAP_DAYS) {
            warnings.add("/start: leaves a gap of " + Wording.count(apart.toDays())
                    + " days beside what was stored, which ran from " + clock.format(stored.start()) + " to "
                    + clock.format(stored.end()));
        }
    }
}
