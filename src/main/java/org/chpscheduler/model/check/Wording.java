package org.chpscheduler.model.check;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Pieces of fault messages. */
public final class Wording {
    /** Bounds the work spent on one suggestion. */
    private static final int MOST_CANDIDATES = 2_000;

    private static final int LONGEST_COMPARED = 64;

    private Wording() {}

    /** A closing question that offers the known name nearest to a mistyped one, or nothing where none is near. */
    public static String suggestion(String typed, Collection<String> known) {
        if (typed.isEmpty() || typed.length() > LONGEST_COMPARED) {
            return "";
        }
        String wanted = typed.toLowerCase(Locale.ROOT);
        int reach = Math.max(Math.min(2, wanted.length() - 1), wanted.length() / 3);
        LevenshteinDistance edits = new LevenshteinDistance(reach);
        String nearest = null;
        int least = Integer.MAX_VALUE;
        for (String candidate : known.stream().limit(MOST_CANDIDATES).toList()) {
            String name = candidate.toLowerCase(Locale.ROOT);
            int distance = edits.apply(wanted, name);
            if (distance < 0 && wanted.length() > 2 && name.startsWith(wanted)) {
                distance = reach + name.length(); // the unit was left off: "capacity" for "capacityMwh"
            }
            if (distance >= 0 && distance < least) {
                least = distance;
                nearest = candidate;
            }
        }
        return nearest == null ? "" : "; did you mean " + quoted(nearest) + "?";
    }

    public static String quoted(String text) {
        return "'" + text + "'";
    }

    public static String number(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }
}
