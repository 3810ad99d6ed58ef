package org.chpscheduler.formats.cell;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import one.util.streamex.StreamEx;
import org.apache.commons.lang3.StringUtils;

/** What the words of a heading say about times. */
public record Heading(Set<String> words, boolean saysEnd) {
    static final int LONGEST = 400;
    static final Pattern NO_LETTERS = Pattern.compile("\\P{L}+");
    private static final Pattern WORD_START = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=(?i:utc)\\b)");

    /** These name a market or a rate, and no time. */
    private static final Pattern NO_TIME =
            Pattern.compile("(?:day.?ahead|intra.day|(?:\\bper |\\bpro |(?<=\\b[kmg]j)/)(?:h|hour|stunde))\\b");

    public static Heading of(String text) {
        return new Heading(split(text).toSet(), Words.END.isIn(text) && !Words.START.isIn(text));
    }

    public static StreamEx<String> split(String text) {
        return StreamEx.of(NO_LETTERS.split(NO_TIME.matcher(spaced(text)).replaceAll(""), -1));
    }

    /** In lower case, with a space where a capital began a word. */
    static String spaced(String text) {
        return CellText.key(WORD_START.matcher(StringUtils.left(text, LONGEST)).replaceAll(" "));
    }

    /** By a whole word. */
    public boolean says(Words... lists) {
        return Stream.of(lists).anyMatch(list -> words.stream().anyMatch(list::has));
    }

    public boolean saysHour() {
        return says(Words.HOUR) && !says(Words.QUARTER);
    }

    public boolean saysTime() {
        return saysCount() || says(Words.TIME, Words.START, Words.END);
    }

    /** Unlike "Heat to town" or "T", under which whole numbers are values. */
    public boolean saysCount() {
        return (says(Words.TIME) && !words.contains("t")) || says(Words.DATE, Words.HOUR, Words.QUARTER);
    }
}
