package org.chpscheduler.formats.time;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.cell.Zones;
import org.chpscheduler.formats.layout.Layout;
import org.chpscheduler.formats.layout.TimeColumns;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/**
 * A row that has a time, on the clock of {@code zone} where that is known. Once it is selected, the row holds only its cells
 * for the targets, and {@code label} is its time as written.
 */
record Entry(
        Row row,
        String label,
        LocalDate day,
        int second,
        @Nullable ZoneId zone,
        @Nullable Stamp end) {
    /** Stands in where neither the file nor the query has a date. */
    private static final LocalDate NO_DAY = LocalDate.of(2000, 1, 1);

    /** Null where the row has no time that can be read. */
    static @Nullable Entry of(Row row, Layout layout) {
        TimeColumns times = layout.times();
        Stamp stamp = times.read(row);
        Stamp.Day date = stamp == null ? null : stamp.day();
        LocalDate day = date == null ? requireNonNullElse(layout.onlyDay(), NO_DAY) : date.read(layout.order());
        if (stamp == null || day == null) {
            return null;
        }

        Layout.Counting counting = layout.counting();
        int second = stamp.clock() == 0 && layout.closesAtZero() ? Stamp.DAY_SECONDS : stamp.clock();
        Stamp end = times.end() == null ? stamp.end() : times.end().read(row);
        if (counting != null) {
            second = (stamp.clock() - counting.first()) * counting.secondsOn(day);
        }
        // CET in a cell is a name, and so gives way to an offset that the file states.
        boolean offset = layout.zone() instanceof ZoneOffset && !layout.zone().equals(ZoneOffset.UTC);
        boolean yields = stamp.zone() == null || (offset && !(stamp.zone() instanceof ZoneOffset));
        ZoneId zone = yields ? layout.zone() : stamp.zone();
        zone = layout.hasDays() ? Zones.placing(zone, layout.table().query().timeZone, day.atStartOfDay()) : null;
        return new Entry(row, times.text(row), day, second, zone, end);
    }

    /** The sender's day. A numbered period is on its row's even as the 25th hour, and an end at midnight closes the day before. */
    LocalDate localDay(Layout layout) {
        LocalDateTime time = local().minusSeconds(layout.ends() ? 1 : 0);
        ZoneId asked = layout.table().query().timeZone;
        if (zone == null || asked == null || zone.equals(asked)) {
            return layout.counting() == null ? time.toLocalDate() : day;
        }
        boolean runsOver = layout.counting() != null && second >= Stamp.DAY_SECONDS;
        return LocalDate.ofInstant(
                time.minusHours(runsOver ? 1 : 0).atZone(zone).toInstant(), asked);
    }

    LocalDateTime local() {
        Permit.check(); // every loop over times comes here
        return day.atStartOfDay().plusSeconds(second);
    }

    /** Seconds on the clock, as if it never changed. */
    long wall() {
        return local().toEpochSecond(ZoneOffset.UTC);
    }

    /** Times without a zone are counted as if no clock changed. */
    ZoneId clock() {
        return requireNonNullElse(zone, ZoneOffset.UTC);
    }

    Entry at(LocalDateTime time, @Nullable ZoneId newZone) {
        return new Entry(row, label, time.toLocalDate(), time.toLocalTime().toSecondOfDay(), newZone, end);
    }

    /** Whether it lasts for hours. An end that is up to an hour before its start shows that the clocks went back. */
    boolean isLong() {
        return end != null && (length() == 0 ? second == 0 : length() > 2 * 3600 && length() < 23 * 3600);
    }

    Entry with(Row cells) {
        return new Entry(cells, label, day, second, zone, end);
    }

    /** The seconds to its end on the clock, which may be written as the period's last minute; 0 where it has none. */
    int length() {
        int seconds = end == null ? 0 : Math.floorMod(end.clock() - second, Stamp.DAY_SECONDS);
        return seconds % 300 == 240 ? seconds + 60 : seconds;
    }

    boolean isVoid() {
        return row.cells().stream().allMatch(CellText::isVoid);
    }
}
