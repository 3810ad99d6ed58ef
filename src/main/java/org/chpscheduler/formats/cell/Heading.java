package org.chpscheduler.formats.cell;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What the words of a heading or a remark say about times. */
public record Heading(Set<String> words) {
    private static final Set<String> HOUR =
            set("hour hours hr h hh he stunde stunden std heure ora hora uur timme timer tunti godzina hodina");
    private static final Set<String> QUARTER = set("quarter quarters qh viertelstunde kvarter kwartier");
    private static final Set<String> TIME = set(
            "time t datetime timestamp period periode periodo interval step timestep slot mtu epoch unix zeit uhrzeit zeitstempel tid tidspunkt tijd");
    private static final Set<String> DATE = set("date datum dato day tag dag");
    private static final Set<String> START =
            set("start starts starting begin beginning from von anfang beginn fra från van début");
    private static final Set<String> END = set("end ends ending to until bis ende til till slut tot fin");
    private static final Set<String> ASIDE = set(
            "update updated created issued issue published publication modified exported downloaded generated printed retrieved erstellt stand");
    private static final Pattern WORD_START = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");

    /** These name a market or a rate, and no time. */
    private static final Pattern NO_TIME =
            Pattern.compile("(?:day.?ahead|intra.day|(?:\\bper |\\bpro |(?<=\\b[kmg]j)/)(?:h|hour|stunde))\\b");

    public static Heading of(String heading) {
        return new Heading(Set.copyOf(
                List.of(NO_TIME.matcher(spaced(heading)).replaceAll("").split("\\P{L}+", -1))));
    }

    /** In lower case, with a space where a capital began a word. */
    static String spaced(String heading) {
        return CellText.key(WORD_START.matcher(heading).replaceAll(" "));
    }

    private static Set<String> set(String words) {
        return Set.of(StringUtils.split(words));
    }

    public boolean saysHour() {
        return has(HOUR) && !saysQuarter();
    }

    public boolean saysQuarter() {
        return has(QUARTER);
    }

    public boolean saysDate() {
        return has(DATE);
    }

    public boolean saysTime() {
        return has(TIME) || has(DATE) || has(HOUR) || has(QUARTER) || has(START) || has(END);
    }

    /** Unlike "Heat to town" or "T", under which whole numbers are values. */
    public boolean saysCount() {
        return (has(TIME) && !words.contains("t")) || has(DATE) || has(HOUR) || has(QUARTER);
    }

    public boolean saysEnd() {
        return has(END) && !has(START);
    }

    public boolean saysLocal() {
        return says("local lokal lokale ortszeit");
    }

    /** When the row was written, not what it is about. */
    public boolean saysAside() {
        return has(ASIDE);
    }

    /** Whether it has one of these words, which spaces divide. */
    public boolean says(String some) {
        return has(set(some));
    }

    private boolean has(Set<String> some) {
        return !Collections.disjoint(words, some);
    }
}
