package org.chpscheduler.formats.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.input.CharSequenceReader;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** Goes through the rows that are not empty, holding one at a time. */
final class CsvRows {
    static final int MOST_COLUMNS = 25_000;

    static final int MOST_ROWS = 2_000_000;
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

    static Stream<Row> of(String text, char separator) {
        return Stream.generate(new CsvRows(text, separator)::next)
                .takeWhile(Objects::nonNull)
                .map(Objects::requireNonNull);
    }

    private @Nullable Row next() {
        while (true) {
            Permit.check();
            charsLeft = LONGEST_ROW;
            if (!records.hasNext()) {
                return null;
            }
            CSVRecord record = records.next();
            if (++number > MOST_ROWS) {
                throw new InvalidInputException(
                        "row " + number, "is past the limit of " + Wording.count(MOST_ROWS) + " rows");
            }
            String[] cells = charsLeft <= 0 || swallowsRows(record) ? firstLineOf(record) : record.values();
            int width = cells.length;
            while (width > 0 && CellText.trim(cells[width - 1]).isEmpty()) {
                width--;
            }
            if (width > MOST_COLUMNS) {
                throw new InvalidInputException(
                        "row " + number, "is past the limit of " + Wording.count(MOST_COLUMNS) + " columns");
            } else if (width > 0) {
                return new Row(
                        number,
                        Arrays.stream(cells, 0, width).map(CellText::trim).toList(),
                        cells.length);
            }
        }
    }

    /** A cell may hold line breaks, but a further line with a digit and then a separator is a row of its own. */
    private boolean swallowsRows(CSVRecord record) {
        for (String cell : record.values()) {
            boolean breaks = cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0;
            if (breaks
                    && cell.lines()
                            .skip(1)
                            .anyMatch(line -> line.indexOf(separator) > 0
                                    && CellText.hasDigit(line.substring(0, line.indexOf(separator))))) {
                return true;
            }
        }
        return false;
    }

    /** Confines a quote that is never closed to its own line, so that it spoils no other row. */
    private String[] firstLineOf(CSVRecord record) {
        int start = origin + (int) record.getCharacterPosition();
        int end = start;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        if (end - start >= LONGEST_ROW / 2) {
            throw new InvalidInputException(
                    "row " + number, "is past the limit of " + Wording.count(LONGEST_ROW / 2) + " characters");
        } else if (++strayQuotes > MOST_STRAY_QUOTES) {
            throw new InvalidInputException(
                    "row " + number,
                    "opens a quote and does not close it, as do many rows before it; close or remove them");
        }
        records = from(Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1)));
        return StringUtils.splitPreserveAllTokens(text.substring(start, end), separator);
    }

    private Iterator<CSVRecord> from(int offset) {
        origin = offset;
        try {
            return format.parse(new Rationed(offset)).iterator();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
