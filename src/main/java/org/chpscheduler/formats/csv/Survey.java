package org.chpscheduler.formats.csv;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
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
import org.chpscheduler.model.check.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** What only the whole file can tell: the order of day and month, where its counts begin, and which end of a period a time is. */
final class Survey {
    private final Map<CsvQuery.DateOrder, Reading> readings = new EnumMap<>(CsvQuery.DateOrder.class);
    private final IntSummaryStatistics counts = new IntSummaryStatistics();
    private final IntSummaryStatistics clocks = new IntSummaryStatistics();
    private final Table table;
    private final TimeLayout layout;
    private final CsvQuery query;
    private final Notes notes;
    private @Nullable Row firstOpen;
    private boolean allDotted = true;

    /** How the dates fare when read in one order. */
    private static final class Reading {
        @Nullable
        LocalDate last;

        int flaws;
        boolean hasAskedDay;
    }

    Survey(Table table, TimeLayout layout, CsvQuery query, Notes notes) {
        this.table = table;
        this.layout = layout;
        this.query = query;
        this.notes = notes;
        table.rows().forEach(this::count);
    }

    private void count(Row row) {
        TimeLayout.Written written = layout.read(row);
        if (written == null) {
            return;
        } else if (written.count() != null) {
            counts.accept(written.count());
        } else {
            clocks.accept(requireNonNull(written.stamp().second()));
        }
        Stamp.Day day = written.stamp().day();
        if (day == null) {
            return;
        }
        if (day.open()) {
            allDotted &= day.dotted();
            firstOpen = firstOpen == null && day.first() != day.second() ? row : firstOpen;
        }
        for (CsvQuery.DateOrder order : CsvQuery.DateOrder.values()) {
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
    CsvQuery.DateOrder dateOrder() {
        if (query.dateOrder() != null || firstOpen == null) {
            return requireNonNullElse(query.dateOrder(), CsvQuery.DateOrder.DMY);
        }
        Reading dayFirst = requireNonNull(readings.get(CsvQuery.DateOrder.DMY));
        Reading monthFirst = requireNonNull(readings.get(CsvQuery.DateOrder.MDY));
        int lead = monthFirst.flaws - dayFirst.flaws;
        if (lead == 0 && !allDotted) {
            lead = Boolean.compare(dayFirst.hasAskedDay, monthFirst.hasAskedDay);
        }
        if (allDotted ? dayFirst.last != null : lead > 0 || monthFirst.last == null) {
            return CsvQuery.DateOrder.DMY;
        } else if (lead < 0 || dayFirst.last == null) {
            return CsvQuery.DateOrder.MDY;
        }
        Stamp.Day day =
                requireNonNull(requireNonNull(layout.read(firstOpen)).stamp().day());
        String both = Stream.of(CsvQuery.DateOrder.values())
                .flatMap(order -> Stream.ofNullable(day.read(order)))
                .map(LocalDate::toString)
                .collect(Collectors.joining(" or "));
        throw new InvalidInputException(
                table.sheet()
                        .place(
                                firstOpen,
                                requireNonNullElse(layout.date(), layout.time()).index()),
                "the dates read both day first and month first: " + Excerpt.of(layout.text(firstOpen)) + " may be "
                        + both + ". Say which day it is with date=YYYY-MM-DD, or give dateOrder=DMY or dateOrder=MDY");
    }

    /** The number of a day's first period. */
    int firstCount() {
        if (counts.getMin() > 1
                && counts.getMax() < 24
                && (layout.isDated() || query.date() != null)
                && query.timeIs() == null) {
            throw new InvalidInputException(
                    timePlace(),
                    "has neither a 0 nor a 1, so hour " + counts.getMin()
                            + " may begin or end at that time; give timeIs=START or timeIs=END");
        }
        return counts.getMin() == 0 || query.timeIs() == CsvQuery.TimeIs.START ? 0 : 1;
    }

    /** The length of a numbered period. */
    int countMinutes() {
        Heading heading = layout.time().heading();
        int most = counts.getMax() + (counts.getMin() == 0 ? 1 : 0);
        if (query.stepMinutes() != null) {
            return query.stepMinutes();
        } else if (heading.saysHour() || heading.saysQuarter()) {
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

    /** Whether a row's time is the end of its period: by its heading, or as the days run from after 00:00 to 24:00. */
    boolean timesAreEnds() {
        if (query.timeIs() != null || clocks.getCount() == 0) {
            return query.timeIs() == CsvQuery.TimeIs.END && clocks.getCount() > 0;
        }
        boolean spans = layout.end() != null || layout.time().sample().stream().anyMatch(stamp -> stamp.end() != null);
        boolean upTo24 = clocks.getMax() == Stamp.DAY_SECONDS && clocks.getMin() > 0 && startsADay();
        if (spans || !(upTo24 || layout.time().heading().saysEnd())) {
            return false;
        }
        notes.add("The times are taken as the ends of their periods, as "
                + (upTo24 ? "the days run to 24:00" : "their heading says") + "; timeIs=START takes them as starts");
        return true;
    }

    private boolean startsADay() {
        List<Stamp> sample = layout.time().sample();
        boolean longerThanADay = clocks.getCount() * clocks.getMin() >= Stamp.DAY_SECONDS - 3600;
        return clocks.getMin() <= 60 * CsvQuery.LONGEST_STEP
                && (longerThanADay || Objects.equals(sample.get(0).second(), clocks.getMin()));
    }

    private String timePlace() {
        return table.sheet().place(table.sheet().header(), layout.time().index());
    }
}
