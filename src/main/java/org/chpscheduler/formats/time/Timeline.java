package org.chpscheduler.formats.time;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

/** The rows in order of time, checked to follow each other at one step. */
public final class Timeline {
    private static final DateTimeFormatter SHOWN = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    private final Selection selection;
    private final TimeLayout layout;
    private final TimeReader times;
    private final Table table;
    private final FileQuery query;
    private final Faults faults;
    private final Notes notes;
    private final List<Clocks.Placed> rows;
    private final Duration step;

    public Timeline(TimeAxis axis) {
        table = axis.table;
        layout = axis.layout;
        times = axis.times();
        query = table.query();
        faults = table.faults();
        notes = table.notes();
        selection = new Selection(table, layout, times);
        rows = new Clocks(table, layout, times, this::refuse).place(selection.entries);
        if (rows.isEmpty()) {
            throw faults.stopAt(place(selection.entries.get(0)), "no row has both a time that exists and a value");
        }
        step = findStep();
        for (int i = 1; i < rows.size(); i++) {
            checkGap(rows.get(i - 1), rows.get(i));
        }
        if (rows.size() > Limits.STORED_PERIODS) {
            faults.add("row " + rows.get(Limits.STORED_PERIODS).entry().row().number(), selection.tooLong());
        }
        rows.forEach(this::checkEnd);
        if (query.date() != null && layout.isDated()) {
            checkWholeDay();
        } else {
            selection.irregular.checkEdges(
                    isMidnight(rows.get(0).start()),
                    isMidnight(rows.get(rows.size() - 1).start().plus(step)));
        }
    }

    /** Each holds a cell for each of the table's targets. */
    public List<Row> rows() {
        return rows.stream().map(row -> row.entry().row()).toList();
    }

    public int stepMinutes() {
        return (int) step.toMinutes();
    }

    /** Null, with a warning where the file has dates, unless the times have a zone. */
    public @Nullable String start() {
        if (rows.get(0).entry().zone() != null) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                    shown(rows.get(0).start()));
        } else if (times.hasDays()) {
            notes.add("The times have no offset, so the profile has no start; give timeZone to place them");
        }
        return null;
    }

    private Duration findStep() {
        Entry first = rows.get(0).entry();
        OptionalLong gap = Clocks.usualGap(
                rows.stream().mapToLong(row -> row.start().toEpochSecond()).toArray());
        long seconds;
        if (times.countMinutes > 0 || query.stepMinutes() != null) {
            seconds = 60L * requireNonNullElse(query.stepMinutes(), times.countMinutes);
        } else if (gap.isPresent()) {
            seconds = gap.getAsLong();
        } else if (first.end() != null && first.end().second() != null) {
            seconds = Math.floorMod(first.end().second() - first.second(), Stamp.DAY_SECONDS);
        } else {
            seconds = 3600;
            notes.add("One row shows no step, so it is taken to last 60 minutes; stepMinutes says otherwise");
        }
        if (seconds % 60 != 0 || seconds < 60L * FileQuery.SHORTEST_STEP || seconds > 60L * FileQuery.LONGEST_STEP) {
            throw faults.stopAt(
                    place(rows.get(Math.min(1, rows.size() - 1)).entry()),
                    "the rows are " + minutes(Duration.ofSeconds(seconds))
                            + " apart; a step must be whole minutes, from " + FileQuery.SHORTEST_STEP + " to "
                            + FileQuery.LONGEST_STEP);
        }
        return Duration.ofSeconds(seconds);
    }

    private void checkGap(Clocks.Placed before, Clocks.Placed row) {
        Duration gap = Duration.between(before.start(), row.start());
        String other = "row " + before.entry().row().number();
        String clocks =
                row.entry().zone() == null && layout.isDated() ? ". If the clocks change here, give timeZone" : "";
        if (gap.isZero()) {
            refuse(
                    row.entry(),
                    "repeats the time of " + other + "; remove one, or pick one area's rows with where=COLUMN:VALUE"
                            + clocks);
        } else if (gap.toSeconds() % step.toSeconds() != 0) {
            refuse(
                    row.entry(),
                    "comes " + minutes(gap) + " after " + other + ", where the step is " + minutes(step)
                            + "; give all rows one step");
        } else if (!gap.equals(step)) {
            refuse(
                    row.entry(),
                    "follows " + other + ", so " + missing(before.start().plus(step), gap.dividedBy(step) - 1, row)
                            + clocks);
        }
    }

    private String missing(ZonedDateTime from, long count, Clocks.Placed beside) {
        String when;
        if (times.countMinutes > 0 && !layout.isDated()) {
            when = "the number " + (count == 1 ? "between them" : "after that one");
        } else {
            ZonedDateTime time = from.withZoneSameInstant(beside.start().getZone());
            boolean twice = time.getZone()
                            .getRules()
                            .getValidOffsets(time.toLocalDateTime())
                            .size()
                    > 1;
            when = (layout.isDated() ? SHOWN.format(time) : time.toLocalTime())
                    + (twice ? " at " + time.getOffset() + ", an hour that the clocks repeat," : "");
        }
        return count == 1
                ? "the row for " + when + " is missing; add it"
                : count + " rows from " + when + " on are missing; add them";
    }

    /** An end agrees if it is a step after the start, on the clock or in fact. It may also be the period's last minute. */
    private void checkEnd(Clocks.Placed row) {
        Stamp end = row.entry().end();
        if (end == null) {
            return;
        }
        ZonedDateTime due = row.start().plus(step);
        int second = requireNonNullElse(end.second(), 0);
        LocalDate day = end.day() == null ? null : end.day().read(times.order);
        boolean agrees = Stream.of(
                        row.start().toLocalDateTime().plus(step),
                        due.withZoneSameInstant(requireNonNullElse(end.zone(), due.getZone()))
                                .toLocalDateTime())
                .flatMap(time -> Stream.of(time, time.minusMinutes(1)))
                .anyMatch(time -> day == null
                        ? time.toLocalTime().toSecondOfDay() == second % Stamp.DAY_SECONDS
                        : time.equals(day.atStartOfDay().plusSeconds(second)));
        if (!agrees) {
            notes.add(
                    "The end is not " + minutes(step) + " after the start, and the start decides",
                    "row " + row.entry().row().number());
        }
    }

    /** A file that is shorter than a day is taken as it is. */
    private void checkWholeDay() {
        LocalDate day = requireNonNull(query.date());
        Clocks.Placed first = rows.get(0);
        Clocks.Placed last = rows.get(rows.size() - 1);
        ZonedDateTime begin = day.atStartOfDay(shown(first.start()).getZone());
        ZonedDateTime end = day.plusDays(1).atStartOfDay(shown(last.start()).getZone());
        long lackingBefore = Duration.between(begin, first.start()).dividedBy(step);
        long lackingAfter = Duration.between(last.start().plus(step), end).dividedBy(step);
        if (query.timeZone() == null && ZoneOffset.UTC.equals(first.entry().zone())) {
            notes.add("The day runs from midnight in UTC; give timeZone for a local day");
        }
        if (lackingBefore <= 0 && lackingAfter <= 0) {
            return;
        }
        selection.irregular.blameNeighbours();
        if (selection.rowsOnOtherDays() == 0
                || selection.rowsOnOtherDays() + rows.size()
                        < Duration.ofDays(1).dividedBy(step)) {
            notes.add("The file covers only a part of " + day + ", from "
                    + shown(first.start()).toLocalTime() + " to "
                    + shown(last.start().plus(step)).toLocalTime());
            return;
        }
        if (lackingBefore > 0) {
            refuse(
                    first.entry(),
                    "is the first of " + day + ", so "
                            + missing(first.start().minus(step.multipliedBy(lackingBefore)), lackingBefore, first));
        }
        if (lackingAfter > 0) {
            refuse(
                    last.entry(),
                    "is the last of " + day + ", so " + missing(last.start().plus(step), lackingAfter, last));
        }
    }

    private boolean isMidnight(ZonedDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT);
    }

    private ZonedDateTime shown(ZonedDateTime time) {
        return query.timeZone() == null ? time : time.withZoneSameInstant(query.timeZone());
    }

    private void refuse(Entry entry, String detail) {
        faults.add(place(entry), Excerpt.of(entry.label()) + " " + detail);
    }

    private String place(Entry entry) {
        return table.place(entry.row(), layout.time().index());
    }

    private static String minutes(Duration span) {
        return span.toSeconds() % 60 == 0
                ? Wording.count(span.toMinutes()) + " minutes"
                : span.toSeconds() + " seconds";
    }
}
