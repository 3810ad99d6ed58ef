package org.chpscheduler.formats.time;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import one.util.streamex.IntStreamEx;
import one.util.streamex.LongStreamEx;
import one.util.streamex.StreamEx;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.layout.Layout;
import org.chpscheduler.formats.table.Table;

/** Turns the times of rows into the instants at which their periods begin, across the hours that clocks skip and repeat. */
final class Clocks {
    private static final int HOUR = 3600;

    private final Layout layout;
    private final Table table;
    private final BiConsumer<Entry, String> refuse;
    private final boolean clockOnly;

    /** A row, and when its period begins. */
    record Placed(Entry entry, ZonedDateTime start) {}

    Clocks(Layout layout, BiConsumer<Entry, String> refuse) {
        this.layout = layout;
        this.refuse = refuse;
        table = layout.table();
        clockOnly = layout.counting() == null && !layout.times().isDated();
    }

    /** In order of time. */
    List<Placed> place(List<Entry> selected) {
        List<Entry> entries = new ArrayList<>(selected);
        boolean newestFirst = moves(entries).sum() < 0;
        if (newestFirst) {
            Collections.reverse(entries);
        }
        if (layout.counting() != null && layout.hasDays()) {
            entries =
                    StreamEx.ofValues(byDay(entries)).flatMap(this::countedDay).toList();
        } else if (clockOnly) {
            entries = pastMidnight(entries);
        }
        if (layout.ends()) {
            entries = fromEnds(entries);
        }
        Set<LocalDate> shuffled = StreamEx.ofKeys(
                        byDay(entries), day -> moves(day).less(0).count() > 1)
                .toSet();
        boolean anyZoned = entries.stream().anyMatch(entry -> entry.zone() != null);
        Set<ZoneId> written = StreamEx.of(entries).map(Entry::clock).toSet();
        Set<LocalDateTime> seen = new HashSet<>();
        List<Placed> placed = new ArrayList<>();
        for (Entry entry : entries) {
            int readings = readings(entry.local(), entry.clock());
            ZonedDateTime start = entry.local().atZone(entry.clock());
            // Where rows in summer time are marked, as CEST, those that are not are in winter time.
            boolean marked = readings > 1 && written.contains(start.getOffset());
            boolean again = !seen.add(entry.local()) && !marked;
            if (anyZoned && entry.zone() == null) {
                refuse.accept(entry, "has no offset, unlike other rows; add it, or give timeZone");
            } else if (readings > 0) {
                placed.add(new Placed(entry, again || marked ? start.withLaterOffsetAtOverlap() : start));
            } else if (!entry.isVoid()) { // some exports keep an empty row for the hour that is skipped
                String remedy = "; remove the row, or give the file's own timeZone, such as UTC or +01:00";
                refuse.accept(entry, "does not exist in " + entry.zone() + ", where the clocks skip it" + remedy);
            }
            if (again && readings > 1 && shuffled.contains(entry.day())) {
                String doubt = "the rows are in no order that tells which is first; sort them, or add offsets";
                refuse.accept(entry, "is in the hour that the clocks repeat, and " + doubt);
            } else if (again && readings > 1 && newestFirst) {
                table.warn(
                        "The rows are newest first, so of the hour that the clocks repeat the upper rows are taken as the later");
            }
        }
        placed.sort(Comparator.comparing(row -> row.start().toInstant()));
        return placed;
    }

    /** How often the clock shows this time. */
    private static int readings(LocalDateTime time, ZoneId zone) {
        return zone.getRules().getValidOffsets(time).size();
    }

    private static Map<LocalDate, List<Entry>> byDay(List<Entry> entries) {
        return StreamEx.of(entries).groupingTo(Entry::day, LinkedHashMap::new, ArrayList::new);
    }

    /** For each row after the first, 1 if it is later than the one above it and -1 if earlier. */
    private LongStreamEx moves(List<Entry> entries) {
        return StreamEx.of(entries).mapToLong(Entry::wall).pairMap((above, time) -> {
            boolean passesMidnight = clockOnly && Math.abs(time - above) > Stamp.DAY_SECONDS / 2;
            return Long.signum(passesMidnight ? above - time : time - above);
        });
    }

    /** Numbers that run on through a change of the clocks count the day's periods; others are hours on the clock. */
    private Stream<Entry> countedDay(List<Entry> rows) {
        Entry first = rows.get(0);
        int step = requireNonNull(layout.counting()).secondsOn(first.day());
        ZonedDateTime midnight = first.day().atStartOfDay(first.clock());
        long next = first.day().plusDays(1).atStartOfDay(first.clock()).toEpochSecond();
        long length = first.zone() == null ? Stamp.DAY_SECONDS + HOUR : next - midnight.toEpochSecond();
        // Exports keep empty places for the hours that the day does not have.
        List<Entry> filled = rows.stream().filter(entry -> !entry.isVoid()).toList();
        List<Entry> day = (long) filled.size() * step == length ? filled : rows;
        long covered = (long) day.size() * step;
        boolean inOrder = IntStreamEx.ofIndices(day).allMatch(i -> day.get(i).second() == i * step);
        boolean runsOn = covered != Stamp.DAY_SECONDS
                && ((covered <= length && inOrder) || (covered == length && followsClock(day, midnight, step)));
        if (runsOn && first.zone() != null) {
            return IntStreamEx.ofIndices(day).mapToObj(i -> {
                ZonedDateTime start = midnight.plusSeconds((long) i * step);
                return day.get(i).at(start.toLocalDateTime(), start.getOffset());
            });
        }
        String remedy = "; number each day's periods anew, beside a column of dates";
        StreamEx.of(filled)
                .findFirst(entry -> !runsOn && entry.second() >= Stamp.DAY_SECONDS)
                .ifPresent(entry -> refuse.accept(entry, "is past the end of " + first.day() + remedy));
        return day.stream().filter(entry -> runsOn || entry.second() < Stamp.DAY_SECONDS);
    }

    /** Exports differ in which number they repeat or skip, so within an hour of the change any near number will do. */
    private static boolean followsClock(List<Entry> day, ZonedDateTime midnight, int step) {
        return IntStreamEx.ofIndices(day).allMatch(i -> {
            ZonedDateTime start = midnight.plusSeconds((long) i * step);
            boolean near =
                    !start.minusHours(1).getOffset().equals(start.plusHours(1).getOffset());
            int second = day.get(i).second();
            boolean rises = i == 0 || step < HOUR || second >= day.get(i - 1).second();
            return rises && Math.abs(second - start.toLocalTime().toSecondOfDay()) <= (near ? HOUR : 0);
        });
    }

    private List<Entry> pastMidnight(List<Entry> entries) {
        List<Entry> onward = new ArrayList<>();
        int days = 0;

        for (Entry entry : entries) {
            long time = entry.wall() + (long) days * Stamp.DAY_SECONDS;
            if (!onward.isEmpty()
                    && time + 12 * HOUR < onward.get(onward.size() - 1).wall()) {
                days++;
                if (table.query().date != null && time >= entries.get(0).wall()) {
                    String remedy = "; add one, or cut the file";
                    refuse.accept(entry, "begins a second day, and no column has dates by which to pick one" + remedy);
                }
                table.warn("The times have no date, and are taken to run on into the next day at", entry.row());
            }
            onward.add(entry.at(entry.local().plusDays(days), entry.zone()));
        }
        return onward;
    }

    /** A row lasts since the one before it, so they are measured backwards. */
    private List<Entry> fromEnds(List<Entry> entries) {
        long[] back = StreamEx.of(entries)
                .mapToLong(one -> -one.wall())
                .sorted()
                .distinct()
                .toArray();
        long[] lengths = new Steps(back, back, new long[back.length], 0, table.query()).lengths();
        boolean mixed = LongStream.of(lengths).distinct().count() > 1;
        List<Entry> starts = new ArrayList<>();
        Set<LocalDateTime> seen = new HashSet<>();
        for (Entry entry : entries) {
            long length = lengths[Arrays.binarySearch(back, -entry.wall())];
            LocalDateTime start = entry.local().minusSeconds(length);
            ZoneId zone = entry.clock();
            if (readings(start, zone) == 0 && !entry.isVoid()) {
                start = start.minus(
                        requireNonNull(zone.getRules().getTransition(start)).getDuration());
            } else if (!seen.add(start) && readings(start, zone) == 1 && readings(entry.local(), zone) > 1) {
                start = start.plusHours(1); // it ends as the clocks go back, and has the time that they go back to
            }
            int second = start.toLocalTime().toSecondOfDay();
            Stamp end = mixed ? new Stamp(null, second + (int) length, null, null) : entry.end();
            starts.add(new Entry(entry.row(), entry.label(), start.toLocalDate(), second, entry.zone(), end));
        }
        return starts;
    }
}
