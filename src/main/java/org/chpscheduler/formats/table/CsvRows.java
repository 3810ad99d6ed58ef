package org.chpscheduler.formats.table;

import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import one.util.streamex.StreamEx;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.input.CharSequenceReader;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Permit;

/** Goes through the rows that are not empty, holding one at a time. */
final class CsvRows {
    static final int MOST_ROWS = 2_000_000;
    private static final int MOST_COLUMNS = 25_000;
    private static final int LONGEST_ROW = 1_000_000;
    private static final int MOST_STRAY_QUOTES = 50;

    private final String text;
    private final char separator;
    private final CSVFormat format;
    private Iterator<CSVRecord> records;
    private int origin;
    private int number;
    private int strayQuotes;
    private int charsLeft;

    private CsvRows(String text, char separator) {
        this.text = text;
        this.separator = separator;
        format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .setTrailingData(true)
                .setLenientEof(true)
                .get();
        records = from(0);
    }

    static StreamEx<Row> of(String text, char separator) {
        return StreamEx.<Row>produce(new CsvRows(text, separator)::next).filter(row -> row.size() > 0);
    }

    private boolean next(Consumer<? super Row> taker) {
        Permit.check();
        charsLeft = LONGEST_ROW;
        if (!records.hasNext()) {
            return false;
        }
        CSVRecord record = records.next();
        limit(++number, MOST_ROWS, "rows");
        boolean unclosed = charsLeft <= 0 || record.stream().anyMatch(this::swallowsRows);
        String[] cells = unclosed ? firstLineOf(record) : record.values();
        int size = cells.length;
        while (size > 0 && CellText.trim(cells[size - 1]).isEmpty()) {
            size--;
        }
        limit(size, MOST_COLUMNS, "columns");
        taker.accept(
                new Row(number, StreamEx.of(cells, 0, size).map(CellText::trim).toList(), cells.length));
        return true;
    }

    private void limit(int count, int most, String things) {
        if (count > most) {
            throw new InvalidInputException(
                    "row " + number, "is past the limit of " + Wording.count(most) + " " + things);
        }
    }

    /** A cell may hold line breaks, but a further line with a digit and then a separator is a row of its own. */
    private boolean swallowsRows(String cell) {
        Predicate<String> isRow = line -> CellText.hasDigit(StringUtils.left(line, line.indexOf(separator)));
        return StringUtils.containsAny(cell, '\n', '\r') && cell.lines().skip(1).anyMatch(isRow);
    }

    /** Confines a quote that is never closed to its own line, so that it spoils no other row. */
    private String[] firstLineOf(CSVRecord record) {
        int start = origin + (int) record.getCharacterPosition();
        String line =
                StringUtils.mid(text, start, LONGEST_ROW).lines().findFirst().orElse("");
        limit(line.length(), LONGEST_ROW / 2, "characters");
        if (++strayQuotes > MOST_STRAY_QUOTES) {
            String detail = "opens a quote and does not close it, as do many rows before it; close or remove them";
            throw new InvalidInputException("row " + number, detail);
        }
        int end = start + line.length();
        records = from(Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1)));
        return StringUtils.splitPreserveAllTokens(line, separator);
    }

    private Iterator<CSVRecord> from(int offset) {
        origin = offset;
        return Uncheck.apply(format::parse, new Rationed(offset)).iterator();
    }

    /** Seems to end where a row grows too long, as the parser would hold all of it. */
    private final class Rationed extends CharSequenceReader {
        Rationed(int offset) {
            super(text, offset);
        }

        @Override
        public int read(char[] buffer, int offset, int length) {
            int count = charsLeft <= 0 ? -1 : super.read(buffer, offset, length);
            charsLeft -= Math.max(0, count);
            return count;
        }
    }
}
