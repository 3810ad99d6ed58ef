package org.chpscheduler.formats.time;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.cell.Heading;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.cell.Zones;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Remarks;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.model.schema.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows' times with what only the whole file can tell: the order of day and month, where its counts begin, which
 * end of a period a time is, and what its remarks say.
 */
final class TimeReader {
    /** Stands in where neither the file nor the query has a date. */
    private static final LocalDate NO_DAY = LocalDate.of(2000, 1, 1);

    final Remarks remarks;
    final Stamp.DateOrder order;
    final boolean ends;

    /** The length of a period where the rows are numbered, else 0. */
    final int countMinutes;

    private final int firstCount;
    private final @Nullable ZoneId statedZone;
    private final @Nullable LocalDate onlyDay;
    private final List<Row> untimed = new ArrayList<>();
    private final Map<Stamp.DateOrder, Reading> readings = new EnumMap<>(Stamp.DateOrder.class);
    private final IntSummaryStatistics counts = new IntSummaryStatistics();
    private final IntSummaryStatistics clocks = new IntSummaryStatistics();
    private final Midnights midnights = new Midnights();
    private final Table table;
    private final TimeLayout layout;
    private final FileQuery query;
    private final Notes notes;
    private @Nullable Row firstOpen;
    private boolean allDotted = true;
    private boolean allZoned = true;
    private int firstData = Integer.MAX_VALUE;

    /** How the dates fare when read in one order. */
    private static final class Reading {
        @Nullable
        LocalDate last;

        int flaws;
        boolean hasAskedDay;
    }

    TimeReader(Table table, TimeLayout layout) {
        this.table = table;
        this.layout = layout;
        query = table.query();
        notes = table.notes();
        table.sheet().body().get().forEach(this::count);
        remarks = new Remarks(table.sheet(), untimed, firstData);
        TimeRemarks said = new TimeRemarks(table, layout, remarks);
        String endsSaid = query.timeIs() == null ? said.ends() : null;
        boolean counted = layout.time().format() == TimeColumn.Format.COUNT;
        order = dateOrder();
        ends = timesAreEnds(endsSaid);
        countMinutes = counted ? countMinutes() : 0;
        firstCount = counted ? firstCount(endsSaid) : 0;
        statedZone = allZoned ? null : said.zone();
        onlyDay = layout.isDated() ? null : said.day();
    }

    /** Whether the rows are on known days. */
    boolean hasDays() {
        return layout.isDated() || onlyDay != null;
    }

    /** Null where the row has no time that can be read. */
    @Nullable
    Entry entry(Row row) {
        TimeLayout.Written written = layout.read(row);
        Stamp.Day writtenDay = written == null ? null : written.stamp().day();
        LocalDate day = writtenDay == null ? requireNonNullElse(onlyDay, NO_DAY) : writtenDay.read(order);
        if (written == null || day == null) {
            return null;
        }
        Stamp stamp = written.stamp();
        int second = written.count() == null
                ? requireNonNull(stamp.second())
                : (written.count() - firstCount) * countMinutes * 60;
        if (second == 0 && ends && midnights.areTwentyFour()) {
            second = Stamp.DAY_SECONDS;
        }
        // CET in a cell is a name, and so gives way to an offset that the file states.
        boolean named = stamp.zone() != null && !(stamp.zone() instanceof ZoneOffset);
        ZoneId zone = stamp.zone() == null
                        || (named && statedZone instanceof ZoneOffset && !statedZone.equals(ZoneOffset.UTC))
                ? statedZone
                : stamp.zone();
        return new Entry(
                row,
                layout.text(row),
                day,
                second,
                hasDays() ? Zones.placing(zone, query.timeZone(), day.atStartOfDay()) : null,
                layout.end() == null ? stamp.end() : layout.end().read(row));
    }

    /** The sender's day. A numbered period is on its row's even as the 25th hour, and an end at midnight closes the day before. */
    LocalDate localDay(Entry entry) {
        LocalDateTime time = entry.local().minusSeconds(ends ? 1 : 0);
        if (entry.zone() != null && query.timeZone() != null && !entry.zone().equals(query.timeZone())) {
            LocalDateTime last = entry.day().atTime(LocalTime.MAX);
            boolean runsOver = countMinutes > 0 && time.isAfter(last);
            return (runsOver ? time.minusHours(1) : time)
                    .atZone(entry.zone())
                    .withZoneSameInstant(query.timeZone())
                    .toLocalDate();
        }
        return countMinutes > 0 ? entry.day() : time.toLocalDate();
    }

    private void count(Row row) {
        boolean kept = table.keeps(row);
        TimeLayout.Written written = kept || Remarks.hasRoom(untimed) ? layout.read(row) : null;
        if (written == null) {
            if (Remarks.hasRoom(untimed) && !row.cells().equals(table.header().cells())) {
                untimed.add(row);
            }
            return;
        }
        firstData = Math.min(firstData, row.number());
        if (!kept) {
            return;
        }
        allZoned &= written.stamp().zone() instanceof ZoneOffset;
        if (written.stamp().zone() == null && layout.zone() != null) {
            notes.add("Zones that are not known are not used", Excerpt.of(row.cell(layout.zone())));
        }
        if (written.count() != null) {
            counts.accept(written.count());
        } else {
            clocks.accept(requireNonNull(written.stamp().second()));
            midnights.accept(written.stamp());
        }
        Stamp.Day day = written.stamp().day();
        if (day == null) {
            return;
        } else if (day.hasShortYear() && readings.isEmpty()) {
            notes.add("The year has two digits: " + Excerpt.of(layout.text(row)) + " is taken to be in "
                    + (2000 + day.year()));
        }
        if (day.open()) {
            allDotted &= day.dotted();
            firstOpen = firstOpen == null && day.first() != day.second() ? row : firstOpen;
        }
        for (Stamp.DateOrder order : Stamp.DateOrder.values()) {
            Reading reading = readings.computeIfAbsent(order, key -> new Reading());
            LocalDate date = day.read(order);
            boolean leaps =
                    date != null && reading.last != null && Math.abs(ChronoUnit.DAYS.between(reading.last, date)) > 1;
            reading.flaws += date == null || leaps ? 1 : 0;
            reading.hasAskedDay |= date != null && date.equals(query.date());
            reading.last = date == null ? reading.last : date;
        }
    }

    /** The order in which the dates exist and follow each other. With dots, the day comes first unless it cannot. */
    private Stamp.DateOrder dateOrder() {
        if (query.dateOrder() != null || firstOpen == null) {
            return requireNonNullElse(query.dateOrder(), Stamp.DateOrder.DMY);
        }
        Reading dayFirst = requireNonNull(readings.get(Stamp.DateOrder.DMY));
        Reading monthFirst = requireNonNull(readings.get(Stamp.DateOrder.MDY));
        int lead = monthFirst.flaws - dayFirst.flaws;
        if (lead == 0 && !allDotted) {
            lead = Boolean.compare(dayFirst.hasAskedDay, monthFirst.hasAskedDay);
        }
        if (allDotted ? dayFirst.last != null : lead > 0 || monthFirst.last == null) {
            return Stamp.DateOrder.DMY;
        } else if (lead < 0 || dayFirst.last == null) {
            return Stamp.DateOrder.MDY;
        }
        Stamp.Day day =
                requireNonNull(requireNonNull(layout.read(firstOpen)).stamp().day());
        String both = Stream.of(Stamp.DateOrder.values())
                .flatMap(order -> Stream.ofNullable(day.read(order)))
                .map(LocalDate::toString)
                .collect(Collectors.joining(" or "));
        throw new InvalidInputException(
                table.place(
                        firstOpen,
                        requireNonNullElse(layout.date(), layout.time()).index()),
                "the dates read both day first and month first: " + Excerpt.of(layout.text(firstOpen)) + " may be "
                        + both + ". Say which day it is with date=YYYY-MM-DD, or give dateOrder=DMY or dateOrder=MDY");
    }

    /** The number of a day's first period. */
    private int firstCount(@Nullable String endsSaid) {
        if (endsSaid != null && counts.getMin() == 0) {
            notes.add("The periods are numbered from 0, so the numbers are taken as starts, in spite of " + endsSaid);
        } else if (endsSaid == null
                && counts.getMin() > 1
                && counts.getMax() < 24
                && (layout.isDated() || query.date() != null)
                && query.timeIs() == null) {
            throw new InvalidInputException(
                    timePlace(),
                    "has neither a 0 nor a 1, so hour " + counts.getMin()
                            + " may begin or end at that time; give timeIs=START or timeIs=END");
        }
        return counts.getMin() == 0 || query.timeIs() == FileQuery.TimeIs.START ? 0 : 1;
    }

    /** The length of a numbered period. */
    private int countMinutes() {
        Heading heading = layout.time().heading();
        int most = counts.getMax() + (counts.getMin() == 0 ? 1 : 0);
        if (query.stepMinutes() != null) {
            return query.stepMinutes();
        } else if ((heading.saysHour() && !(layout.isDated() && Math.abs(most - 96) <= 4)) || heading.saysQuarter()) {
            return heading.saysHour() ? 60 : 15;
        }
        // Below a date, the numbers of a whole day tell the step; a day when the clocks change is an hour off.
        int minutes = IntStream.of(60, 30, 15, 10, 5)
                .filter(step -> layout.isDated() && Math.abs(most * step - 24 * 60) <= 60)
                .findFirst()
                .orElse(60);
        if (minutes == 60 && most > 25 && (layout.isDated() || Math.abs(most - 96) <= 4)) {
            throw new InvalidInputException(
                    timePlace(), "numbers " + most + " periods, and does not say how long they are; give stepMinutes");
        }
        notes.add("The numbered periods are taken to last " + minutes + " minutes; stepMinutes says otherwise");
        return minutes;
    }

    /** Whether a row's time is the end of its period: by its heading or a remark, or as the days run from after 00:00 to 24:00. */
    private boolean timesAreEnds(@Nullable String said) {
        if (query.timeIs() != null || clocks.getCount() == 0) {
            return query.timeIs() == FileQuery.TimeIs.END && clocks.getCount() > 0;
        }
        boolean spans = layout.end() != null || layout.time().sample().stream().anyMatch(stamp -> stamp.end() != null);
        boolean upTo24 =
                midnights.mustBeEnds() || (clocks.getMax() == Stamp.DAY_SECONDS && clocks.getMin() > 0 && startsADay());
        if (spans || !(upTo24 || said != null || layout.time().heading().saysEnd())) {
            if (!spans && midnights.closeTheDays()) {
                notes.add(
                        "The times run from one step after midnight to 00:00; if they are the ends of their periods, give timeIs=END");
            }
            return false;
        }
        notes.add("The times are taken as the ends of their periods, as "
                + (upTo24 ? "the days run to 24:00" : said == null ? "their heading says" : said + " says")
                + "; timeIs=START takes them as starts");
        return true;
    }

    private boolean startsADay() {
        List<Stamp> sample = layout.time().sample();
        boolean longerThanADay = clocks.getCount() * clocks.getMin() >= Stamp.DAY_SECONDS - 3600;
        return clocks.getMin() <= 60 * FileQuery.LONGEST_STEP
                && (longerThanADay || Objects.equals(sample.get(0).second(), clocks.getMin()));
    }

    private String timePlace() {
        return table.place(table.header(), layout.time().index());
    }
}
