package org.chpscheduler.formats.table;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import one.util.streamex.StreamEx;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.cell.Stamps;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** Writes one sheet of a workbook as text with tabs, in which dates and numbers read only one way. */
final class SheetText {
    private static final Pattern LITERALS = Pattern.compile("\"([^\"]*)\"|[\\\\_*].|\\[(?![hms]+])[^]]*]");
    private static final Pattern TIME_FORMAT =
            Pattern.compile("(?is)1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|[^#?]*[ydh].*");
    private static final Pattern BREAKS = Pattern.compile("[\t\r\n]|_x000[9AD]_");

    /** The day that some give a bare time, and digits beyond the millisecond. */
    private static final Pattern ISO_SURPLUS = Pattern.compile("^(?:1899-12-3.)?T|(?<=\\.\\d{3})\\d+");

    private static final Set<String> TEXTS = Set.of("/t", "/v", "/f");
    private static final int LAST_SERIAL = 2_958_465;
    private static final int MOST_COLUMNS = 16_384;

    private final Workbook book;
    private final Numbers.@Nullable Decimal decimal;
    private final int mostCharacters;
    private final StringBuilder text = new StringBuilder();

    private final Map<String, Format> formats = new HashMap<>();

    /** The columns with a formula that is saved as 0, with one that is not, and those in which the 0 is no value. */
    private final BitSet zeros = new BitSet();

    private final BitSet others = new BitSet();
    private final BitSet pending = new BitSet();

    private int line = 1;
    private int column;
    private int tabs;

    /** What a cell's format says of its number: that it is a time, or has a unit, which is else empty. */
    private record Format(boolean isTime, String unit) {}

    /** The text of the element that begins here, without its guides to pronunciation. */
    static String content(Xml xml) throws XMLStreamException {
        String end = "/" + xml.tag;
        StringBuilder whole = new StringBuilder();
        for (boolean phonetic = false; !xml.tag.equals(end) && xml.next(); ) {
            phonetic = xml.tag.equals("rPh") || (phonetic && !xml.tag.equals("/rPh"));
            if (!phonetic && TEXTS.contains(xml.tag)) {
                whole.append(xml.text, 0, Math.min(xml.text.length(), Xml.LONGEST_TEXT - whole.length()));
            }
        }
        return whole.toString();
    }

    SheetText(Workbook book, Numbers.@Nullable Decimal decimal, int mostCharacters) {
        this.book = book;
        this.decimal = decimal;
        this.mostCharacters = mostCharacters;
    }

    /** Stops once it is too long. Empty rows are kept, so that each has the number that the sheet shows. */
    String read(String sheet, Notes notes) {
        book.read(requireNonNull(book.sheetParts.get(sheet)), this::rows);
        if (!book.calculated && pending.isEmpty()) {
            pending.or(zeros);
            pending.andNot(others);
            if (!pending.isEmpty()) {
                text.setLength(0);
                line = 1;
                read(sheet, notes);
            }
            zeros.andNot(pending);
            String doubt =
                    "No spreadsheet has saved the workbook, so a formula that gives 0 may never have been worked out";
            zeros.stream().forEach(place -> notes.add(doubt, "column " + place));
        }
        Permit.reserveText(text.length());
        return text.toString();
    }

    private void rows(Xml xml) throws XMLStreamException {
        while (text.length() <= mostCharacters && xml.next()) {
            switch (xml.tag) {
                case "row" -> beginLine(Math.min(NumberUtils.toInt(xml.attribute("r")), CsvRows.MOST_ROWS + 1));
                case "/row" -> beginLine(line + 1);
                case "c" -> cell(xml);
                default -> {}
            }
        }
    }

    private void beginLine(int number) {
        for (; line < number && text.length() <= mostCharacters; line++) {
            text.append('\n');
        }
        column = 0;
        tabs = 0;
    }

    private void cell(Xml xml) throws XMLStreamException {
        IntStream letters =
                xml.attribute("r").chars().filter(Character::isLetter).limit(4);
        int named = letters.reduce(0, (sum, letter) -> 26 * sum + Character.toUpperCase(letter) - 'A' + 1);
        Workbook.require(Math.max(named, column + 1) <= MOST_COLUMNS, "16,384 cells in a row");
        column = named > 0 ? named : column + 1;
        String type = xml.attribute("t");
        int style = xml.attribute("s").isEmpty() ? -1 : NumberUtils.toInt(xml.attribute("s"), -1);
        String formula = null;
        String value = "";
        while (xml.next() && !xml.tag.equals("/c")) {
            switch (xml.tag) {
                case "f" -> formula = content(xml);
                case "v", "is" -> value = content(xml);
                default -> {}
            }
        }
        String cell = formula != null && isPending(value, type) ? "=" + formula : shown(value, type, style);
        if (!cell.isEmpty()) {
            Objects.checkIndex(tabs, column); // cells come from left to right
            String plain = BREAKS.matcher(cell).replaceAll(" ");
            text.append("\t".repeat(column - 1 - tabs));
            text.append(plain.contains("\"") ? '"' + plain.replace("\"", "\"\"") + '"' : plain);
            tabs = column - 1;
        }
    }

    /** Whether a formula that is saved with this value has yet to be worked out. */
    private boolean isPending(String value, String type) {
        boolean zero = value.equals("0") || value.equals("0.0");
        (zero ? zeros : others).set(column);
        return zero ? pending.get(column) : value.isEmpty() && !(book.calculated && type.equals("str"));
    }

    private String shown(String value, String type, int style) {
        return switch (value.isEmpty() ? "str" : type) {
            case "s" -> book.strings.get(Integer.parseInt(value.strip()));
            case "b" -> String.valueOf(value.matches("1|true"));
            case "d" -> ISO_SURPLUS.matcher(value).replaceAll("");
            case "", "n" ->
                value.length() > CellText.LONGEST_VALUE ? value : shown(NumberUtils.toDouble(value, Double.NaN), style);
            default -> value;
        };
    }

    private String shown(double number, int style) {
        String code = style >= 0 && style < book.formats.size() ? book.formats.get(style) : "";
        Format format = formats.computeIfAbsent(StringUtils.left(code, 255), SheetText::format);
        if (!format.isTime() || !(number >= 0 && number <= LAST_SERIAL)) {
            return Numbers.write(number, decimal) + format.unit();
        }
        LocalDateTime zero = (book.from1904 ? LocalDate.of(1904, 1, 1) : Stamps.SERIAL_ZERO).atStartOfDay();
        LocalDateTime time =
                zero.plusSeconds(Stamps.mended(number % 1 * Stamp.DAY_SECONDS)).plusDays((long) number);
        String clock =
                time.equals(zero.plusDays(1)) ? "24:00" : time.toLocalTime().toString();
        return number > 366 ? time.toString() : clock;
    }

    private static Format format(String code) {
        Matcher literals = LITERALS.matcher(code);
        StreamEx<String> quoted = StreamEx.of(literals.results()).map(one -> StringUtils.trimToEmpty(one.group(1)));
        String unit = quoted.findFirst(one -> Measure.of(one) != null)
                .map(" "::concat)
                .orElse("");
        return new Format(TIME_FORMAT.matcher(literals.replaceAll("")).matches(), unit);
    }
}
