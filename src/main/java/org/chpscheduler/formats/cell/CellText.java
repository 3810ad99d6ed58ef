package org.chpscheduler.formats.cell;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.permit.Permit;

/** The text of cells, without what only shows how it was typed. */
public final class CellText {
    private static final String BLANKS = " \t\r\n\0\u001A\u00A0\u2007\u202F\u200B\u200E\u200F\u3000\uFEFF";

    /** No time or number is longer. */
    public static final int LONGEST_VALUE = 120;

    private static final Set<String> NO_VALUE = Set.of("", "-", "--", "n/a", "n/e", "#n/a", "na", "nan", "null");

    private static final Pattern MARKER = Pattern.compile("-9{3,}(?:[.,]9*0*)?");

    private CellText() {}

    public static String trim(String cell) {
        return StringUtils.strip(cell, BLANKS);
    }

    /** In lower case, with plain spaces, digits and dashes, for comparing and parsing. */
    public static String key(String cell) {
        Permit.check(); // every loop over cells comes here
        String plain = StringUtils.isAsciiPrintable(cell)
                ? cell
                : StringUtils.replaceChars(
                        Normalizer.normalize(trim(cell), Normalizer.Form.NFKC),
                        "\u2212\u2013\u2014\u2010\u2019",
                        "----'");
        return StringUtils.normalizeSpace(plain).toLowerCase(Locale.ROOT);
    }

    /** The key of a cell that should hold a time or a number. */
    public static String value(String cell) {
        return cell.length() > LONGEST_VALUE ? "?" : key(cell);
    }

    /** Empty, or one of the marks that exports put where they have no value. */
    public static boolean isVoid(String cell) {
        return NO_VALUE.contains(value(cell)) || isMarker(cell);
    }

    /** Whether it is -999 or a longer row of nines, which stands for a value that is missing. */
    public static boolean isMarker(String cell) {
        return cell.contains("99") && MARKER.matcher(value(cell)).matches();
    }

    public static boolean hasDigit(String cell) {
        return cell.chars().anyMatch(Character::isDigit);
    }
}
