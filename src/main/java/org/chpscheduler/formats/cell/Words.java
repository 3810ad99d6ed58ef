package org.chpscheduler.formats.cell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The lists of words and phrases in words.txt. Those up to {@code PLAIN} say nothing that the reader would overlook. */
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

    private static final Map<Words, Map<String, String>> MEANINGS = new EnumMap<>(Words.class);
    private static final Map<Words, List<Pattern>> PHRASES = new EnumMap<>(Words.class);
    private static final Set<String> HARMLESS = new HashSet<>();

    static {
        Stream.of(values()).forEach(list -> MEANINGS.put(list, new LinkedHashMap<>()));
        new BufferedReader(new InputStreamReader(requireNonNull(Words.class.getResourceAsStream("words.txt")), UTF_8))
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .forEach(Words::learn);
        for (String tag : LANGUAGE.meanings().keySet()) {
            Locale language = Locale.forLanguageTag(tag);
            for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                Stream.of(Month.values())
                        .forEach(month -> learn(month.getDisplayName(style, language), month.getValue()));
                Stream.of(DayOfWeek.values()).forEach(day -> learn(day.getDisplayName(style, language), 0));
            }
        }
        EnumSet.range(HOUR, PLAIN)
                .forEach(list -> HARMLESS.addAll(list.meanings().keySet()));
    }

    private static void learn(String line) {
        String[] parts = line.split("[:~] ", 2);
        Words list = valueOf(parts[0]);
        if (line.charAt(parts[0].length()) == '~') {
            PHRASES.computeIfAbsent(list, key -> new ArrayList<>()).add(Pattern.compile(parts[1]));
            return;
        }
        for (String entry : StringUtils.split(parts[1])) {
            String word = StringUtils.substringBefore(entry, '=').replace('_', ' ');
            list.meanings().put(word, entry.substring(entry.indexOf('=') + 1));
        }
    }

    /** A name that is a month in one language and a weekday in another is the month. */
    private static void learn(String name, int month) {
        CALENDAR.meanings()
                .merge(CellText.key(name).replace(".", ""), "" + month, (old, now) -> old.equals("0") ? now : old);
    }

    Map<String, String> meanings() {
        return requireNonNull(MEANINGS.get(this));
    }

    public boolean has(String word) {
        return meanings().containsKey(word);
    }

    /** Whether the text has one of its phrases, or of its words, also inflected or in a compound. */
    public boolean isIn(String text) {
        String key = CellText.key(StringUtils.left(text, Heading.LONGEST));
        Predicate<String> known =
                word -> word.length() > 1 && (has(word) || parts(word).stream().anyMatch(this::has));
        return PHRASES.getOrDefault(this, List.of()).stream()
                        .map(phrase -> phrase.matcher(key))
                        .anyMatch(Matcher::find)
                || (!meanings().isEmpty() && Heading.split(text).anyMatch(known));
    }

    /** Its words as alternatives in a pattern, the longest first. */
    String pattern() {
        Stream<String> words = meanings().keySet().stream().sorted(Comparator.comparing(word -> -word.length()));
        return words.map(Pattern::quote).collect(Collectors.joining("|", "(?:", ")"));
    }

    /** Whether a word in lower case is made of harmless ones, or also of those for an end. */
    public static boolean isPlain(String word, boolean orEnd) {
        List<String> parts = parts(word);
        return !parts.isEmpty() && parts.stream().allMatch(part -> HARMLESS.contains(part) || (orEnd && END.has(part)));
    }

    /** The known words that make up one such as "Intervallende"; none where a part is unknown. */
    static List<String> parts(String word) {
        for (int cut = word.length(); word.length() <= 30 && cut >= Math.min(3, word.length()) && cut > 0; cut--) {
            for (String ending : List.of("", "s", "n", "e", "en", "er", "es", "et", "ens")) {
                String stem = word.substring(0, Math.max(0, cut - ending.length()));
                boolean known = HARMLESS.contains(stem) || END.has(stem) || TELLING.has(stem);
                if (known && word.startsWith(ending, stem.length()) && (stem.length() > 2 || stem.equals(word))) {
                    List<String> rest = word.length() - cut > 2 ? parts(word.substring(cut)) : List.of();
                    if (cut == word.length() || !rest.isEmpty()) {
                        return Stream.concat(Stream.of(stem), rest.stream()).toList();
                    }
                }
            }
        }
        return List.of();
    }
}
