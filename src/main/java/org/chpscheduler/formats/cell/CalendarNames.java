package org.chpscheduler.formats.cell;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The names of months and weekdays, in the languages of the JDK that exports are met in. */
final class CalendarNames {
    private static final List<Locale> LANGUAGES = Stream.of("en", "de", "da", "sv", "nb", "nl", "fr", "it", "es")
            .map(Locale::forLanguageTag)
            .toList();
    private static final Map<String, Integer> MONTHS = new HashMap<>(Map.of("mrz", 3, "mär", 3));
    private static final Set<String> WEEKDAYS = new HashSet<>();

    static {
        for (Locale language : LANGUAGES) {
            for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                for (Month month : Month.values()) {
                    MONTHS.putIfAbsent(plain(month.getDisplayName(style, language)), month.getValue());
                }
                for (DayOfWeek day : DayOfWeek.values()) {
                    WEEKDAYS.add(plain(day.getDisplayName(style, language)));
                }
            }
        }
    }

    private CalendarNames() {}

    /** From 1; 0 where it is no month. */
    static int month(String name) {
        return MONTHS.getOrDefault(name, 0);
    }

    static boolean isWeekday(String name) {
        return WEEKDAYS.contains(name);
    }

    private static String plain(String name) {
        return CellText.key(name).replace(".", "");
    }
}
