package org.chpscheduler.formats.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Spool;
import org.jspecify.annotations.Nullable;

/** Writes rows as CSV that a spreadsheet opens rightly: in UTF-8 with its mark, and with text that never becomes a formula. */
public final class CsvTable {
    public static final String MEDIA_TYPE = "text/csv";

    /** Where a spreadsheet would find the start of a formula, also if it splits at another separator. */
    private static final Pattern FORMULA_START = Pattern.compile("((?:^|[,;\t\r\n])[ \"]*+)(?=[=+@-])");

    private CsvTable() {}

    /** What separates cells. Where it is the semicolon, spreadsheets expect decimal commas. */
    public enum Separator {
        COMMA,
        SEMICOLON
    }

    /** A cell is a number, text, or null for an empty one. The first row is as a rule the headings. */
    public static Spool write(Stream<? extends List<? extends @Nullable Object>> rows, Separator separator) {
        boolean semicolon = separator == Separator.SEMICOLON;
        return Spool.of(bytes -> {
            try (Writer text = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
                    CSVPrinter csv = CSVFormat.RFC4180
                            .builder()
                            .setDelimiter(semicolon ? ';' : ',')
                            .get()
                            .print(text.append('\uFEFF'))) {
                for (var each = rows.iterator(); each.hasNext(); csv.println()) {
                    for (Object cell : each.next()) {
                        csv.print(text(cell, semicolon));
                    }
                }
            }
        });
    }

    private static String text(@Nullable Object cell, boolean decimalComma) {
        if (cell instanceof Number number) {
            return Wording.number(number.doubleValue()).replace('.', decimalComma ? ',' : '.');
        }
        return cell == null ? "" : FORMULA_START.matcher(cell.toString()).replaceAll("$1'");
    }
}
