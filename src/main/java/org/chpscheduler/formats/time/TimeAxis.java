package org.chpscheduler.formats.time;

import java.time.LocalDate;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.table.Remarks;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** The times of a table: which columns hold them, and which days they cover. */
public final class TimeAxis {
    final Table table;
    final TimeLayout layout;
    private @Nullable TimeReader times;

    /** Throws {@link InvalidInputException} where no column holds times. Only the first rows are read. */
    public TimeAxis(Table table) {
        this.table = table;
        layout = TimeLayout.of(table);
    }

    TimeReader times() {
        times = times == null ? new TimeReader(table, layout) : times;
        return times;
    }

    /** Whether the column holds times, or a part of them. */
    public boolean holds(int column) {
        return layout.columns().contains(column);
    }

    public boolean isTimed(Row row) {
        return layout.read(row) != null;
    }

    /** Whether the row has a time and, beside it, a number. */
    public boolean isPeriod(Row row) {
        return isTimed(row) && IntStream.range(0, row.cells().size()).anyMatch(column -> holdsNumber(row, column));
    }

    /** Whether the cell is a number that is no part of a time. */
    public boolean holdsNumber(Row row, int column) {
        return !holds(column) && Numbers.isNumber(Measure.without(row.cell(column)));
    }

    public Remarks remarks() {
        return times().remarks;
    }

    /** The first and the last local day; none where the rows have no date. */
    public List<LocalDate> days() {
        LongSummaryStatistics days = table.rows()
                .flatMap(row -> Stream.ofNullable(times().entry(row)))
                .mapToLong(entry -> times().localDay(entry).toEpochDay())
                .summaryStatistics();
        return times().hasDays() && days.getCount() > 0
                ? List.of(LocalDate.ofEpochDay(days.getMin()), LocalDate.ofEpochDay(days.getMax()))
                : List.of();
    }
}
