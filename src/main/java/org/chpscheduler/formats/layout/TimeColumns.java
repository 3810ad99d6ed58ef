package org.chpscheduler.formats.layout;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Set;
import one.util.streamex.StreamEx;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.cell.Zones;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Where a row of the {@code table} has its time: in {@code time} alone or with {@code date}, with an {@code end} or none,
 * and with a column for its {@code zone} or none. {@code all} hold times or their parts, used or not.
 */
public record TimeColumns(
        Table table,
        TimeColumn time,
        @Nullable TimeColumn date,
        @Nullable TimeColumn end,
        @Nullable Integer zone,
        Set<Integer> all) {

    /** Null where the row has no time that can be read. Its zone is that of its own cells, and a period's number stands in for its clock. */
    public @Nullable Stamp read(Row row) {
        Stamp dated = date == null ? null : date.read(row);
        Stamp.Day day = dated == null ? null : dated.day();
        Stamp stamp = time.read(row);
        if (stamp == null || (date != null && day == null) || (stamp.day() != null) != time.hasDates()) {
            return null;
        }
        ZoneId beside = zone == null ? null : Zones.of(row.cell(zone));
        ZoneId own = stamp.zone() instanceof ZoneOffset || beside == null ? stamp.zone() : beside;
        return new Stamp(day == null ? stamp.day() : day, stamp.clock(), own, stamp.end());
    }

    /** The row's time, for a message. */
    public String text(Row row) {
        return CellText.trim((date == null ? "" : date.text(row) + " ") + time.text(row));
    }

    /** Those of the time and the date. */
    public StreamEx<Integer> starts() {
        return StreamEx.of(time, date)
                .nonNull()
                .flatCollection(part -> part.parts().columns());
    }

    boolean has(int column) {
        return time.has(column) || (date != null && date.has(column)) || (end != null && end.has(column));
    }

    public boolean isDated() {
        return date != null || time.hasDates();
    }

    /** Whether each row says where it begins and ends. */
    public boolean hasSpans() {
        return end != null || time.sample().stream().anyMatch(stamp -> stamp.end() != null);
    }

    /** Whether the cell is a number that is no part of a time. */
    public boolean holdsNumber(Row row, int column) {
        return !all.contains(column) && Numbers.isNumber(Measure.without(row.cell(column)));
    }
}
