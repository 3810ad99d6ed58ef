package org.chpscheduler.formats.table;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import one.util.streamex.IntStreamEx;
import one.util.streamex.StreamEx;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamps;

/**
 * The top of a text as one separator divides it. Its headings are the row that has most of those asked for, which are
 * its {@code matches}, and otherwise the row above the first data. {@code values} tells how well its cells read.
 */
record Head(char separator, List<Row> above, Row header, long matches, long values) {
    static final Comparator<Head> LIKELIHOOD = Comparator.comparingLong(Head::matches)
            .thenComparingLong(Head::values)
            .thenComparingLong(head -> words(head.header));

    /** How far down the headings are looked for. */
    static final int ROWS = 200;

    /** How far to the right a row's kind is judged. */
    private static final int COLUMNS = 12;

    /** Empty where the text has no rows. */
    static Optional<Head> of(String text, char separator, FileQuery query) {
        List<Row> rows = CsvRows.of(text, separator).limit(ROWS).toList();
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        Set<String> wanted = query.columns().map(CellText::key).toSet();
        Predicate<String> asked = cell -> wanted.contains(CellText.key(cell))
                || (query.map.isEmpty() && SeriesName.parse(cell).isPresent());
        // A heading such as 2 is also a value in many rows.
        Predicate<Row> isData = row -> words(row) == 0
                && !row.equals(rows.get(0))
                && !kind(row.cell(0)).isEmpty();
        Function<Row, Long> matches = row -> {
            long count = row.cells().stream().distinct().filter(asked).count();
            return count > 0 && isData.test(row) ? 0 : count;
        };
        Row best = Collections.max(
                rows, Comparator.comparing(matches).thenComparing(Head::words).thenComparing(Row::size));
        long found = matches.apply(best);
        Integer number = query.headerRow;
        int data = found > 0 && number == null ? -1 : firstData(rows);
        Row header = number == null
                ? data < 0 ? best : headerAbove(rows, data)
                : StreamEx.of(rows).findFirst(row -> row.number() == number).orElse(none(rows, Math.max(0, data)));
        List<Row> above =
                StreamEx.of(rows).filter(row -> row.number() < header.number()).toList();
        return Optional.of(new Head(separator, above, header, found, found > 0 ? 0 : values(rows)));
    }

    /** Empty headings, of no width. */
    private static Row none(List<Row> rows, int data) {
        int width = rows.stream().skip(data).mapToInt(Row::size).max().orElse(0);
        return new Row(rows.get(data).number(), Collections.nCopies(width, ""), 0);
    }

    /** How much the row looks like headings. */
    private static long words(Row row) {
        return row.cells().stream()
                .filter(cell -> !cell.isEmpty() && Character.isLetter(cell.charAt(0)))
                .count();
    }

    /** The cells that are times or numbers, less those that have digits and are neither. */
    private static long values(List<Row> rows) {
        return rows.stream()
                .filter(row -> row.size() > 1)
                .flatMap(row -> row.cells().stream().limit(COLUMNS))
                .filter(CellText::hasDigit)
                .mapToLong(cell -> kind(cell).isEmpty() ? -1 : 1)
                .sum();
    }

    private static String kind(String cell) {
        if (Numbers.isNumber(cell) || Stamps.count(cell) != null) {
            return "number";
        }
        return Stamps.parse(cell, true) == null && Stamps.parse(cell, false) == null ? "" : "time";
    }

    /** Rows of data are alike in where their first time or number stands. This is the first of the most common; or -1. */
    private static int firstData(List<Row> rows) {
        List<String> shapes = rows.stream().map(Head::shape).toList();
        String usual = shapes.stream()
                .filter(shape -> !shape.isEmpty())
                .max(Comparator.<String>comparingInt(shape -> Collections.frequency(shapes, shape))
                        .thenComparing(shape -> shape.startsWith("0"))
                        .thenComparingInt(shapes::lastIndexOf))
                .orElse("none");
        int twice = Collections.indexOfSubList(shapes, List.of(usual, usual));
        int first = twice < 0 ? shapes.lastIndexOf(usual) : twice;
        // The first row of a day may be the only one with its date.
        while (first > 0 && isAlike(rows.get(first - 1), rows.get(first))) {
            first--;
        }
        return first;
    }

    private static String shape(Row row) {
        for (int column = 0; row.width() > 1 && column < COLUMNS; column++) {
            String kind = kind(row.cell(column));
            if (!kind.isEmpty() && (column == 0 || !Stamps.isLabel(row.cell(column)))) {
                return column + kind;
            }
        }
        return "";
    }

    private static boolean isAlike(Row upper, Row row) {
        String first = StreamEx.of(upper.cells()).findFirst(CellText::hasDigit).orElse("");
        return kind(first).equals("time")
                && IntStreamEx.range(COLUMNS)
                        .remove(i -> row.cell(i).isEmpty() || upper.cell(i).isEmpty())
                        .allMatch(i -> kind(row.cell(i)).equals(kind(upper.cell(i))));
    }

    /** The nearest row that is about as wide as the data and is not one of units. */
    private static Row headerAbove(List<Row> rows, int data) {
        Row header = none(rows, data);
        for (int i = data - 1; i >= Math.max(0, data - 3); i--) {
            Row row = rows.get(i);
            if (row.size() > 1 && 2 * row.size() >= rows.get(data).size()) {
                header = row;
                if (!isOfUnits(row, rows.get(Math.max(0, i - 1)))) {
                    break;
                }
            }
        }
        return header;
    }

    private static boolean isOfUnits(Row row, Row above) {
        return row.cells().stream().allMatch(CellText::isVoid)
                || (row.cells().stream().anyMatch(cell -> Measure.of(cell) != null)
                        && (row.cell(0).isEmpty() || above.cells().stream().noneMatch(Numbers::isNumber)));
    }
}
