package org.chpscheduler.formats.cell;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads numbers with a decimal point or comma, and tallies which of the two a file's cells speak for. */
public final class Numbers {
    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", "\\.");

    /** A few odd cells do not undo what the rest of a file shows. */
    private static final int CLEAR_MAJORITY = 2;

    private long points;
    private long commas;
    private long open;

    /** The mark before a number's fraction. */
    public enum Decimal {
        POINT,
        COMMA
    }

    private static Pattern pattern(String decimal, String thousands) {
        String grouped = "[1-9]\\d{0,2}([" + thousands + " '])\\d{3}(?:\\1\\d{3})*+";
        return Pattern.compile("[+-]?(?:(?:" + grouped + "|\\d++)(?:" + decimal + "\\d*+)?|" + decimal
                + "\\d++|\\d++(?:" + decimal + "\\d*+)?e[+-]?\\d{1,3})");
    }

    /** With the sign in front, where accounts write (5) or 5-. */
    private static String signed(String cell) {
        String text = CellText.value(cell);
        if (text.startsWith("(") && text.endsWith(")")) {
            return "-" + text.substring(1, text.length() - 1);
        }
        return text.endsWith("-") ? "-" + StringUtils.chop(text) : text;
    }

    public static boolean isNumber(String cell) {
        String text = signed(cell);
        return WITH_POINT.matcher(text).matches() || WITH_COMMA.matcher(text).matches();
    }

    /** Whether it is two different numbers, as 1.234 is. */
    public static boolean readsBothWays(String cell) {
        Numbers tally = new Numbers();
        tally.count(cell);
        return tally.hasOpen();
    }

    /** Null where it is no number with this mark. */
    public static @Nullable Double read(String cell, Decimal decimal) {
        String text = signed(cell);
        boolean point = decimal == Decimal.POINT;
        if (!(point ? WITH_POINT : WITH_COMMA).matcher(text).matches()) {
            return null;
        }
        return Double.parseDouble(StringUtils.replaceChars(text, point ? ".,' " : ",.' ", ".")) + 0.0;
    }

    /** With a spreadsheet's 15 digits, and so that it reads one way: a fourth decimal keeps 1.234 from being a thousand. */
    public static String write(double number, @Nullable Decimal decimal) {
        if (!Double.isFinite(number)) {
            return "#NUM!";
        }
        BigDecimal shown = new BigDecimal(number, new MathContext(15)).stripTrailingZeros();
        String digits = Math.abs(shown.scale()) > 30
                ? shown.toString()
                : shown.toPlainString() + (shown.scale() == 3 ? "0" : "");
        return decimal == Decimal.COMMA ? digits.replace('.', ',') : digits;
    }

    public void count(String cell) {
        if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0 && StringUtils.isAsciiPrintable(cell)) {
            return;
        }
        String text = signed(cell);
        boolean point = WITH_POINT.matcher(text).matches();
        boolean comma = WITH_COMMA.matcher(text).matches();
        points += point && !comma ? 1 : 0;
        commas += comma && !point ? 1 : 0;
        open += point && comma && StringUtils.containsAny(text, '.', ',') ? 1 : 0;
    }

    public boolean hasOpen() {
        return open > 0;
    }

    public boolean isSilent() {
        return points + commas == 0;
    }

    public Decimal leaning() {
        return commas > points ? Decimal.COMMA : Decimal.POINT;
    }

    /** Null where the cells do not tell, or disagree. */
    public @Nullable Decimal verdict() {
        return isSilent() || Math.max(points, commas) < CLEAR_MAJORITY * Math.min(points, commas) ? null : leaning();
    }
}
