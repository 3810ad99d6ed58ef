package org.chpscheduler.formats.layout;

import java.time.LocalDate;
import java.time.ZoneId;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * How a table's times are to be read, as its rows, its remarks and the query have settled it.
 *
 * @param ends whether a row's time is the end of its period
 * @param closesAtZero whether 00:00 stands for 24:00 of its date
 * @param counting null unless the periods are numbered
 * @param zone what the file states for times that have none of their own
 * @param onlyDay the day of rows that have no date
 */
public record Layout(
        TimeColumns times,
        Remarks remarks,
        Stamp.DateOrder order,
        boolean ends,
        boolean closesAtZero,
        @Nullable Counting counting,
        @Nullable ZoneId zone,
        @Nullable LocalDate onlyDay) {

    /** Periods of so many minutes, numbered from {@code first}. Before {@code finerFrom} they are hours. */
    public record Counting(int first, int minutes, LocalDate finerFrom) {
        public int secondsOn(LocalDate day) {
            return 60 * (day.isBefore(finerFrom) ? 60 : minutes);
        }
    }

    /** Goes through all rows. Throws {@link InvalidInputException} where the file leaves open what the query does not settle. */
    public static Layout of(TimeColumns times) {
        return new TimeTally(times).layout();
    }

    public Table table() {
        return times.table();
    }

    /** Whether the rows are on known days. */
    public boolean hasDays() {
        return times.isDated() || onlyDay != null;
    }
}
