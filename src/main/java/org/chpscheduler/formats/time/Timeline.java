package org.chpscheduler.formats.time;

import static java.time.temporal.ChronoUnit.SECONDS;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import one.util.streamex.StreamEx;
import org.apache.commons.lang3.math.NumberUtils;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.layout.Layout;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** The rows in order of time, as periods of one step. Lengths are in seconds. */
public final class Timeline {
    private static final DateTimeFormatter SHOWN = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    private final Layout layout;
    private final Table table;
    private final FileQuery query;
    private final Selection selection;
    private final List<Clocks.Placed> rows;
    private final List<Period> periods = new ArrayList<>();
    private final long step;
    private ZonedDateTime end;

    /** One step of the profile: the cells for the targets, which are none in a gap, and how long their row lasts. */
    public record Period(Row row, int minutes) {}

    public Timeline(Layout layout) {
        this.layout = layout;
        table = layout.table();
        query = table.query();
        selection = new Selection(layout);
        rows = new Clocks(layout, this::refuse).place(selection.entries);
        if (rows.isEmpty()) {
            throw table.faults()
                    .stopAt(place(selection.entries.get(0)), "no row has both a time that exists and a value");
        }
        Layout.Counting counting = layout.counting();
        long[] stated = each(row -> counting == null
                ? row.entry().length()
                : counting.secondsOn(row.entry().day()));
        long counted = counting == null ? 0 : NumberUtils.min(stated);
        long[] walls = each(row -> row.start().toLocalDateTime().toEpochSecond(ZoneOffset.UTC));
        Steps steps = new Steps(each(row -> row.start().toEpochSecond()), walls, stated, counted, query);
        step = steps.step;
        checkStep(steps.assumed);
        long[] lengths = steps.lengths();
        end = rows.get(0).start();
        for (int i = 0; i < rows.size(); i++) {
            Permit.check();
            if (i > 0) {
                checkGap(rows.get(i - 1), rows.get(i));
            }
            end = rows.get(i).start().plusSeconds(lengths[i]);
            checkEnd(rows.get(i), lengths[i]);
            add(rows.get(i).entry().row(), lengths[i], lengths[i] / step);
        }
        if (query.date != null && layout.times().isDated()) {
            checkWholeDay(query.date);
        } else {
            LocalTime begin = rows.get(0).start().toLocalTime();
            selection.irregular.checkEdges(
                    begin.equals(LocalTime.MIN), end.toLocalTime().equals(LocalTime.MIN));
        }
    }

    /** The first and the last local day of all rows; none where they have no date. */
    public static List<LocalDate> days(Layout layout) {
        StreamEx<Entry> entries =
                layout.table().rows().map(row -> Entry.of(row, layout)).nonNull();
        TreeSet<LocalDate> days = entries.map(entry -> entry.localDay(layout)).toCollection(TreeSet::new);
        return layout.hasDays() && !days.isEmpty() ? List.of(days.first(), days.last()) : List.of();
    }

    public List<Period> periods() {
        return periods;
    }

    public int stepMinutes() {
        return (int) (step / 60);
    }

    /** Null, with a warning where the file has dates, unless the times have a zone. */
    public @Nullable String start() {
        if (rows.get(0).entry().zone() != null) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                    shown(rows.get(0).start()));
        } else if (layout.hasDays()) {
            table.warn("The times have no offset, so the profile has no start; give timeZone to place them");
        }
        return null;
    }

    /** The same for two timelines just where their periods are. */
    public String span() {
        ZonedDateTime first = shown(rows.get(0).start().withZoneSameInstant(ZoneOffset.UTC));
        return periods.size() + " periods of " + minutes(step) + " from " + SHOWN.format(first);
    }

    private long[] each(ToLongFunction<Clocks.Placed> figure) {
        Permit.check();
        return rows.stream().mapToLong(figure).toArray();
    }

    private void add(Row row, long length, long count) {
        long all = periods.size() + count;
        boolean turns = periods.isEmpty() || periods.get(periods.size() - 1).minutes() != length / 60;
        if (all > Limits.STORED_PERIODS || all * table.used().size() > Limits.VALUES) {
            throw selection.tooLong(row);
        } else if (turns && length != step) {
            String rule = "Rows that last longer than the finest step, of " + minutes(step);
            table.warn(rule + ", hold for each of their steps", minutes(length) + " from row " + row.number());
        }
        periods.addAll(Collections.nCopies((int) count, new Period(row, (int) (length / 60))));
    }

    private void checkStep(boolean assumed) {
        if (step % 60 != 0 || step < 60 * FileQuery.SHORTEST_STEP || step > 60 * FileQuery.LONGEST_STEP) {
            String rule =
                    "a step must be whole minutes, from " + FileQuery.SHORTEST_STEP + " to " + FileQuery.LONGEST_STEP;
            String remedy = query.keepGaps ? ". If rows are missing, give stepMinutes" : "";
            String place = place(rows.get(Math.min(1, rows.size() - 1)).entry());
            throw table.faults().stopAt(place, "the rows are " + minutes(step) + " apart; " + rule + remedy);
        } else if (assumed) {
            table.warn("The rows are too few to show a step, so each is taken to last " + minutes(step)
                    + "; stepMinutes says otherwise");
        } else if (query.keepGaps && stepMinutes() > 60 && query.stepMinutes == null) {
            table.warn("Each row is taken to last " + minutes(step) + "; if rows are missing, give stepMinutes");
        }
    }

    private void checkGap(Clocks.Placed before, Clocks.Placed row) {
        if (end.isEqual(row.start())) {
            return;
        }
        Entry entry = row.entry();
        long lacking = SECONDS.between(end, row.start()) / step;
        long gap = SECONDS.between(before.start(), row.start());
        String other = "row " + before.entry().row().number();
        String clocks =
                entry.zone() == null && layout.times().isDated() ? ". If the clocks change here, give timeZone" : "";
        if (gap == 0) {
            String remedy = "; remove one, or pick rows with where=COLUMN:VALUE, where a value may end in *";
            refuse(entry, "repeats the time of " + other + remedy + clocks);
        } else if (gap % step != 0) {
            String rule = ", where the step is " + minutes(step) + "; give all rows one step";
            refuse(entry, "comes " + minutes(gap) + " after " + other + rule);
        } else if (lacking > 0 && query.keepGaps) {
            add(entry.row().with(List.of()), step, lacking);
            table.warn("Rows that are missing leave gaps", lacking + " after " + other);
        } else if (lacking > 0) {
            refuse(entry, "follows " + other + ", so " + missing(end, lacking, row) + clocks);
        }
    }

    private String missing(ZonedDateTime from, long count, Clocks.Placed beside) {
        ZonedDateTime time = from.withZoneSameInstant(beside.start().getZone());
        boolean twice = !time.withEarlierOffsetAtOverlap().equals(time.withLaterOffsetAtOverlap());
        String when = (layout.times().isDated() ? SHOWN.format(time) : time.toLocalTime())
                + (twice ? " at " + time.getOffset() + ", an hour that the clocks repeat," : "");
        if (layout.counting() != null && !layout.times().isDated()) {
            when = "the number " + (count == 1 ? "between them" : "after that one");
        }
        return count == 1
                ? "the row for " + when + " is missing; add it, or give gaps=keep"
                : count + " rows from " + when + " on are missing; add them, or give gaps=keep";
    }

    /** An end agrees if it is a row's length after its start, on the clock or in fact. It may also be the last minute. */
    private void checkEnd(Clocks.Placed row, long length) {
        Stamp written = row.entry().end();
        if (written == null) {
            return;
        }
        LocalDate day = written.day() == null ? null : written.day().read(layout.order());
        ZonedDateTime due = end.withZoneSameInstant(requireNonNullElse(written.zone(), end.getZone()));
        boolean agrees = Stream.of(row.start().toLocalDateTime().plusSeconds(length), due.toLocalDateTime())
                .flatMap(time -> Stream.of(time, time.minusMinutes(1)))
                .anyMatch(time -> day == null
                        ? time.toLocalTime().toSecondOfDay() == written.clock() % Stamp.DAY_SECONDS
                        : time.equals(day.atStartOfDay().plusSeconds(written.clock())));
        if (!agrees) {
            String doubt = "The end is not " + minutes(length) + " after the start";
            table.warn(doubt + ", and the start decides", row.entry().row());
        }
    }

    /** A file that is shorter than a day is taken as it is. */
    private void checkWholeDay(LocalDate day) {
        Clocks.Placed first = rows.get(0);
        Clocks.Placed last = rows.get(rows.size() - 1);
        ZonedDateTime start = shown(first.start());
        long before = SECONDS.between(day.atStartOfDay(start.getZone()), start) / step;
        long after =
                SECONDS.between(end, day.plusDays(1).atStartOfDay(shown(end).getZone())) / step;
        if (query.timeZone == null && ZoneOffset.UTC.equals(first.entry().zone())) {
            table.warn("The day runs from midnight in UTC; give timeZone for a local day");
        }
        if (before <= 0 && after <= 0) {
            return;
        }
        selection.irregular.blameNeighbours();
        long others = selection.otherDays.getCount();
        if (query.keepGaps || others == 0 || others + periods.size() < Stamp.DAY_SECONDS / step) {
            String part = "from " + start.toLocalTime() + " to " + shown(end).toLocalTime();
            table.warn("The file covers only a part of " + day + ", " + part);
            return;
        }
        if (before > 0) {
            String lack = missing(start.minusSeconds(step * before), before, first);
            refuse(first.entry(), "is the first of " + day + ", so " + lack);
        }
        if (after > 0) {
            refuse(last.entry(), "is the last of " + day + ", so " + missing(end, after, last));
        }
    }

    private ZonedDateTime shown(ZonedDateTime time) {
        return query.timeZone == null ? time : time.withZoneSameInstant(query.timeZone);
    }

    private void refuse(Entry entry, String detail) {
        table.faults().add(place(entry), Excerpt.of(entry.label()) + " " + detail);
    }

    private String place(Entry entry) {
        return table.place(entry.row(), layout.times().time().index());
    }

    private static String minutes(long span) {
        return span % 60 == 0 ? Wording.count(span / 60) + " minutes" : span + " seconds";
    }
}
