package org.chpscheduler.formats.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import one.util.streamex.EntryStream;
import one.util.streamex.StreamEx;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Heading;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.cell.Stamps;
import org.chpscheduler.formats.cell.Words;
import org.jspecify.annotations.Nullable;

/** Turns a sheet with a day in each row, and its periods across, into one with a row for each period. */
final class DayRows {
    /** Unasked, only about a day's worth of hours passes for periods. */
    private static final int HOURS = 23;

    private static final int MOST_PERIODS = 300;
    private static final int MOST_OTHERS = 20;
    private static final int SAMPLE_ROWS = 20;

    private final Sheet sheet;
    private final Row header;
    private final List<Integer> others = new ArrayList<>();
    private final NavigableMap<Integer, String> periods = new TreeMap<>();

    /** Those that repeat an earlier one, and so have values only on the day when the clocks go back. */
    private final BitSet repeats = new BitSet();

    private DayRows(Sheet sheet) {
        this.sheet = sheet;
        header = sheet.header();
        Set<Object> seen = new HashSet<>();
        for (int column = 0; column < header.size(); column++) {
            String label = header.width() == 0 && column > 0 ? String.valueOf(column) : label(header.cell(column));
            Object period = period(label);
            if (period != null) {
                periods.put(column, label);
                repeats.set(column, !seen.add(period));
            } else if (others.size() < MOST_OTHERS) {
                others.add(column);
            }
        }
    }

    /** The sheet itself where it has another layout. */
    static Sheet unfold(Sheet sheet, FileQuery query) {
        DayRows days = new DayRows(sheet);
        int count = days.periods.size();
        boolean fits = count >= (query.series == null ? HOURS : 2) && count <= MOST_PERIODS;
        return fits && days.hasDays() ? days.unfolded() : sheet;
    }

    /** Without a unit or a zone in brackets. */
    private static String label(String heading) {
        return heading.replaceFirst(" ?[(\\[][^()\\[\\]]*[)\\]]$", "");
    }

    private static @Nullable Object period(String label) {
        Stamp stamp = Stamps.parse(label, true);
        Integer count = Stamps.count(label);
        return count != null || stamp == null || stamp.day() != null ? count : stamp.second() + " s";
    }

    /** Whether the other columns hold a date, and no time of day. */
    private boolean hasDays() {
        List<Row> rows = sheet.body().get().limit(SAMPLE_ROWS).toList();
        List<Stamp> stamps = StreamEx.of(rows)
                .flatMap(row -> others.stream().map(row::cell))
                .filter(cell -> !Numbers.isNumber(cell) || cell.length() >= "yyyymmdd".length())
                .map(cell -> Stamps.parse(cell, true))
                .nonNull()
                .toList();
        List<Heading> headings =
                StreamEx.of(others).map(header::cell).map(Heading::of).toList();
        boolean hasHours = headings.stream()
                .anyMatch(heading -> heading.words().size() == 1 && heading.saysTime() && !heading.says(Words.DATE));
        if (stamps.isEmpty()) { // the date may be in parts
            return !hasHours && headings.stream().anyMatch(heading -> heading.says(Words.DATE, Words.DAY_OF_YEAR));
        }
        return stamps.stream().anyMatch(stamp -> stamp.day() != null)
                && stamps.stream().allMatch(stamp -> stamp.clock() == 0)
                && Set.copyOf(stamps).size() > (hasHours || header.width() == 0 ? rows.size() / 2 : 0);
    }

    private Sheet unfolded() {
        String first = header.cell(periods.firstKey());
        String brackets = first.substring(label(first).length());
        String time = Heading.of(label(first)).saysHour() && periods.size() <= 25 ? "hour" : "period";
        List<Row> above = sheet.above().stream().map(this::remark).toList();
        Row headings = join(header, time + brackets, "value" + brackets, null);
        return new Sheet(above, headings, () -> sheet.body().get().flatMap(this::periodsOf), sheet.separator(), true);
    }

    private Stream<Row> periodsOf(Row day) {
        if (day.cells().equals(header.cells())) {
            return Stream.of();
        } else if (periods.keySet().stream().noneMatch(column -> CellText.hasDigit(day.cell(column)))
                && others.stream().noneMatch(column -> Stamps.parse(day.cell(column), true) != null)) {
            return Stream.of(remark(day));
        }
        return EntryStream.of(periods)
                .removeKeys(column -> repeats.get(column) && CellText.isVoid(day.cell(column)))
                .mapKeyValue((column, label) -> join(day, label, day.cell(column), label));
    }

    /** A row of units, which has a cell for each period, keeps one of them. */
    private Row remark(Row row) {
        return row.size() > periods.size() ? join(row, "", row.cell(periods.firstKey()), null) : row;
    }

    private Row join(Row row, String time, String value, @Nullable String origin) {
        List<String> cells =
                StreamEx.of(others).map(row::cell).append(time, value).toList();
        return new Row(row.number(), cells, row.width() == 0 ? 0 : cells.size(), origin);
    }
}
