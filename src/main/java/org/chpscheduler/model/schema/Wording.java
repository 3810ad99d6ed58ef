package org.chpscheduler.model.schema;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.chpscheduler.permit.Permit;

/** Pieces of fault messages. */
public final class Wording {
    /** Bounds the work spent on one suggestion. */
    private static final int MOST_CANDIDATES = 2_000;

    private static final int LONGEST_COMPARED = 64;
    private static final int QUOTED_END = 100;

    private static final DamerauLevenshteinDistance ONE_EDIT = new DamerauLevenshteinDistance(1);
    private static final Pattern UNIT =
            Pattern.compile("(PerMwh?|Mwh?|MwPerHour|PerHour|PerTonne|Hours|Minutes|Seconds|Pu|Deg)$");

    private Wording() {}

    /**
     * A closing question that offers the known name which a slip of the keyboard would explain, or nothing: another case, one
     * letter wrong, two letters swapped, or the unit left off. A name that is further away may mean something else.
     */
    public static String suggestion(String typed, Collection<String> known) {
        if (typed.isEmpty() || typed.length() > LONGEST_COMPARED) {
            return "";
        }
        List<String> near = known.stream()
                .limit(MOST_CANDIDATES)
                .filter(name -> name.length() <= 2 * LONGEST_COMPARED && slip(typed, name))
                .distinct()
                .toList();
        List<String> sameLetters = near.stream()
                .filter(name -> letters(name).equals(letters(typed)))
                .toList();
        List<String> meant = sameLetters.isEmpty() ? near : sameLetters;
        return meant.size() == 1 ? "; did you mean " + quoted(meant.get(0)) + "?" : "";
    }

    private static boolean slip(String typed, String name) {
        Permit.check();
        String wanted = letters(typed);
        String known = letters(name);
        return (wanted.length() > 2 && ONE_EDIT.apply(wanted, known) >= 0)
                || wanted.equals(known)
                || wanted.equals(letters(UNIT.matcher(name).replaceFirst("")));
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
    }

    /** A long text loses its middle, since an answer may have thousands of messages. */
    public static String quoted(String text) {
        int length = text.codePointCount(0, text.length());
        return length <= 2 * QUOTED_END
                ? "'" + text + "'"
                : "'" + text.substring(0, text.offsetByCodePoints(0, QUOTED_END)) + "…"
                        + text.substring(text.offsetByCodePoints(text.length(), -QUOTED_END)) + "'";
    }

    public static String number(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }
}
