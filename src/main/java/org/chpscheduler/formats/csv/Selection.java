package org.chpscheduler.formats.csv;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.model.Limits;
import org.chpscheduler.model.check.Faults;
import org.chpscheduler.model.check.Wording;
import org.jspecify.annotations.Nullable;

/** The rows that make the profile: all that have a time, or those of the day asked for. */
final class Selection {
    /** Stands in where neither the file nor the query has a date. */
    static final LocalDate NO_DAY = LocalDate.of(2000, 1, 1);

    /** Well above the limit on periods, so that doubled rows are reported as such. */
    private static final int MOST_ROWS = 8 * Limits.PERIODS;

    final List<Entry> entries = new ArrayList<>();
    final CsvQuery.DateOrder order;
    final boolean ends;

    /** The length of a period where the rows are numbered, else 0. */
    final int countMinutes;

    final Strays strays;

    private final Table table;
    private final TimeLayout layout;
    private final CsvQuery query;
    private final Faults faults;
    private final Notes notes;
    private final int firstCount;
    private final LongSummaryStatistics otherDays = new LongSummaryStatistics();

    Selection(Table table, TimeLayout layout, CsvQuery query, Faults faults, Notes notes) {
        this.table = table;
        this.layout = layout;
        this.query = query;
        this.faults = faults;
        this.notes = notes;
        Survey survey = new Survey(table, layout, query, notes);
        boolean counted = layout.time().kind() == TimeColumn.Kind.COUNT;
        order = survey.dateOrder();
        ends = survey.timesAreEnds();
        countMinutes = counted ? survey.countMinutes() : 0;
        firstCount = counted ? survey.firstCount() : 0;
        strays = new Strays(table, layout, query, faults, notes);
        table.rows().forEach(this::take);
        strays.finish();
        if (entries.isEmpty()) {
            strays.blameNeighbours();
            throw otherDays.getCount() == 0
                    ? faults.stopAt(
                            table.sheet()
                                    .place(table.sheet().header(), layout.time().index()),
                            "no row has a time that can be read")
                    : faults.stopAt(
                            "date",
                            "no row is on " + query.date() + "; the file runs from "
                                    + LocalDate.ofEpochDay(otherDays.getMin()) + " to "
                                    + LocalDate.ofEpochDay(otherDays.getMax()));
        }
    }

    long rowsOnOtherDays() {
        return otherDays.getCount();
    }

    private void take(Row row) {
        TimeLayout.Written written = layout.read(row);
        Stamp.Day writtenDay = written == null ? null : written.stamp().day();
        LocalDate day = writtenDay == null ? requireNonNullElse(query.date(), NO_DAY) : writtenDay.read(order);
        if (written == null || day == null) {
            strays.untimed(row);
            return;
        }
        Stamp stamp = written.stamp();
        int second = written.count() == null
                ? requireNonNull(stamp.second())
                : (written.count() - firstCount) * countMinutes * 60;
        ZoneId zone = layout.isDated() || query.date() != null
                ? Zones.placing(stamp.zone(), query.timeZone(), day.atStartOfDay())
                : null;
        LocalDate localDay = localDay(day, second, zone);
        if (query.date() != null && layout.isDated() && !localDay.equals(query.date())) {
            otherDays.accept(localDay.toEpochDay());
            strays.timed(row, false);
            return;
        }
        if (entries.size() == MOST_ROWS
                || (entries.size() + 1L) * table.targets().size() > Limits.VALUES) {
            throw faults.stopAt("row " + row.number(), tooLong());
        }
        if (writtenDay != null && writtenDay.hasShortYear() && entries.isEmpty()) {
            notes.add("The year has two digits: " + Excerpt.of(layout.text(row)) + " is taken to be on " + day);
        }
        strays.timed(row, true);
        Stamp end = layout.end() == null ? stamp.end() : layout.end().read(row);
        if (end == null && layout.end() != null) {
            notes.add("The end cannot be read, and the start decides", "row " + row.number());
        }
        entries.add(new Entry(
                new Row(row.number(), table.values(row), table.targets().size()),
                layout.text(row),
                day,
                second,
                zone,
                end));
    }

    /** A numbered period is on its row's day even where it is the 25th hour, and an end at midnight closes the day before. */
    private LocalDate localDay(LocalDate day, int second, @Nullable ZoneId zone) {
        LocalDateTime time = day.atStartOfDay().plusSeconds(ends ? second - 1 : second);
        if (zone != null && query.timeZone() != null && !zone.equals(query.timeZone())) {
            return time.atZone(zone).withZoneSameInstant(query.timeZone()).toLocalDate();
        }
        return countMinutes > 0 ? day : time.toLocalDate();
    }

    String tooLong() {
        String remedy = !layout.isDated()
                ? ""
                : query.date() == null
                        ? "pick a day with date=YYYY-MM-DD, or "
                        : "pick an area with where=COLUMN:VALUE, or ";
        return "is past the limit of " + Limits.PERIODS + " periods, or of " + Wording.count(Limits.VALUES)
                + " values; " + remedy + "cut the file";
    }
}
