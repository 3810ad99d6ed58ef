package org.chpscheduler.formats.table;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.UnparsableException;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.cell.Stamps;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Limits;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The sheets of an xlsx workbook as text with tabs, in which dates and numbers read only one way. */
final class Workbook {
    /** Enough of a sheet to find its headings and its time. */
    private static final int FIRST_ROWS = 2 * Head.ROWS;

    private static final int FIRST_CHARACTERS = 100_000;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"");
    private static final Pattern BREAKS = Pattern.compile("[\t\r\n]|_x000[9AD]_");
    private static final int LAST_SERIAL = 2_958_465;

    /** It reads from memory, and so needs no closing. */
    private final ReadableWorkbook book;

    private final Map<String, Format> formats = new HashMap<>();

    /** What a cell's format says of its number: that it is a time, or has a unit, which is else empty. */
    private record Format(boolean isTime, String unit) {}

    Workbook(byte[] bytes) {
        try {
            WorkbookLimits.check(bytes);
            book = open(bytes);
        } catch (IOException | XMLStreamException e) {
            throw damaged();
        }
    }

    private static ReadableWorkbook open(byte[] bytes) {
        for (boolean styled : List.of(true, false)) {
            try {
                return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, true));
            } catch (IOException | RuntimeException ignored) {
                // It may have no styles. The library refuses with exceptions of many kinds.
            }
        }
        throw damaged();
    }

    private static UnparsableException damaged() {
        return new UnparsableException(
                "The body is a ZIP archive, but no xlsx workbook that can be read; unpack it, or send the sheet saved as CSV or xlsx.");
    }

    List<String> names() {
        List<String> names = book.getSheets()
                .map(sheet -> requireNonNullElse(sheet.getName(), ""))
                .toList();
        if (names.isEmpty()) {
            throw damaged();
        }
        return names;
    }

    /** The first rows of each wanted sheet that is not hidden. */
    Map<String, String> beginnings(Predicate<String> wanted, FileQuery query) {
        Map<String, String> texts = new LinkedHashMap<>();
        book.getSheets()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE && sheet.getName() != null)
                .filter(sheet -> wanted.test(sheet.getName()))
                .forEach(sheet ->
                        texts.put(sheet.getName(), text(sheet.getIndex(), FIRST_ROWS, FIRST_CHARACTERS, query)));
        return texts;
    }

    String text(String sheet, FileQuery query) {
        String text = text(names().indexOf(sheet), CsvRows.MOST_ROWS + 1, Limits.BODY_BYTES, query);
        if (text.isBlank() || text.length() > Limits.BODY_BYTES) {
            throw new InvalidInputException(
                    "sheet",
                    Excerpt.of(sheet)
                            + (text.isBlank()
                                    ? " is empty"
                                    : " is past the limit of " + Limits.BODY_BYTES / (1024 * 1024) + " MB as text"));
        }
        return text;
    }

    /** Stops once it is past either limit. Empty rows are kept, so that each has the number that the sheet shows. */
    private String text(int sheet, int mostRows, int mostCharacters, FileQuery query) {
        StringBuilder text = new StringBuilder();
        try (var stream = book.getSheet(sheet).orElseThrow().openStream()) {
            var rows = stream.iterator();
            for (int count = 0, line = 1;
                    count < mostRows && text.length() <= mostCharacters && rows.hasNext();
                    count++, line++) {
                var row = rows.next();
                for (; line < row.getRowNum() && line <= CsvRows.MOST_ROWS; line++) {
                    text.append('\n');
                }
                int end = text.length();
                for (int i = 0; i < row.getCellCount() && end <= mostCharacters; i++) {
                    String cell = row.getOptionalCell(i)
                            .map(filled -> text(filled, query))
                            .orElse("");
                    text.append(i == 0 ? "" : "\t").append(cell);
                    end = cell.isEmpty() ? end : text.length();
                }
                text.setLength(end);
                text.append('\n');
            }
        } catch (IOException | RuntimeException e) {
            throw damaged();
        }
        return text.toString();
    }

    private String text(Cell cell, FileQuery query) {
        if (cell.getValue() instanceof BigDecimal number) {
            return text(number.doubleValue(), format(cell), query);
        }
        // A formula that was never worked out has no value, which is not the same as an empty cell.
        Object value = cell.getValue() != null ? cell.getValue() : cell.getRawValue();
        boolean pending = cell.getFormula() != null && value == null;
        String text = BREAKS.matcher(pending ? "=" + cell.getFormula() : Objects.toString(value, ""))
                .replaceAll(" ");
        return text.contains("\"") ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    private String text(double number, Format format, FileQuery query) {
        if (!Double.isFinite(number)) {
            return "#NUM!";
        } else if (format.isTime() && number >= 0 && number <= LAST_SERIAL) {
            LocalDateTime zero =
                    book.isDate1904() ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
            LocalDateTime time = zero.plusSeconds(Stamps.mended(number % 1 * Stamp.DAY_SECONDS))
                    .plusDays((long) number);
            if (number > 366) {
                return time.toString();
            }
            return time.equals(zero.plusDays(1)) ? "24:00" : time.toLocalTime().toString();
        }
        BigDecimal shown = new BigDecimal(number, new MathContext(15)).stripTrailingZeros();
        // A fourth decimal keeps 1.234 from being taken for a thousand.
        String digits = Math.abs(shown.scale()) > 30
                ? shown.toString()
                : shown.toPlainString() + (shown.scale() == 3 ? "0" : "");
        return (query.decimal() == Numbers.Decimal.COMMA ? digits.replace('.', ',') : digits) + format.unit();
    }

    private Format format(Cell cell) {
        Integer id = cell.getDataFormatId();
        String code = StringUtils.left(requireNonNullElse(cell.getDataFormatString(), ""), 255);
        return formats.computeIfAbsent(String.valueOf(id), key -> {
            boolean builtIn = id != null
                    && ((id >= 14 && id <= 22)
                            || (id >= 27 && id <= 36)
                            || (id >= 45 && id <= 47)
                            || (id >= 50 && id <= 58));
            String unit = QUOTED.matcher(code)
                    .results()
                    .map(quoted -> quoted.group(1).strip())
                    .filter(quoted -> Measure.of(quoted) != null)
                    .findFirst()
                    .map(" "::concat)
                    .orElse("");
            return new Format(builtIn || LITERALS.matcher(code).replaceAll("").matches("(?is)[^#?]*[ydh].*"), unit);
        });
    }
}
