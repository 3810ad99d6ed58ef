package org.chpscheduler.formats.time;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Table;

/** Turns the times of rows into the instants at which their periods begin, across the hours that clocks skip and repeat. */
final class Clocks {
    private static final int HOUR = 3600;

    private final TimeReader times;
    private final TimeLayout layout;
    private final FileQuery query;
    private final BiConsumer<Entry, String> refuse;
    private final Notes notes;

    /** A row, and when its period begins. */
    record Placed(Entry entry, ZonedDateTime start) {}

    Clocks(Table table, TimeLayout layout, TimeReader times, BiConsumer<Entry, String> refuse) {
        this.times = times;
        this.layout = layout;
        this.refuse = refuse;
        query = table.query();
        notes = table.notes();
    }

    /** In order of time. */
    List<Placed> place(List<Entry> selected) {
        List<Entry> entries = new ArrayList<>(selected);
        boolean newestFirst = moves(entries).sum() < 0;
        if (newestFirst) {
            Collections.reverse(entries);
        }
        if (times.countMinutes > 0 && times.hasDays()) {
            entries = byDay(entries).flatMap(this::countedDay).toList();
        } else if (times.countMinutes == 0 && !layout.isDated()) {
            entries = pastMidnight(entries);
        }
        if (times.ends) {
            entries = fromEnds(entries);
        }
        Set<LocalDate> shuffled = byDay(entries)
                .filter(day -> moves(day).filter(move -> move < 0).count() > 1)
                .map(day -> day.get(0).day())
                .collect(Collectors.toSet());
        boolean anyZoned = entries.stream().anyMatch(entry -> entry.zone() != null);
        Set<ZoneId> written = entries.stream().map(Entry::clock).collect(Collectors.toSet());
        Set<LocalDateTime> seen = new HashSet<>();
        List<Placed> placed = new ArrayList<>();
        for (Entry entry : entries) {
            int readings =
                    entry.clock().getRules().getValidOffsets(entry.local()).size();
            ZonedDateTime start = entry.local().atZone(entry.clock());
            // Where rows in summer time are marked, as CEST, those that are not are in winter time.
            boolean marked = readings > 1 && written.contains(start.getOffset());
            boolean again = !seen.add(entry.local()) && !marked;
            if (anyZoned && entry.zone() == null) {
                refuse.accept(entry, "has no offset, unlike other rows; add it, or give timeZone");
            } else if (readings > 0) {
                placed.add(new Placed(entry, again || marked ? start.withLaterOffsetAtOverlap() : start));
            } else if (!entry.isVoid()) { // some exports keep an empty row for the hour that is skipped
                refuse.accept(
                        entry,
                        "does not exist in " + entry.zone()
                                + ", where the clocks skip it; remove the row, or give the file's own timeZone, such as UTC or +01:00");
            }
            if (again && readings > 1 && shuffled.contains(entry.day())) {
                refuse.accept(
                        entry,
                        "is in the hour that the clocks repeat, and the rows are in no order that tells which is first; sort them, or add offsets");
            } else if (again && readings > 1 && newestFirst) {
                notes.add(
                        "The rows are newest first, so of the hour that the clocks repeat the upper rows are taken as the later");
            }
        }
        placed.sort(Comparator.comparing(row -> row.start().toInstant()));
        return placed;
    }

    private static Stream<List<Entry>> byDay(List<Entry> entries) {
        return entries.stream()
                .collect(Collectors.groupingBy(Entry::day, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream();
    }

    /** For each row after the first, 1 if it is later than the one above it and -1 if earlier. */
    private IntStream moves(List<Entry> entries) {
        boolean clockOnly = times.countMinutes == 0 && !layout.isDated();
        return IntStream.range(1, entries.size()).map(i -> {
            long seconds = Duration.between(
                            entries.get(i - 1).local(), entries.get(i).local())
                    .toSeconds();
            boolean passesMidnight = clockOnly && Math.abs(seconds) > Stamp.DAY_SECONDS / 2;
            return Long.signum(passesMidnight ? -seconds : seconds);
        });
    }

    /** Numbers that run on through a change of the clocks count the day's periods; others are hours on the clock. */
    private Stream<Entry> countedDay(List<Entry> rows) {
        Entry first = rows.get(0);
        int step = 60 * times.countMinutes;
        ZonedDateTime midnight = first.day().atStartOfDay(first.clock());
        long length = first.zone() == null
                ? Stamp.DAY_SECONDS + HOUR
                : Duration.between(midnight, first.day().plusDays(1).atStartOfDay(first.clock()))
                        .toSeconds();
        // Exports keep empty places for the hours that the day does not have.
        List<Entry> filled = rows.stream().filter(entry -> !entry.isVoid()).toList();
        List<Entry> day = (long) filled.size() * step == length ? filled : rows;
        long covered = (long) day.size() * step;
        boolean runsOn = (covered != Stamp.DAY_SECONDS
                        && covered <= length
                        && IntStream.range(0, day.size())
                                .allMatch(i -> day.get(i).second() == i * step))
                || (covered == length && length != Stamp.DAY_SECONDS && followsClock(day, midnight, step));
        if (runsOn && first.zone() != null) {
            return IntStream.range(0, day.size()).mapToObj(i -> {
                ZonedDateTime start = midnight.plusSeconds((long) i * step);
                return day.get(i).at(start.toLocalDateTime(), start.getOffset());
            });
        }
        day.stream()
                .filter(entry -> !runsOn && entry.second() >= Stamp.DAY_SECONDS && !entry.isVoid())
                .findFirst()
                .ifPresent(entry -> refuse.accept(
                        entry,
                        "is past the end of " + entry.day()
                                + "; number each day's periods anew, beside a column of dates"));
        return day.stream().filter(entry -> runsOn || entry.second() < Stamp.DAY_SECONDS);
    }

    /** Exports differ in which number they repeat or skip, so within an hour of the change any near number will do. */
    private static boolean followsClock(List<Entry> day, ZonedDateTime midnight, int step) {
        return IntStream.range(0, day.size()).allMatch(i -> {
            ZonedDateTime start = midnight.plusSeconds((long) i * step);
            boolean near =
                    !start.minusHours(1).getOffset().equals(start.plusHours(1).getOffset());
            return Math.abs(day.get(i).second() - start.toLocalTime().toSecondOfDay()) <= (near ? HOUR : 0)
                    && (i == 0
                            || step < HOUR
                            || day.get(i).second() >= day.get(i - 1).second());
        });
    }

    private List<Entry> pastMidnight(List<Entry> entries) {
        List<Entry> onward = new ArrayList<>();
        int days = 0;
        for (Entry entry : entries) {
            if (!onward.isEmpty()
                    && entry.local()
                            .plusDays(days)
                            .plusHours(12)
                            .isBefore(onward.get(onward.size() - 1).local())) {
                days++;
                if (query.date() != null
                        && !entry.local()
                                .plusDays(days)
                                .isBefore(entries.get(0).local().plusDays(1))) {
                    refuse.accept(
                            entry,
                            "begins a second day, and no column has dates by which to pick one; add one, or cut the file");
                }
                notes.add(
                        "The times have no date, and are taken to run on into the next day at",
                        "row " + entry.row().number());
            }
            onward.add(entry.at(entry.local().plusDays(days), entry.zone()));
        }
        return onward;
    }

    private List<Entry> fromEnds(List<Entry> entries) {
        long[] seconds = entries.stream()
                .mapToLong(entry -> entry.local().toEpochSecond(ZoneOffset.UTC))
                .sorted()
                .toArray();
        long step = new Steps(
                        seconds, new long[seconds.length], 60L * requireNonNullElse(query.stepMinutes(), 0), query)
                .step;

        return entries.stream()
                .map(entry -> {
                    LocalDateTime start = entry.local().minusSeconds(step);
                    ZoneOffsetTransition change = entry.clock().getRules().getTransition(start);
                    boolean skipped = change != null && change.isGap() && !entry.isVoid();
                    return entry.at(skipped ? start.minus(change.getDuration()) : start, entry.zone());
                })
                .toList();
    }
}
