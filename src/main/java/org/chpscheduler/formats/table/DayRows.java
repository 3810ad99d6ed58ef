package org.chpscheduler.formats.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
    private final List<Integer> others = new ArrayList<>();
    private final Map<Integer, String> periods = new LinkedHashMap<>();

    /** Those that repeat an earlier one, and so have values only on the day when the clocks go back. */
    private final Set<Integer> repeats = new HashSet<>();

    private DayRows(Sheet sheet) {
        this.sheet = sheet;
        Set<Object> seen = new HashSet<>();
        for (int column = 0; column < sheet.header().cells().size(); column++) {
            String label = sheet.header().width() == 0 && column > 0
                    ? String.valueOf(column)
                    : label(sheet.header().cell(column));
            Object period = period(label);
            if (period != null) {
                periods.put(column, label);
                if (!seen.add(period)) {
                    repeats.add(column);
                }
            } else if (others.size() < MOST_OTHERS) {
                others.add(column);
            }
        }
    }

    /** The sheet itself where it has another layout. */
    static Sheet unfold(Sheet sheet, FileQuery query) {
        DayRows days = new DayRows(sheet);
        boolean fits = days.periods.size() >= (query.series() == null ? HOURS : 2)
                && days.periods.size() <= MOST_PERIODS
                && days.hasDays();
        return fits ? days.unfolded() : sheet;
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
        List<Stamp> stamps = rows.stream()
                .flatMap(row -> others.stream().map(row::cell))
                .filter(cell -> !Numbers.isNumber(cell) || cell.length() >= "yyyymmdd".length())
                .flatMap(cell -> Stream.ofNullable(Stamps.parse(cell, true)))
                .toList();
        List<Heading> headings = others.stream()
                .map(column -> Heading.of(sheet.header().cell(column)))
                .toList();
        boolean inParts =
                stamps.isEmpty() && headings.stream().anyMatch(heading -> heading.says(Words.DATE, Words.DAY_OF_YEAR));
        boolean hasHours = headings.stream()
                .anyMatch(heading -> heading.words().size() == 1 && heading.saysTime() && !heading.says(Words.DATE));
        return inParts
                ? !hasHours
                : stamps.stream().anyMatch(stamp -> stamp.day() != null)
                        && stamps.stream().allMatch(stamp -> stamp.clock() == 0)
                        && stamps.stream().distinct().count()
                                > (hasHours || sheet.header().width() == 0 ? rows.size() / 2 : 0);
    }

    private Sheet unfolded() {
        Row header = sheet.header();
        int first = periods.keySet().iterator().next();
        String label = requireNonNull(periods.get(first));
        String brackets = header.cell(first).substring(label(header.cell(first)).length());
        String time = Heading.of(label).saysHour() && periods.size() <= 25 ? "hour" : "period";
        Supplier<Stream<Row>> days =
                () -> sheet.body().get().filter(row -> !row.cells().equals(header.cells()));
        List<Row> above = sheet.above().stream().map(this::remark).toList();
        Row headings = join(header, time + brackets, "value" + brackets, null);
        return new Sheet(above, headings, () -> days.get().flatMap(this::periodsOf), sheet.separator(), true);
    }

    private Stream<Row> periodsOf(Row day) {
        if (periods.keySet().stream().noneMatch(column -> CellText.hasDigit(day.cell(column)))
                && others.stream().noneMatch(column -> Stamps.parse(day.cell(column), true) != null)) {
            return Stream.of(remark(day));
        }
        return periods.entrySet().stream()
                .filter(period -> !repeats.contains(period.getKey()) || !CellText.isVoid(day.cell(period.getKey())))
                .map(period -> join(day, period.getValue(), day.cell(period.getKey()), period.getValue()));
    }

    /** A row of units, which has a cell for each period, keeps one of them. */
    private Row remark(Row row) {
        int first = periods.keySet().iterator().next();
        return row.cells().size() > periods.size() ? join(row, "", row.cell(first), null) : row;
    }

    private Row join(Row row, String time, String value, @Nullable String origin) {
        List<String> cells = Stream.concat(others.stream().map(row::cell), Stream.of(time, value))
                .toList();
        return new Row(row.number(), cells, row.width() == 0 ? 0 : cells.size(), origin);
    }
}
