package org.chpscheduler.formats.csv;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.model.check.Faults;
import org.chpscheduler.model.check.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Where a row's time is: in {@code time} alone or with {@code date}, and with an {@code end} or none. */
record TimeLayout(
        TimeColumn time,
        @Nullable TimeColumn date,
        @Nullable TimeColumn end) {
    private static final int SAMPLE_ROWS = 200;
    private static final int SAMPLE_COLUMNS = 100;

    /** A row's time as written. Where periods are numbered, {@code count} stands in for the stamp's clock. */
    record Written(Stamp stamp, @Nullable Integer count) {}

    static TimeLayout of(Table table, CsvQuery query, Faults faults, Notes notes) {
        Sheet sheet = table.sheet();
        int named = query.timeColumn() == null ? -1 : table.find("timeColumn", query.timeColumn());
        faults.throwIfAny();
        Map<Integer, List<String>> samples = samples(table, named);
        List<TimeColumn> found = new ArrayList<>();
        samples.forEach((index, cells) -> Optional.ofNullable(
                        TimeColumn.of(index, sheet.header().cell(index), cells, index == named))
                .ifPresent(found::add));
        List<TimeColumn> usable = found.stream()
                .filter(column -> column.index() == named || !column.heading().saysAside())
                .toList();
        TimeColumn time = choose(usable, named).orElseThrow(() -> noTime(sheet, samples, named));
        TimeColumn date = time.hasDates()
                ? null
                : best(usable.stream().filter(TimeColumn::isDate)).orElse(null);
        List<TimeColumn> rivals = usable.stream()
                .filter(column -> column.index() != time.index()
                        && (column.kind() == time.kind()
                                || (column.hasDates()
                                        && time.hasDates()
                                        && column.heading().saysEnd())))
                .toList();
        TimeColumn end = time.kind() == TimeColumn.Kind.COUNT || time.heading().saysEnd()
                ? null
                : rivals.stream()
                        .filter(column -> column.isAbsolute() == time.isAbsolute())
                        .filter(column -> column.heading().saysEnd() || (named < 0 && column.follows(time)))
                        .findFirst()
                        .orElse(null);
        if (named < 0
                && rivals.stream()
                        .anyMatch(column -> !column.equals(end)
                                && !column.heading().saysEnd()
                                && !sheet.header().cell(column.index()).isEmpty())) {
            notes.add("The times are those of " + sheet.column(time.index()) + "; timeColumn names another");
        }
        if (query.map().isEmpty()) {
            refuseOthers(table, found, faults);
        }
        TimeLayout layout = new TimeLayout(time, date, end);
        // Hours beside dates that cannot be read would be taken for those of any day.
        samples.forEach((index, cells) -> {
            if (!layout.isDated()
                    && !layout.has(index)
                    && Heading.of(sheet.header().cell(index)).saysDate()
                    && cells.stream().anyMatch(CellText::hasDigit)) {
                throw faults.stopAt(
                        sheet.place(sheet.header(), index),
                        "holds no dates that can be read, beginning with " + Excerpt.of(cells.get(0))
                                + "; write them like 2026-01-15 or 15.01.2026");
            }
        });
        return layout;
    }

    private static Map<Integer, List<String>> samples(Table table, int named) {
        int width = table.sheet().header().cells().size() + 1; // the last may have no heading
        Map<Integer, List<String>> samples = new TreeMap<>();
        IntStream.concat(
                        IntStream.range(0, width)
                                .filter(column -> !table.uses(column))
                                .limit(SAMPLE_COLUMNS),
                        IntStream.of(named))
                .filter(column -> column >= 0)
                .forEach(column -> samples.put(column, new ArrayList<>()));
        long rows = table.rows()
                .limit(SAMPLE_ROWS)
                .mapToInt(row -> {
                    samples.forEach((column, cells) -> cells.add(row.cell(column)));
                    return 1;
                })
                .sum();
        if (rows == 0) {
            throw new InvalidInputException(
                    "row " + table.sheet().header().number(),
                    "no row of data follows the headings, or none passes 'where'; a profile needs one for each period");
        }
        return samples;
    }

    private static Optional<TimeColumn> choose(List<TimeColumn> columns, int named) {
        Optional<TimeColumn> asked =
                columns.stream().filter(column -> column.index() == named).findFirst();
        if (named >= 0 && asked.filter(TimeColumn::isDate).isEmpty()) {
            return asked;
        }
        // A time that never changes, such as when a forecast was made, is the last resort.
        Predicate<TimeColumn> varies = column ->
                column.sample().size() < 2 || Set.copyOf(column.sample()).size() > 1;
        List<Predicate<TimeColumn>> preferences = List.of(
                varies.and(TimeColumn::isWhole).and(column -> !column.heading().saysEnd()),
                column -> column.kind() == TimeColumn.Kind.CLOCK
                        && !column.heading().saysEnd(),
                column -> column.isDate()
                        && column.sample().size() == 1
                        && !column.heading().saysEnd() // one row, at midnight
                        && columns.stream().allMatch(TimeColumn::hasDates),
                varies.and(TimeColumn::isWhole),
                column -> column.kind() == TimeColumn.Kind.CLOCK,
                column -> column.kind() == TimeColumn.Kind.COUNT
                        && column.heading().saysHour(),
                column -> column.kind() == TimeColumn.Kind.COUNT
                        && column.heading().saysTime()
                        && !column.heading().saysDate(),
                column -> column.kind() == TimeColumn.Kind.COUNT
                        && (column.index() == 0
                                || columns.stream()
                                        .anyMatch(date -> date.isDate() && date.index() == column.index() - 1)),
                column -> column.kind() != TimeColumn.Kind.COUNT);
        return preferences.stream()
                .flatMap(wanted -> best(columns.stream().filter(wanted)).stream())
                .findFirst();
    }

    /** The leftmost, unless another is absolute or is the start to its end. */
    private static Optional<TimeColumn> best(Stream<TimeColumn> columns) {
        return columns.reduce((first, other) -> {
            boolean better = (other.isAbsolute() && !first.isAbsolute())
                    || (first.heading().saysEnd() && !other.heading().saysEnd())
                    || first.follows(other);
            return better ? other : first;
        });
    }

    private static InvalidInputException noTime(Sheet sheet, Map<Integer, List<String>> samples, int named) {
        String remedy = "write times like 2026-01-15T00:00+01:00 or 15.01.2026 00:00, or number the hours";
        return samples.entrySet().stream()
                .filter(column -> named < 0
                        ? Heading.of(sheet.header().cell(column.getKey())).saysTime()
                        : column.getKey() == named)
                .findFirst()
                .map(column -> new InvalidInputException(
                        sheet.place(sheet.header(), column.getKey()),
                        "holds no times that can be read, beginning with "
                                + Excerpt.of(column.getValue().get(0)) + "; " + remedy))
                .orElseGet(() -> new InvalidInputException(
                        "row " + sheet.header().number(),
                        "no column holds the time; add one with the heading 'time', and " + remedy));
    }

    /** Without a map every heading must mean something, so that a typing slip never drops a series. */
    private static void refuseOthers(Table table, List<TimeColumn> found, Faults faults) {
        Row header = table.sheet().header();
        Set<Integer> times = found.stream()
                .filter(column -> column.kind() != TimeColumn.Kind.COUNT
                        || column.index() == 0
                        || column.heading().saysTime())
                .map(TimeColumn::index)
                .collect(Collectors.toSet());
        for (int i = 0; i < header.cells().size(); i++) {
            if (!table.uses(i) && !times.contains(i) && !header.cell(i).isEmpty()) {
                faults.add(
                        table.sheet().place(header, i),
                        StringUtils.appendIfMissing(SeriesName.whyNot(header.cell(i)), ".", "?")
                                + " Rename or remove the column, or take just the columns that you name with map=SERIES:COLUMN");
            }
        }
    }

    /** Null where the row has no time that can be read. */
    @Nullable
    Written read(Row row) {
        Stamp day = date == null ? null : date.read(row);
        if (date != null && (day == null || day.day() == null)) {
            return null;
        }
        ZoneId headed = time.zone() == null && date != null ? date.zone() : time.zone();
        if (time.kind() == TimeColumn.Kind.COUNT) {
            Integer count = TimeColumn.count(row.cell(time.index()));
            return count == null
                    ? null
                    : new Written(new Stamp(day == null ? null : day.day(), null, headed, null), count);
        }
        Stamp stamp = time.read(row);
        if (stamp == null || (stamp.day() == null) != (time.kind() == TimeColumn.Kind.CLOCK)) {
            return null;
        }
        return new Written(
                new Stamp(
                        day == null ? stamp.day() : day.day(),
                        requireNonNullElse(stamp.second(), 0),
                        stamp.zone() == null ? headed : stamp.zone(),
                        stamp.end()),
                null);
    }

    /** The row's time, for a message. */
    String text(Row row) {
        return CellText.trim((date == null ? "" : row.cell(date.index()) + " ") + row.cell(time.index()));
    }

    boolean has(int column) {
        return time.index() == column
                || (date != null && date.index() == column)
                || (end != null && end.index() == column);
    }

    boolean isDated() {
        return date != null || time.hasDates();
    }
}
