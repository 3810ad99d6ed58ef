package org.chpscheduler.formats.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
record Sample(Table table, List<Row> rows, Set<Integer> columns) {
    private static final int ROWS = 200;
    private static final int COLUMNS = 400;

    static Sample of(Table table, List<Integer> named) {
        List<Row> rows = table.rows()
                .filter(row -> row.cells().size() > 1 || !Stamps.isLabel(row.cell(0)))
                .limit(ROWS)
                .toList();
        if (rows.isEmpty()) {
            throw new InvalidInputException(
                    "row " + table.header().number(),
                    "no row of data follows the headings, or none passes 'where'; a profile needs one for each period");
        }
        Set<Integer> columns = new TreeSet<>(named);
        columns.remove(-1);
        // The last may have no heading.
        IntStream.rangeClosed(0, table.header().cells().size())
                .filter(column -> !table.used().contains(column))
                .limit(COLUMNS)
                .forEach(columns::add);
        return new Sample(table, rows, columns);
    }

    Heading heading(int column) {
        return Heading.of(table.heading(column));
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

    static boolean isMost(Stream<String> cells, Predicate<String> test) {
        return cells.mapToInt(cell -> test.test(cell) ? 1 : -1).sum() > 0;
    }

    boolean within(int column, int least, int most) {
        return most(column, cell -> {
            int number = NumberUtils.toInt(Parts.whole(cell), -1);
            return number >= least && number <= most;
        });
    }

    /** The column that passes the test and is nearest to this one, on its right if two are; else -1. */
    int nearest(int to, IntPredicate test) {
        return columns.stream()
                .filter(test::test)
                .min(Comparator.comparing(column -> Math.abs(column - to - 0.75)))
                .orElse(-1);
    }

    /** Whether it holds zones, or is headed as if it did. Plain numbers are offsets only under such a heading. */
    boolean holdsZones(int column) {
        boolean headed = Words.ZONE_HEADING.isIn(table.heading(column));
        Predicate<String> inWords = cell -> !cell.matches("(?is)west|\\d.*") && !Numbers.isNumber(cell);
        return isMost(
                cells(column),
                cell -> Zones.of(cell) == null ? headed && !CellText.hasDigit(cell) : headed || inWords.test(cell));
    }

    /** The last column in this range that has neither a heading nor a cell; else -1. */
    int lastBlank(int from, int to) {
        Stream<Integer> between = columns.stream().filter(column -> column >= from && column < to);
        return between.filter(column ->
                        table.heading(column).isEmpty() && cells(column).count() == 0)
                .reduce(-1, Math::max);
    }
}
