package org.chpscheduler.formats.cell;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads numbers with a decimal point or comma. */
public final class Numbers {
    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", "\\.");

    private Numbers() {}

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
        return StringUtils.containsAny(signed(cell), '.', ',') && vote(cell) == 0 && isNumber(cell);
    }

    /** 1 where it is a number only with a decimal point, -1 where only with a comma, and else 0. */
    public static int vote(String cell) {
        String text = signed(cell);
        boolean point = WITH_POINT.matcher(text).matches();
        return Boolean.compare(point, WITH_COMMA.matcher(text).matches());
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
        String digits = Math.abs(shown.scale()) > 30 ? shown.toString() : shown.toPlainString();
        return (decimal == Decimal.COMMA ? digits.replace('.', ',') : digits) + (shown.scale() == 3 ? "0" : "");
    }
}
