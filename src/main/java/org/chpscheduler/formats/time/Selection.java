package org.chpscheduler.formats.time;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.function.Predicate;
import one.util.streamex.StreamEx;
import org.chpscheduler.formats.layout.Layout;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

/** The rows that make the profile: all that have a time, or those of the day asked for. */
final class Selection {
    /** Above the limit on periods, so that doubled rows are reported as such. */
    private static final int MOST_ROWS = 2 * Limits.STORED_PERIODS;

    final List<Entry> entries = new ArrayList<>();
    final IrregularRows irregular;
    final LongSummaryStatistics otherDays = new LongSummaryStatistics();
    private final Layout layout;
    private final Table table;
    private final @Nullable LocalDate date;

    Selection(Layout layout) {
        this.layout = layout;
        table = layout.table();
        date = layout.times().isDated() ? table.query().date : null;
        irregular = new IrregularRows(layout.times());
        table.rows().forEach(this::take);
        irregular.settle(false);
        if (entries.isEmpty()) {
            irregular.blameNeighbours();
            if (otherDays.getCount() == 0) {
                throw table.stopAt(layout.times().time().index(), "no row has a time that can be read");
            }
            String span = LocalDate.ofEpochDay(otherDays.getMin()) + " to " + LocalDate.ofEpochDay(otherDays.getMax());
            throw table.faults().stopAt("date", "no row is on " + date + "; the file runs from " + span);
        }
        // A block, such as 08 - 20, lasts for hours and begins with a shorter row.
        Set<LocalDateTime> starts = StreamEx.of(entries)
                .filter(one -> one.end() != null && !one.isLong())
                .map(Entry::local)
                .toSet();
        Predicate<Entry> block = entry -> entry.isLong() && starts.contains(entry.local());
        entries.stream()
                .filter(block)
                .forEach(one -> table.warn("Rows for blocks of several periods are left out", one.row()));
        entries.removeIf(block);
    }

    private void take(Row row) {
        Entry entry = Entry.of(row, layout);
        if (entry == null) {
            irregular.untimed(row);
        } else if (date != null && !entry.localDay(layout).equals(date)) {
            otherDays.accept(entry.localDay(layout).toEpochDay());
            irregular.timed(row, false);
        } else if (entries.size() == MOST_ROWS
                || (entries.size() + 1L) * table.targets().size() > Limits.VALUES) {
            throw tooLong(row);
        } else {
            irregular.timed(row, true);
            if (entry.end() == null && layout.times().end() != null) {
                table.warn("The end cannot be read, and the start decides", row);
            }
            entries.add(entry.with(row.with(table.values(row))));
        }
    }

    InvalidInputException tooLong(Row row) {
        String pick =
                date == null ? "pick a day with date=YYYY-MM-DD, or " : "pick an area with where=COLUMN:VALUE, or ";
        String limit =
                Wording.count(Limits.STORED_PERIODS) + " periods, or of " + Wording.count(Limits.VALUES) + " values";
        String remedy = (layout.times().isDated() ? pick : "") + "cut the file";
        return table.faults().stopAt("row " + row.number(), "is past the limit of " + limit + "; " + remedy);
    }
}
