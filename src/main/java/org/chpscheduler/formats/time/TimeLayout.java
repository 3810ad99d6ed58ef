package org.chpscheduler.formats.time;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Heading;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.cell.Stamps;
import org.chpscheduler.formats.cell.Zones;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Where a row's time is: in {@code time} alone or with {@code date}, with an {@code end} or none, and with a column for
 * its {@code zone} or none. {@code columns} are all that hold times or their parts, used or not.
 */
record TimeLayout(
        TimeColumn time,
        @Nullable TimeColumn date,
        @Nullable TimeColumn end,
        @Nullable Integer zone,
        Set<Integer> columns) {
    private static final Pattern ZONE_HEADING =
            Pattern.compile("time ?_?zone|zeitzone|tidszone?|aikavyöhyke|\\btz\\b|offset");
    private static final int SAMPLE_ROWS = 200;
    private static final int SAMPLE_COLUMNS = 100;

    /** A row's time as written. Where periods are numbered, {@code count} stands in for the stamp's clock. */
    record Written(Stamp stamp, @Nullable Integer count) {}

    static TimeLayout of(Table table) {
        FileQuery query = table.query();
        Faults faults = table.faults();
        int named = query.timeColumn() == null ? -1 : table.find("timeColumn", query.timeColumn());
        faults.throwIfAny();
        Map<Integer, List<String>> samples = samples(table, named);
        Integer zone = zoneColumn(table.header(), samples, named);
        samples.keySet().removeIf(column -> column.equals(zone));
        List<TimeColumn> found = Parts.of(table.header(), samples).stream()
                .flatMap(parts -> Stream.ofNullable(TimeColumn.of(
                        parts, cells(parts, samples), parts.columns().contains(named))))
                .toList();
        List<TimeColumn> usable = found.stream()
                .filter(column -> column.parts().columns().contains(named)
                        || !column.heading().saysAside())
                .toList();
        TimeColumn time = choose(usable, named).orElseThrow(() -> noTime(table, samples, named));
        TimeColumn date = time.hasDates()
                ? null
                : best(usable.stream().filter(TimeColumn::isDate)).orElse(null);
        List<TimeColumn> rivals = usable.stream()
                .filter(column -> column.index() != time.index()
                        && (column.format() == time.format()
                                || (column.hasDates()
                                        && time.hasDates()
                                        && column.heading().saysEnd())))
                .toList();
        TimeColumn end =
                time.format() == TimeColumn.Format.COUNT || time.heading().saysEnd()
                        ? null
                        : rivals.stream()
                                .filter(column -> column.isAbsolute() == time.isAbsolute())
                                .filter(column -> column.heading().saysLocal()
                                                == time.heading().saysLocal()
                                        || column.heading().saysEnd())
                                .filter(column -> column.heading().saysEnd() || (named < 0 && column.follows(time)))
                                .findFirst()
                                .orElse(null);
        if (named < 0
                && rivals.stream()
                        .anyMatch(column -> !column.equals(end)
                                && !column.heading().saysEnd()
                                && !table.header().cell(column.index()).isEmpty())) {
            table.notes().add("The times are those of " + table.column(time.index()) + "; timeColumn names another");
        }
        Set<Integer> columns = found.stream()
                .filter(column -> column.format() != TimeColumn.Format.COUNT
                        || column.equals(time)
                        || column.index() == 0
                        || (column.heading().saysCount()
                                && Measure.in(column.parts().title()).stream().noneMatch(Measure::isSure)))
                .flatMap(column -> column.parts().columns().stream())
                .collect(Collectors.toCollection(HashSet::new));
        Optional.ofNullable(zone).ifPresent(columns::add);
        TimeLayout layout = new TimeLayout(time, date, end, zone, columns);
        // Hours beside dates that cannot be read would be taken for those of any day.
        samples.forEach((index, cells) -> {
            if (!layout.isDated()
                    && !layout.has(index)
                    && Heading.of(table.header().cell(index)).saysDate()
                    && cells.stream().anyMatch(CellText::hasDigit)) {
                throw faults.stopAt(
                        table.place(table.header(), index),
                        "holds no dates that can be read, beginning with " + Excerpt.of(cells.get(0))
                                + "; write them like 2026-01-15 or 15.01.2026");
            } else if (!layout.isDated()
                    && !Stamps.daysIn(StringUtils.left(cells.get(0), Limits.TEXT_LENGTH))
                            .isEmpty()) {
                table.notes().add("Dates in a column are not used; timeColumn names it", table.column(index));
            }
        });
        return layout;
    }

    /** The one that holds zones, or that is headed as if it did. Plain numbers are offsets only under such a heading. */
    private static @Nullable Integer zoneColumn(Row header, Map<Integer, List<String>> samples, int named) {
        return samples.entrySet().stream()
                .filter(column -> {
                    boolean headed = ZONE_HEADING
                            .matcher(CellText.key(header.cell(column.getKey())))
                            .find();
                    List<String> cells = column.getValue().stream()
                            .filter(cell -> !cell.isEmpty())
                            .toList();
                    long zones = cells.stream()
                            .filter(cell -> headed
                                    ? Zones.of(cell) != null || !CellText.hasDigit(cell)
                                    : !Numbers.isNumber(cell)
                                            && !Character.isDigit(cell.charAt(0))
                                            && !cell.equalsIgnoreCase("west")
                                            && Zones.of(cell) != null)
                            .count();
                    return column.getKey() != named && 2 * zones > cells.size();
                })
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }

    private static List<String> cells(Parts parts, Map<Integer, List<String>> samples) {
        return IntStream.range(
                        0, requireNonNull(samples.get(parts.columns().get(0))).size())
                .mapToObj(row ->
                        parts.text(column -> requireNonNull(samples.get(column)).get(row)))
                .toList();
    }

    private static Map<Integer, List<String>> samples(Table table, int named) {
        int width = table.header().cells().size() + 1; // the last may have no heading
        Map<Integer, List<String>> samples = new TreeMap<>();
        IntStream.concat(
                        IntStream.range(0, width)
                                .filter(column -> !table.uses(column))
                                .limit(SAMPLE_COLUMNS),
                        IntStream.of(named))
                .filter(column -> column >= 0)
                .forEach(column -> samples.put(column, new ArrayList<>()));
        long rows = table.rows()
                .filter(row -> row.cells().size() > 1 || !Stamps.isLabel(row.cell(0)))
                .limit(SAMPLE_ROWS)
                .mapToInt(row -> {
                    samples.forEach((column, cells) -> cells.add(row.cell(column)));
                    return 1;
                })
                .sum();
        if (rows == 0) {
            throw new InvalidInputException(
                    "row " + table.header().number(),
                    "no row of data follows the headings, or none passes 'where'; a profile needs one for each period");
        }
        return samples;
    }

    private static Optional<TimeColumn> choose(List<TimeColumn> columns, int named) {
        Optional<TimeColumn> asked = columns.stream()
                .filter(column -> column.parts().columns().contains(named))
                .findFirst();
        if (named >= 0 && asked.filter(TimeColumn::isDate).isEmpty()) {
            return asked;
        }
        // A time that never changes, such as when a forecast was made, is the last resort.
        Predicate<TimeColumn> varies = column ->
                column.sample().size() < 2 || Set.copyOf(column.sample()).size() > 1;
        List<Predicate<TimeColumn>> preferences = List.of(
                varies.and(TimeColumn::isWhole).and(column -> !column.heading().saysEnd()),
                column -> column.format() == TimeColumn.Format.CLOCK
                        && !column.heading().saysEnd(),
                column -> column.isDate()
                        && column.sample().size() == 1
                        && !column.heading().saysEnd() // one row, at midnight
                        && columns.stream().allMatch(TimeColumn::hasDates),
                varies.and(TimeColumn::isWhole),
                column -> column.format() == TimeColumn.Format.CLOCK,
                column -> column.format() == TimeColumn.Format.COUNT
                        && column.heading().saysHour(),
                column -> column.format() == TimeColumn.Format.COUNT
                        && column.heading().saysTime()
                        && !column.heading().saysDate(),
                column -> column.format() == TimeColumn.Format.COUNT
                        && (column.index() == 0
                                || columns.stream()
                                        .anyMatch(date -> date.isDate() && date.index() == column.index() - 1)),
                column -> column.format() != TimeColumn.Format.COUNT);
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

    private static InvalidInputException noTime(Table table, Map<Integer, List<String>> samples, int named) {
        String remedy = "write times like 2026-01-15T00:00+01:00 or 15.01.2026 00:00, or number the hours";
        return samples.entrySet().stream()
                .filter(column -> named < 0
                        ? Heading.of(table.header().cell(column.getKey())).saysTime()
                        : column.getKey() == named)
                .findFirst()
                .map(column -> new InvalidInputException(
                        table.place(table.header(), column.getKey()),
                        "holds no times that can be read, beginning with "
                                + Excerpt.of(column.getValue().get(0)) + "; " + remedy))
                .orElseGet(() -> new InvalidInputException(
                        "row " + table.header().number(),
                        "no column holds the time; add one with the heading 'time', and " + remedy));
    }

    /** Null where the row has no time that can be read. Its zone is that of its own cells. */
    @Nullable
    Written read(Row row) {
        Stamp day = date == null ? null : date.read(row);
        if (date != null && (day == null || day.day() == null)) {
            return null;
        }
        ZoneId beside = zone == null ? null : Zones.of(row.cell(zone));
        if (time.format() == TimeColumn.Format.COUNT) {
            Integer count = Stamps.count(time.text(row));
            return count == null
                    ? null
                    : new Written(new Stamp(day == null ? null : day.day(), null, beside, null), count);
        }
        Stamp stamp = time.read(row);
        if (stamp == null || (stamp.day() == null) != (time.format() == TimeColumn.Format.CLOCK)) {
            return null;
        }
        return new Written(
                new Stamp(
                        day == null ? stamp.day() : day.day(),
                        requireNonNullElse(stamp.second(), 0),
                        stamp.zone() instanceof ZoneOffset || beside == null ? stamp.zone() : beside,
                        stamp.end()),
                null);
    }

    /** The row's time, for a message. */
    String text(Row row) {
        return CellText.trim((date == null ? "" : date.text(row) + " ") + time.text(row));
    }

    boolean has(int column) {
        return Stream.of(time, date, end)
                .anyMatch(part -> part != null && part.parts().columns().contains(column));
    }

    boolean isDated() {
        return date != null || time.hasDates();
    }
}
