package org.chpscheduler.formats.csv;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What the words of a heading say about a column of times. */
record Heading(Set<String> words) {
    private static final Set<String> HOUR =
            set("hour hours hr h he stunde stunden std heure ora hora uur timme timer tunti godzina hodina");
    private static final Set<String> QUARTER = set("quarter quarters qh viertelstunde kvarter kwartier");
    private static final Set<String> TIME = set(
            "time t datetime timestamp period periode interval step timestep slot mtu epoch unix zeit uhrzeit zeitstempel tid tidspunkt tijd");
    private static final Set<String> DATE = set("date datum dato day tag dag");
    private static final Set<String> START =
            set("start starts starting begin beginning from von anfang beginn fra från van début");
    private static final Set<String> END = set("end ends ending to until bis ende til till slut tot fin");
    private static final Set<String> ASIDE =
            set("update updated created issued issue published publication modified exported");
    private static final Pattern WORD_START = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");

    static Heading of(String heading) {
        return new Heading(Set.copyOf(List.of(spaced(heading).split("\\P{L}+", -1))));
    }

    /** In lower case, with a space where a capital began a word. */
    static String spaced(String heading) {
        return CellText.key(WORD_START.matcher(heading).replaceAll(" "));
    }

    private static Set<String> set(String words) {
        return Set.of(StringUtils.split(words));
    }

    boolean saysHour() {
        return has(HOUR) && !saysQuarter();
    }

    boolean saysQuarter() {
        return has(QUARTER);
    }

    boolean saysDate() {
        return has(DATE);
    }

    boolean saysTime() {
        return has(TIME) || has(DATE) || has(HOUR) || has(QUARTER) || has(START) || has(END);
    }

    boolean saysEnd() {
        return has(END) && !has(START);
    }

    /** When the row was written, not what it is about. */
    boolean saysAside() {
        return has(ASIDE);
    }

    private boolean has(Set<String> some) {
        return !Collections.disjoint(words, some);
    }
}
