package org.chpscheduler.formats.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import one.util.streamex.IntStreamEx;
import org.apache.commons.lang3.IntegerRange;
import org.apache.commons.lang3.math.NumberUtils;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Heading;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamps;
import org.chpscheduler.formats.cell.Words;
import org.chpscheduler.formats.cell.Zones;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.model.schema.InvalidInputException;

/** The first rows of a table, and the {@code columns} in them that may hold times. */
record Sample(Table table, List<Row> rows, Set<Integer> columns, Map<Integer, Heading> headings) {
    private static final int ROWS = 200;
    private static final int COLUMNS = 400;

    static Sample of(Table table, List<Integer> named) {
        List<Row> rows = table.rows()
                .filter(row -> row.size() > 1 || !Stamps.isLabel(row.cell(0)))
                .limit(ROWS)
                .toList();
        if (rows.isEmpty()) {
            String lack = "no row of data follows the headings, or none passes 'where'";
            throw new InvalidInputException(
                    "row " + table.header().number(), lack + "; a profile needs one for each period");
        }
        // The last may have no heading.
        IntStreamEx unused = IntStreamEx.rangeClosed(0, table.header().size()).remove(table.used()::contains);
        Set<Integer> columns =
                unused.limit(COLUMNS).boxed().append(named).without(-1).toCollection(TreeSet::new);
        return new Sample(table, rows, columns, new HashMap<>());
    }

    Heading heading(int column) {
        return headings.computeIfAbsent(column, key -> Heading.of(table.heading(key)));
    }

    /** Those that are not empty. */
    Stream<String> cells(int column) {
        return rows.stream().map(row -> row.cell(column)).filter(cell -> !cell.isEmpty());
    }

    /** Whether most of the cells that have digits pass the test. */
    boolean most(int column, Predicate<String> test) {
        Stream<String> figures = cells(column).filter(CellText::hasDigit).map(CellText::value);
        return columns.contains(column) && isMost(figures, test);
    }

    static <T> boolean isMost(Stream<T> cells, Predicate<T> test) {
        return cells.mapToInt(cell -> test.test(cell) ? 1 : -1).sum() > 0;
    }

    boolean within(int column, int least, int most) {
        IntegerRange range = IntegerRange.of(least, most);
        return most(column, cell -> range.contains(NumberUtils.toInt(Parts.whole(cell), -1)));
    }

    /** The column that passes the test and is nearest to this one, on its right if two are; else -1. */
    int nearest(int to, IntPredicate test) {
        return IntStreamEx.of(columns)
                .filter(test)
                .minByDouble(i -> Math.abs(i - to - 0.75))
                .orElse(-1);
    }

    /** Whether it holds zones, or is headed as if it did. Plain numbers are offsets only under such a heading. */
    boolean holdsZones(int column) {
        if (Words.ZONE_HEADING.isIn(table.heading(column))) {
            return isMost(cells(column), cell -> Zones.of(cell) != null || !CellText.hasDigit(cell));
        }
        Predicate<String> inWords = cell -> !Character.isDigit(cell.charAt(0)) && !Numbers.isNumber(cell);
        return isMost(cells(column), inWords.and(cell -> !cell.equalsIgnoreCase("west") && Zones.of(cell) != null));
    }

    /** The last column in this range that has neither a heading nor a cell; else -1. */
    int lastBlank(int from, int to) {
        IntPredicate blank =
                i -> table.heading(i).isEmpty() && cells(i).findAny().isEmpty();
        return IntStreamEx.of(columns).atLeast(from).less(to).filter(blank).reduce(-1, Math::max);
    }
}
