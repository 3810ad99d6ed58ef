package org.chpscheduler.formats.cell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.InputStreamReader;
import java.io.Reader;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import one.util.streamex.StreamEx;
import org.apache.commons.lang3.StringUtils;

/** The lists of words and phrases in words.txt. Those up to {@code PLAIN} say nothing that the reader would overlook. */
@SuppressWarnings("ImmutableEnumChecker") // they are filled once, as the class is loaded
public enum Words {
    HOUR,
    QUARTER,
    MINUTE,
    MINUTE_IN_SHORT,
    TIME,
    DATE,
    YEAR,
    MONTH,
    DAY,
    DAY_OF_YEAR,
    START,
    LOCAL,
    /** When a row was written, not what it is about. */
    ASIDE,
    UNIT,
    SUMMARY,
    PRICE,
    FUEL,
    CO2,
    RESERVE,
    FEE,
    HEAT,
    ELECTRIC,
    LOAD,
    RENEWABLE,
    WEATHER,
    CURRENCY,
    PLAIN,
    END,
    /** The JDK's names of months, with their numbers, and of weekdays, with 0. */
    CALENDAR,
    /** What changes the meaning of values, and so never passes for a name. */
    TELLING,
    PAST,
    TENTH,
    THOUSAND,
    DEGREE,
    PER,
    ON,
    OFF,
    MISSING,
    CENT,
    HOME,
    LANGUAGE,
    ZONE,
    ZONE_IN_WORDS,
    ZONE_HEADING,
    OF_ZONES,
    NOT_THE_ZONE,
    SUMMER_TIME,
    NO_SUMMER_TIME,
    ENDS,
    /** Without these, a longer sentence may be about the end of something else. */
    OF_STAMPS,
    NOT_ENDS,
    A_MOMENT;

    private static final Set<String> HARMLESS = new HashSet<>();

    /** For each form of a word that may be part of a compound, the word. */
    private static final Map<String, String> STEMS = new HashMap<>();

    final Map<String, String> meanings = new LinkedHashMap<>();
    private final List<Pattern> phrases = new ArrayList<>();

    static {
        Reader file = new InputStreamReader(requireNonNull(Words.class.getResourceAsStream("words.txt")), UTF_8);
        StreamEx.ofLines(file)
                .remove(line -> line.isBlank() || line.startsWith("#"))
                .forEach(Words::learn);
        for (Locale language : StreamEx.ofKeys(LANGUAGE.meanings).map(Locale::forLanguageTag)) {
            for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                Stream.of(Month.values()).forEach(one -> learn(one.getDisplayName(style, language), one.getValue()));
                Stream.of(DayOfWeek.values()).forEach(day -> learn(day.getDisplayName(style, language), 0));
            }
        }
        EnumSet.range(HOUR, PLAIN).forEach(list -> HARMLESS.addAll(list.meanings.keySet()));
        for (String ending : List.of("", "s", "n", "e", "en", "er", "es", "et", "ens")) {
            StreamEx.of(HARMLESS, END.meanings.keySet(), TELLING.meanings.keySet())
                    .flatMap(Set::stream)
                    .filter(stem -> stem.length() > 2 || ending.isEmpty())
                    .forEach(stem -> STEMS.putIfAbsent(stem + ending, stem));
        }
    }

    private static void learn(String line) {
        String[] parts = line.split("[:~] ", 2);
        Words list = valueOf(parts[0]);
        if (line.charAt(parts[0].length()) == '~') {
            list.phrases.add(Pattern.compile(parts[1]));
            return;
        }
        for (String entry : StringUtils.split(parts[1])) {
            String word = StringUtils.substringBefore(entry, '=').replace('_', ' ');
            list.meanings.put(word, entry.substring(entry.indexOf('=') + 1));
        }
    }

    /** A name that is a month in one language and a weekday in another is the month. */
    private static void learn(String name, int month) {
        String word = CellText.key(name).replace(".", "");
        CALENDAR.meanings.merge(word, "" + month, (old, now) -> old.equals("0") ? now : old);
    }

    public boolean has(String word) {
        return meanings.containsKey(word);
    }

    /** Whether the text has one of its phrases, or of its words, also inflected or in a compound. */
    public boolean isIn(String text) {
        String key = CellText.key(StringUtils.left(text, Heading.LONGEST));
        Predicate<String> known = word -> has(word) || parts(word).stream().anyMatch(this::has);
        return phrases.stream().anyMatch(phrase -> phrase.matcher(key).find())
                || (!meanings.isEmpty() && Heading.split(text).anyMatch(word -> word.length() > 1 && known.test(word)));
    }

    /** Its words as alternatives in a pattern, the longest first. */
    String pattern() {
        StreamEx<String> words = StreamEx.ofKeys(meanings).sortedByInt(word -> -word.length());
        return words.map(Pattern::quote).joining("|", "(?:", ")");
    }

    /** Whether a word in lower case is made of harmless ones, or also of those for an end. */
    public static boolean isPlain(String word, boolean orEnd) {
        List<String> parts = parts(word);
        return !parts.isEmpty() && parts.stream().allMatch(part -> HARMLESS.contains(part) || (orEnd && END.has(part)));
    }

    /** The known words that make up one such as "Intervallende"; none where a part is unknown. */
    static List<String> parts(String word) {
        for (int cut = word.length(); word.length() <= 30 && cut >= Math.min(3, word.length()) && cut > 0; cut--) {
            String stem = STEMS.get(word.substring(0, cut));
            List<String> rest = stem != null && word.length() - cut > 2 ? parts(word.substring(cut)) : List.of();
            if (stem != null && (cut == word.length() || !rest.isEmpty())) {
                return StreamEx.of(rest).prepend(stem).toList();
            }
        }
        return List.of();
    }
}
