package org.chpscheduler.formats.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamReader;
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

    private static final int LAST_SERIAL = 2_958_465;
    private static final int MOST_COLUMNS = 16_384;

    private final Workbook book;
    private final Numbers.@Nullable Decimal decimal;
    private final int mostCharacters;
    private final StringBuilder text = new StringBuilder();
    private final Content content = new Content();
    private final Map<String, Format> formats = new HashMap<>();

    /** The columns with a formula that is saved as 0, with one that is not, and those in which the 0 is no value. */
    private final BitSet zeros = new BitSet();

    private final BitSet others = new BitSet();
    private final BitSet pending = new BitSet();

    private int line = 1;
    private int column;
    private int tabs;
    private String type = "";
    private String style = "";
    private @Nullable String formula;

    /** What a cell's format says of its number: that it is a time, or has a unit, which is else empty. */
    private record Format(boolean isTime, String unit) {}

    /** Gathers the text of a cell or a shared string, without its guides to pronunciation. */
    static final class Content {
        /** As in a spreadsheet. */
        private static final int LONGEST = 32_767;

        private final StringBuilder text = new StringBuilder();
        private String tag = "";
        private boolean phonetic;

        /** Gives the tag, as "c" or "/c"; empty for any other event. */
        String take(XMLStreamReader xml) {
            if (xml.isStartElement() || xml.isEndElement()) {
                tag = xml.isStartElement() ? xml.getLocalName() : "/" + xml.getLocalName();
                phonetic = tag.equals("rPh") || (phonetic && !tag.equals("/rPh"));
                return tag;
            } else if (xml.isCharacters() && !phonetic && tag.length() == 1 && "tvf".contains(tag)) {
                text.append(StringUtils.left(xml.getText(), LONGEST - text.length()));
            }
            return "";
        }

        String flush() {
            String whole = text.toString();
            text.setLength(0);
            return whole;
        }
    }

    SheetText(Workbook book, Numbers.@Nullable Decimal decimal, int mostCharacters) {
        this.book = book;
        this.decimal = decimal;
        this.mostCharacters = mostCharacters;
    }

    /** Stops once it is too long. Empty rows are kept, so that each has the number that the sheet shows. */
    String read(String sheet, Notes notes) {
        book.walkSheet(sheet, this::take);
        if (!book.calculated && pending.isEmpty()) {
            pending.or(zeros);
            pending.andNot(others);
            if (!pending.isEmpty()) {
                text.setLength(0);
                line = 1;
                read(sheet, notes);
            }
            zeros.andNot(pending);
            zeros.stream()
                    .forEach(place -> notes.add(
                            "No spreadsheet has saved the workbook, so a formula that gives 0 may never have been worked out",
                            "column " + place));
        }
        Permit.reserveText(text.length());
        return text.toString();
    }

    private boolean take(XMLStreamReader xml) {
        switch (content.take(xml)) {
            case "row" -> {
                int number = Math.min(NumberUtils.toInt(Xml.attribute(xml, "r")), CsvRows.MOST_ROWS + 1);
                for (; line < number && text.length() <= mostCharacters; line++) {
                    text.append('\n');
                }
                column = 0;
                tabs = 0;
            }
            case "/row" -> {
                text.append('\n');
                line++;
            }
            case "c" -> {
                long named = Xml.attribute(xml, "r")
                        .chars()
                        .filter(Character::isLetter)
                        .limit(8)
                        .asLongStream()
                        .reduce(0, (sum, letter) -> 26 * sum + Character.toUpperCase((int) letter) - 'A' + 1);
                Workbook.require(Math.max(named, column + 1) <= MOST_COLUMNS, "16,384 cells in a row");
                column = named > 0 ? (int) named : column + 1;
                type = Xml.attribute(xml, "t");
                style = Xml.attribute(xml, "s");
                formula = null;
                content.flush();
            }
            case "/f" -> formula = content.flush();
            case "/c" -> append(BREAKS.matcher(shown(content.flush())).replaceAll(" "));
            default -> {}
        }
        return text.length() <= mostCharacters;
    }

    private void append(String cell) {
        if (!cell.isEmpty()) {
            Objects.checkIndex(tabs, column); // cells come from left to right
            text.append("\t".repeat(column - 1 - tabs));
            text.append(cell.contains("\"") ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
            tabs = column - 1;
        }
    }

    private String shown(String value) {
        if (formula != null) {
            boolean zero = value.equals("0") || value.equals("0.0");
            (zero ? zeros : others).set(column);
            if (zero ? pending.get(column) : value.isEmpty() && !(book.calculated && type.equals("str"))) {
                return "=" + formula;
            }
        }
        return value.isEmpty()
                ? ""
                : switch (type) {
                    case "s" -> book.strings.get(Integer.parseInt(value.strip()));
                    case "b" -> String.valueOf(value.matches("1|true"));
                    case "d" -> ISO_SURPLUS.matcher(value).replaceAll("");
                    case "", "n" ->
                        value.length() > CellText.LONGEST_VALUE
                                ? value
                                : shown(NumberUtils.toDouble(value, Double.NaN));
                    default -> value;
                };
    }

    private String shown(double number) {
        int index = NumberUtils.toInt(style, -1);
        String code = index >= 0 && index < book.formats.size() ? book.formats.get(index) : "";
        Format format = formats.computeIfAbsent(StringUtils.left(code, 255), SheetText::format);
        if (!format.isTime() || !(number >= 0 && number <= LAST_SERIAL)) {
            return Numbers.write(number, decimal) + format.unit();
        }
        LocalDateTime zero = (book.from1904 ? LocalDate.of(1904, 1, 1) : Stamps.SERIAL_ZERO).atStartOfDay();
        LocalDateTime time =
                zero.plusSeconds(Stamps.mended(number % 1 * Stamp.DAY_SECONDS)).plusDays((long) number);
        return number > 366
                ? time.toString()
                : time.equals(zero.plusDays(1)) ? "24:00" : time.toLocalTime().toString();
    }

    private static Format format(String code) {
        String unit = LITERALS.matcher(code)
                .results()
                .map(literal -> StringUtils.trimToEmpty(literal.group(1)))
                .filter(quoted -> Measure.of(quoted) != null)
                .findFirst()
                .map(" "::concat)
                .orElse("");
        return new Format(
                TIME_FORMAT.matcher(LITERALS.matcher(code).replaceAll("")).matches(), unit);
    }
}
