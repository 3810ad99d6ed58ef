package org.chpscheduler.formats.time;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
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
    private final ZonedDateTime end;
    private final List<Period> periods = new ArrayList<>();

    /** One step of the profile: the cells for the targets, which are none in a gap, and how long their row lasts. */
    public record Period(Row row, int minutes) {}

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
        // Where times are ends, a row lasts since the one before it, so they are measured backwards.
        List<Clocks.Placed> measured = new ArrayList<>(rows);
        if (times.ends) {
            Collections.reverse(measured);
        }
        Steps steps = new Steps(
                measured.stream()
                        .mapToLong(row -> row.start().toEpochSecond() * (times.ends ? -1 : 1))
                        .toArray(),
                measured.stream()
                        .mapToLong(row -> times.ends ? 0 : row.entry().length())
                        .toArray(),
                60L * requireNonNullElse(query.stepMinutes(), times.countMinutes),
                query);
        step = checked(steps);
        long[] lengths = steps.lengths(steps.isShown() && !(query.keepGaps() && query.stepMinutes() != null));
        ZonedDateTime due = null;
        for (int i = 0; i < rows.size(); i++) {
            Duration length = Duration.ofSeconds(lengths[times.ends ? rows.size() - 1 - i : i]);
            if (times.ends) {
                rows.set(
                        i,
                        new Clocks.Placed(
                                rows.get(i).entry(),
                                rows.get(i).start().plus(step).minus(length)));
            }
            if (due != null) {
                checkGap(rows.get(i - 1), due, rows.get(i));
            }
            checkEnd(rows.get(i), length);
            add(rows.get(i).entry().row(), length, length.dividedBy(step));
            due = rows.get(i).start().plus(length);
        }
        end = requireNonNull(due);
        if (query.date() != null && layout.isDated()) {
            checkWholeDay();
        } else {
            selection.irregular.checkEdges(isMidnight(rows.get(0).start()), isMidnight(end));
        }
    }

    public List<Period> periods() {
        return periods;
    }

    private void add(Row row, Duration length, long count) {
        long all = periods.size() + count;
        if (all > Limits.STORED_PERIODS || all * table.targets().size() > Limits.VALUES) {
            throw faults.stopAt("row " + row.number(), selection.tooLong());
        } else if (!length.equals(step)
                && (periods.isEmpty() || periods.get(periods.size() - 1).minutes() != length.toMinutes())) {
            notes.add(
                    "Rows that last longer than the finest step, of " + minutes(step)
                            + ", hold for each of their steps",
                    minutes(length) + " from row " + row.number());
        }
        periods.addAll(Collections.nCopies((int) count, new Period(row, (int) length.toMinutes())));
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

    private Duration checked(Steps steps) {
        long seconds = steps.step;
        if (steps.assumed) {
            notes.add("The rows are too few to show a step, so each is taken to last " + seconds / 60
                    + " minutes; stepMinutes says otherwise");
        } else if (query.keepGaps() && seconds > 3600 && query.stepMinutes() == null) {
            notes.add("Each row is taken to last " + minutes(Duration.ofSeconds(seconds))
                    + "; if rows are missing between them, give stepMinutes");
        }
        if (seconds % 60 != 0 || seconds < 60L * FileQuery.SHORTEST_STEP || seconds > 60L * FileQuery.LONGEST_STEP) {
            throw faults.stopAt(
                    place(rows.get(Math.min(1, rows.size() - 1)).entry()),
                    "the rows are " + minutes(Duration.ofSeconds(seconds))
                            + " apart; a step must be whole minutes, from " + FileQuery.SHORTEST_STEP + " to "
                            + FileQuery.LONGEST_STEP
                            + (query.keepGaps() ? ". If rows are missing, give stepMinutes" : ""));
        }
        return Duration.ofSeconds(seconds);
    }

    private void checkGap(Clocks.Placed before, ZonedDateTime due, Clocks.Placed row) {
        long lacking = Duration.between(due, row.start()).dividedBy(step);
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
        } else if (lacking > 0 && query.keepGaps()) {
            add(row.entry().row().with(List.of()), step, lacking);
            notes.add(
                    "Rows that are missing leave gaps",
                    lacking + " before row " + row.entry().row().number());
        } else if (lacking > 0) {
            refuse(
                    row.entry(),
                    "follows " + other + ", so " + missing(due, lacking, row) + ", or give gaps=keep" + clocks);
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
    private void checkEnd(Clocks.Placed row, Duration length) {
        Stamp end = row.entry().end();
        if (end == null) {
            return;
        }
        ZonedDateTime due = row.start().plus(length);
        int second = requireNonNullElse(end.second(), 0);
        LocalDate day = end.day() == null ? null : end.day().read(times.order);
        boolean agrees = Stream.of(
                        row.start().toLocalDateTime().plus(length),
                        due.withZoneSameInstant(requireNonNullElse(end.zone(), due.getZone()))
                                .toLocalDateTime())
                .flatMap(time -> Stream.of(time, time.minusMinutes(1)))
                .anyMatch(time -> day == null
                        ? time.toLocalTime().toSecondOfDay() == second % Stamp.DAY_SECONDS
                        : time.equals(day.atStartOfDay().plusSeconds(second)));
        if (!agrees) {
            notes.add(
                    "The end is not " + minutes(length) + " after the start, and the start decides",
                    "row " + row.entry().row().number());
        }
    }

    /** A file that is shorter than a day is taken as it is. */
    private void checkWholeDay() {
        LocalDate day = requireNonNull(query.date());
        Clocks.Placed first = rows.get(0);
        Clocks.Placed last = rows.get(rows.size() - 1);
        ZonedDateTime begin = day.atStartOfDay(shown(first.start()).getZone());
        ZonedDateTime next = day.plusDays(1).atStartOfDay(shown(last.start()).getZone());
        long lackingBefore = Duration.between(begin, first.start()).dividedBy(step);
        long lackingAfter = Duration.between(end, next).dividedBy(step);
        if (query.timeZone() == null && ZoneOffset.UTC.equals(first.entry().zone())) {
            notes.add("The day runs from midnight in UTC; give timeZone for a local day");
        }
        if (lackingBefore <= 0 && lackingAfter <= 0) {
            return;
        }
        selection.irregular.blameNeighbours();
        if (query.keepGaps()
                || selection.rowsOnOtherDays() == 0
                || selection.rowsOnOtherDays() + rows.size()
                        < Duration.ofDays(1).dividedBy(step)) {
            notes.add("The file covers only a part of " + day + ", from "
                    + shown(first.start()).toLocalTime() + " to "
                    + shown(end).toLocalTime());
            return;
        }
        if (lackingBefore > 0) {
            refuse(
                    first.entry(),
                    "is the first of " + day + ", so "
                            + missing(first.start().minus(step.multipliedBy(lackingBefore)), lackingBefore, first));
        }
        if (lackingAfter > 0) {
            refuse(last.entry(), "is the last of " + day + ", so " + missing(end, lackingAfter, last));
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
