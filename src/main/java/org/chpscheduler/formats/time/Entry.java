package org.chpscheduler.formats.time;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/**
 * A row that has a time, on the clock of {@code zone} where that is known. Once it is selected, the row holds only its cells for the targets,
 * and {@code label} is its time as written.
 */
record Entry(
        Row row,
        String label,
        LocalDate day,
        int second,
        @Nullable ZoneId zone,
        @Nullable Stamp end) {
    LocalDateTime local() {
        Permit.check(); // every loop over times comes here

        return day.atStartOfDay().plusSeconds(second);
    }

    /** Times without a zone are counted as if no clock changed. */
    ZoneId clock() {
        return requireNonNullElse(zone, ZoneOffset.UTC);
    }

    Entry at(LocalDateTime time, @Nullable ZoneId newZone) {
        return new Entry(row, label, time.toLocalDate(), time.toLocalTime().toSecondOfDay(), newZone, end);
    }

    Entry with(Row cells) {
        return new Entry(cells, label, day, second, zone, end);
    }

    /** The seconds to its end on the clock, which may be written as the period's last minute; 0 where it has none. */
    int length() {
        int seconds = end == null ? 0 : Math.floorMod(requireNonNullElse(end.second(), 0) - second, Stamp.DAY_SECONDS);
        return seconds % 300 == 240 ? seconds + 60 : seconds;
    }

    boolean isVoid() {
        return row.cells().stream().allMatch(CellText::isVoid);
    }
}
