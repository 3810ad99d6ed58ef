package org.chpscheduler.formats.time;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.stream.Collectors;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

/** The rows that make the profile: all that have a time, or those of the day asked for. */
final class Selection {
    /** Above the limit on periods, so that doubled rows are reported as such. */
    private static final int MOST_ROWS = 2 * Limits.STORED_PERIODS;

    private static final int HOUR = 3600;

    final List<Entry> entries = new ArrayList<>();
    final IrregularRows irregular;

    private final Table table;
    private final TimeLayout layout;
    private final TimeReader times;
    private final @Nullable LocalDate date;
    private final LongSummaryStatistics otherDays = new LongSummaryStatistics();

    Selection(Table table, TimeLayout layout, TimeReader times) {
        this.table = table;
        this.layout = layout;
        this.times = times;
        date = table.query().date();
        irregular = new IrregularRows(table, layout);
        table.rows().forEach(this::take);
        irregular.finish();
        if (entries.isEmpty()) {
            irregular.blameNeighbours();
            throw otherDays.getCount() == 0
                    ? table.faults()
                            .stopAt(
                                    table.place(table.header(), layout.time().index()),
                                    "no row has a time that can be read")
                    : table.faults()
                            .stopAt(
                                    "date",
                                    "no row is on " + date + "; the file runs from "
                                            + LocalDate.ofEpochDay(otherDays.getMin()) + " to "
                                            + LocalDate.ofEpochDay(otherDays.getMax()));
        }
        leaveOutBlocks();
    }

    long rowsOnOtherDays() {
        return otherDays.getCount();
    }

    private void take(Row row) {
        Entry entry = times.entry(row);
        if (entry == null) {
            irregular.untimed(row);
        } else if (date != null && layout.isDated() && !times.localDay(entry).equals(date)) {
            otherDays.accept(times.localDay(entry).toEpochDay());
            irregular.timed(row, false);
        } else if (entries.size() == MOST_ROWS
                || (entries.size() + 1L) * table.targets().size() > Limits.VALUES) {
            throw table.faults().stopAt("row " + row.number(), tooLong());
        } else {
            irregular.timed(row, true);
            if (entry.end() == null && layout.end() != null) {
                table.notes().add("The end cannot be read, and the start decides", "row " + row.number());
            }
            entries.add(entry.with(row.with(table.values(row))));
        }
    }

    /** A block, such as 08 - 20, lasts for hours and begins with a shorter row. */
    private void leaveOutBlocks() {
        Set<LocalDateTime> starts = entries.stream()
                .filter(entry -> entry.end() != null && !isLong(entry))
                .map(Entry::local)
                .collect(Collectors.toSet());
        entries.removeIf(entry -> {
            boolean block = isLong(entry) && starts.contains(entry.local());
            if (block) {
                table.notes()
                        .add(
                                "Rows for blocks of several periods are left out",
                                "row " + entry.row().number());
            }
            return block;
        });
    }

    /** An end that is up to an hour before its start shows that the clocks went back. */
    private static boolean isLong(Entry entry) {
        if (entry.end() == null) {
            return false;
        }
        int seconds = Math.floorMod(requireNonNullElse(entry.end().second(), 0) - entry.second(), Stamp.DAY_SECONDS);
        return seconds == 0 ? entry.second() == 0 : seconds > 2 * HOUR && seconds < Stamp.DAY_SECONDS - HOUR;
    }

    String tooLong() {
        String remedy = !layout.isDated()
                ? ""
                : date == null ? "pick a day with date=YYYY-MM-DD, or " : "pick an area with where=COLUMN:VALUE, or ";
        return "is past the limit of " + Wording.count(Limits.STORED_PERIODS) + " periods, or of "
                + Wording.count(Limits.VALUES) + " values; " + remedy + "cut the file";
    }
}
