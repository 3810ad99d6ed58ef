package org.chpscheduler.formats.layout;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import one.util.streamex.IntStreamEx;
import one.util.streamex.StreamEx;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Heading;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.cell.Words;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.model.schema.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Learns what only all rows can tell: the order of day and month, where counts begin, and which end of a period a time is. */
final class TimeTally {
    private static final int MOST_HOURS = 25;

    private final TimeColumns times;
    private final Table table;
    private final FileQuery query;
    private final List<Row> untimed = new ArrayList<>();
    private final Reading dayFirst = new Reading(Stamp.DateOrder.DMY);
    private final Reading monthFirst = new Reading(Stamp.DateOrder.MDY);

    /** Or the numbers of periods. */
    private final IntSummaryStatistics clocks = new IntSummaryStatistics();

    private final Midnights midnights = new Midnights();
    private @Nullable Row firstOpen;
    private boolean allDotted = true;
    private boolean allZoned = true;
    private int firstData = Integer.MAX_VALUE;

    /** How the dates fare when read in one order. */
    private final class Reading {
        final Stamp.DateOrder order;
        /** The highest number of a period with a value, on each day. */
        final NavigableMap<LocalDate, Integer> highest = new TreeMap<>();

        @Nullable
        LocalDate last;

        int flaws;
        boolean hasAskedDay;

        Reading(Stamp.DateOrder order) {
            this.order = order;
        }

        void take(Stamp.Day day, int count) {
            LocalDate date = day.read(order);
            flaws += date == null || (last != null && Math.abs(ChronoUnit.DAYS.between(last, date)) > 1) ? 1 : 0;
            if (date != null) {
                hasAskedDay |= date.equals(query.date);
                highest.merge(date, count, Math::max);
                last = date;
            }
        }
    }

    TimeTally(TimeColumns times) {
        this.times = times;
        table = times.table();
        query = table.query();
        table.sheet().body().get().forEach(this::take);
    }

    Layout layout() {
        Remarks remarks = new Remarks(table, untimed, firstData);
        TimeRemarks said = new TimeRemarks(times, remarks);
        String endsSaid = said.ends();
        Reading dates = dates();
        boolean ends = !times.time().isCount() && clocks.getCount() > 0 && timesAreEnds(endsSaid);
        Layout.Counting counting = times.time().isCount() ? counting(dates, endsSaid) : null;
        ZoneId zone = allZoned ? null : query.fileTimeZone == null ? said.zone() : query.fileTimeZone;
        LocalDate day = times.isDated() ? null : said.day();
        return new Layout(times, remarks, dates.order, ends, ends && midnights.areTwentyFour(), counting, zone, day);
    }

    private void take(Row row) {
        boolean kept = table.keeps(row);
        boolean room = untimed.size() < Remarks.MOST_ROWS;
        Stamp stamp = kept || room ? times.read(row) : null;
        if (stamp == null && room && !row.cells().equals(table.header().cells())) {
            untimed.add(row);
        }
        firstData = stamp == null ? firstData : Math.min(firstData, row.number());
        if (stamp == null || !kept) {
            return;
        }
        allZoned &= stamp.zone() instanceof ZoneOffset;
        if (stamp.zone() == null && times.zone() != null && query.fileTimeZone == null) {
            String name = Excerpt.of(row.cell(times.zone()));
            table.warn("Zones that are not known are not used; fileTimeZone names one", name);
        }
        clocks.accept(stamp.clock());
        midnights.accept(stamp);
        Stamp.Day day = stamp.day();
        if (day == null) {
            return;
        }
        if (day.hasShortYear() && dayFirst.last == null && dayFirst.flaws == 0) {
            table.warn("The year has two digits: " + Excerpt.of(times.text(row)) + " is taken to be in "
                    + (2000 + day.year()));
        }
        allDotted &= !day.open() || day.dotted();
        firstOpen = firstOpen == null && day.open() && day.first() != day.second() ? row : firstOpen;
        boolean valued = times.time().isCount()
                && (table.targets().isEmpty() || !table.values(row).stream().allMatch(CellText::isVoid));
        dayFirst.take(day, valued ? stamp.clock() : 0);
        monthFirst.take(day, valued ? stamp.clock() : 0);
    }

    /** The order in which the dates exist and follow each other. With dots, the day comes first unless it cannot. */
    private Reading dates() {
        if (query.dateOrder != null || firstOpen == null) {
            return query.dateOrder == Stamp.DateOrder.MDY ? monthFirst : dayFirst;
        }
        int lead = monthFirst.flaws - dayFirst.flaws;
        if (lead == 0 && !allDotted) {
            lead = Boolean.compare(dayFirst.hasAskedDay, monthFirst.hasAskedDay);
        }
        if (allDotted ? dayFirst.last != null : lead > 0 || monthFirst.last == null) {
            return dayFirst;
        } else if (lead < 0 || dayFirst.last == null) {
            return monthFirst;
        }
        Stamp.Day day = requireNonNull(requireNonNull(times.read(firstOpen)).day());
        String both =
                StreamEx.of(Stamp.DateOrder.values()).map(day::read).nonNull().joining(" or ");
        int column = requireNonNullElse(times.date(), times.time()).index();
        throw new InvalidInputException(
                table.place(firstOpen, column),
                "the dates read both day first and month first: " + Excerpt.of(times.text(firstOpen)) + " may be "
                        + both + ". Say which day it is with date=YYYY-MM-DD, or give dateOrder=DMY or dateOrder=MDY");
    }

    /** Whole days of hours may come before those of shorter periods. */
    private Layout.Counting counting(Reading dates, @Nullable String endsSaid) {
        int minutes = query.stepMinutes == null ? countMinutes() : query.stepMinutes;
        int least = clocks.getMin();
        boolean open = endsSaid == null && query.timeIs == null && (times.isDated() || query.date != null);
        if (endsSaid != null && least == 0) {
            table.warn("The periods are numbered from 0, so the numbers are taken as starts, in spite of " + endsSaid);
        } else if (open && least > 1 && clocks.getMax() < 24) {
            String doubt = "has neither a 0 nor a 1, so hour " + least + " may begin or end at that time";
            throw table.stopAt(times.time().index(), doubt + "; give timeIs=START or timeIs=END");
        }
        dates.highest.values().removeIf(most -> most >= 22 && most <= MOST_HOURS);
        Map.Entry<LocalDate, Integer> turn = dates.highest.firstEntry();
        LocalDate finerFrom =
                turn != null && turn.getValue() > MOST_HOURS && minutes < 60 ? turn.getKey() : LocalDate.MIN;
        return new Layout.Counting(least == 0 || query.timeIs == FileQuery.TimeIs.START ? 0 : 1, minutes, finerFrom);
    }

    private int countMinutes() {
        Heading heading = times.time().heading();
        int most = clocks.getMax() + (clocks.getMin() == 0 ? 1 : 0);
        boolean quarters = Math.abs(most - 96) <= 4;
        if ((heading.saysHour() && !(times.isDated() && quarters)) || heading.says(Words.QUARTER)) {
            return heading.saysHour() ? 60 : 15;
        }
        // Below a date, the numbers of a whole day tell the step; a day when the clocks change is an hour off.
        IntPredicate fillsDay = step -> times.isDated() && Math.abs(most * step - 24 * 60) <= 60;
        int minutes = IntStreamEx.of(60, 30, 15, 10, 5).findFirst(fillsDay).orElse(60);
        if (minutes == 60 && most > MOST_HOURS && (times.isDated() || quarters)) {
            String doubt = "numbers " + most + " periods, and does not say how long they are";
            throw table.stopAt(times.time().index(), doubt + "; give stepMinutes");
        }
        table.warn("The numbered periods are taken to last " + minutes + " minutes; stepMinutes says otherwise");
        return minutes;
    }

    /** By their heading or a remark, or as the days run from after 00:00 to 24:00. */
    private boolean timesAreEnds(@Nullable String said) {
        if (query.timeIs != null || times.hasSpans()) {
            return query.timeIs == FileQuery.TimeIs.END;
        }
        int first = clocks.getMin();
        boolean startsADay = clocks.getCount() * first >= Stamp.DAY_SECONDS - 3600
                || times.time().sample().get(0).clock() == first;
        boolean afterMidnight = first > 0 && first <= 60 * FileQuery.LONGEST_STEP && startsADay;
        boolean upTo24 = midnights.mustBeEnds() || (afterMidnight && clocks.getMax() == Stamp.DAY_SECONDS);
        if (upTo24 || said != null) {
            String cause = upTo24 ? "the days run to 24:00" : said + " says";
            table.warn("The times are taken as the ends of their periods, as " + cause
                    + "; timeIs=START takes them as starts");
        } else if (midnights.closeTheDays()) {
            table.warn(
                    "The times run from one step after midnight to 00:00; if they are the ends of their periods, give timeIs=END");
        }
        return upTo24 || said != null;
    }
}
