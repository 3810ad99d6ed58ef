package org.chpscheduler.formats.cell;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the dates, times and spans that cells hold. A formatter would need each of their many forms spelled out. */
public final class Stamps {
    /** From which spreadsheets count days. */
    public static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

    private static final Pattern WEEKDAY = Pattern.compile("(\\p{L}{2,12})\\.?,? ");
    private static final List<Pattern> DAYS = Stream.of(
                    "(?<y>\\d{4})[-/.年] ?(?<m>\\d\\d?)[-/.月] ?(?<d>\\d\\d?)(?!\\d)[.日]?",
                    "(?<y>\\d{4})[ /-](?<m>\\d\\d?|\\p{L}{3,12})[ /-](?<d>\\d\\d?)(?![\\d:])",
                    "(?<y>(?:19|20)\\d\\d)(?<m>[01]\\d)(?<d>[0-3]\\d)(?=$|[ t:_]|\\d\\d)",
                    "(?<d>\\d\\d?)([-/.]) ?(?<m>\\d\\d?)\\2 ?(?<y>\\d{4}|\\d\\d(?!-))(?!\\d)\\.?",
                    "(?<d>\\d\\d?) (?<m>\\d\\d?) (?<y>\\d{4}|\\d\\d(?=$| \\d\\d?:))(?!\\d)",
                    "(?<d>\\d\\d?)\\.?(?: de |[ /-])?(?<m>\\p{L}{3,12})\\.?(?: de |[ /-])?(?<y>\\d{4}|\\d\\d)(?![\\d:])",
                    "(?<m>\\p{L}{3,12})\\.? (?<d>\\d\\d?),? (?<y>\\d{4})")
            .map(Pattern::compile)
            .toList();
    private static final Pattern DAY_OF_YEAR = Pattern.compile("((?:19|20)\\d\\d)[-/ ]?([0-3]\\d\\d)(?!\\d)");
    private static final Pattern BEFORE_TIME =
            Pattern.compile("(?:[t_:]|,? (?:kl\\.? |klo |at |- (?=\\d\\d?:))?|,)(?=\\d)");
    private static final Pattern CLOCK =
            Pattern.compile("(\\d\\d?)[ab]?[:.h](\\d\\d)(?:[:.](\\d\\d(?:[.,]\\d{1,9})?))?(?!\\d)");
    private static final Pattern COMPACT_CLOCK = Pattern.compile("(\\d\\d) ?(\\d\\d)(?: ?(\\d\\d))?(?!\\d)");
    private static final Pattern BARE_HOUR =
            Pattern.compile("(\\d\\d?)(?![\\d:.])[ab]?(?!\\.?m)|(\\d\\d?)(?= ?[ap]\\.? ?m)");
    private static final Pattern HALF_DAY = Pattern.compile(" ?([ap])\\.? ?m\\.?");
    private static final Pattern CLOCK_WORD = Pattern.compile(" ?(?:uhr|h)\\b");
    private static final Pattern OFFSET =
            Pattern.compile(" ?([+-])(\\d\\d)(?::?(\\d\\d))?(?![\\d:./])(?:\\[[\\w/+-]+]| utc)?");
    private static final Pattern LABEL = Pattern.compile(" ?\\(?(z\\b|" + Zones.LABEL + ")\\)?");
    private static final Pattern UNTIL = Pattern.compile(" ?(?:--?|/|to|bis|til) ?");
    private static final Pattern HOUR_SPAN =
            Pattern.compile("\\d\\d?[ab]? ?- ?\\d\\d?[ab]?(?: ?(?:uhr|h))?|\\d\\d? ?[ap]\\.?m.*");

    private static final Pattern COUNT = Pattern.compile(
            "(?:[thq]|he|hr|ph|qh|hour|stunde|std|heure|h?ora|uur|time|timme|periode?|neg|pos|negpos)[ ._]?(\\d{1,6}) ?[ab]?"
                    + "|(\\d{1,4})(?:[.,](?!00$)0*)?(?: ?[abh])?");
    private static final Pattern HOUR_AND_QUARTER = Pattern.compile("(?:h|hour) ?(\\d\\d?)[ab]? ?q([1-4])");

    private static final Pattern TIME_WORD = Pattern.compile("uhr|klo|bis|til|" + Zones.LABEL);

    private final String text;
    private final boolean dashJoinsTimes;
    private final Matcher found;
    private int at;

    private Stamps(String text, boolean dashJoinsTimes) {
        this.text = text;
        this.dashJoinsTimes = dashJoinsTimes;
        found = UNTIL.matcher(text);
    }

    /** Null where the cell is none. {@code dashJoinsTimes} reads "2026-01-15 04:00-05:00" as a span, not as an offset. */
    public static @Nullable Stamp parse(String cell, boolean dashJoinsTimes) {
        try {
            return CellText.hasDigit(cell) ? new Stamps(CellText.value(cell), dashJoinsTimes).span() : null;
        } catch (DateTimeException e) {
            return null; // such as an offset of 99 hours
        }
    }

    /** The number of an hour or a period, as in 7, "Hour 3B" or "H2Q4"; null where the cell is none. */
    public static @Nullable Integer count(String cell) {
        Matcher count = COUNT.matcher(CellText.value(cell));
        if (count.matches()) {
            return Integer.valueOf(count.group(count.group(1) == null ? 2 : 1));
        }
        return count.usePattern(HOUR_AND_QUARTER).matches()
                ? 4 * (Integer.parseInt(count.group(1)) - 1) + Integer.parseInt(count.group(2))
                : null;
    }

    /** The dates that a sentence names. */
    public static List<Stamp.Day> daysIn(String sentence) {
        Stamps stamps = new Stamps(CellText.key(sentence), false);
        List<Stamp.Day> days = new ArrayList<>();
        for (; stamps.at < stamps.text.length(); stamps.at++) {
            if (stamps.at == 0 || !Character.isLetterOrDigit(stamps.text.charAt(stamps.at - 1))) {
                Optional.ofNullable(stamps.day()).ifPresent(days::add);
            }
        }
        return days;
    }

    /** Whether a cell is words, such as "Off-peak 1", and not a time that is badly written. */
    public static boolean isLabel(String cell) {
        Stream<String> words = Heading.split(cell).filter(word -> word.length() > 2 && month(word) < 0);
        return !words.allMatch(TIME_WORD.asMatchPredicate())
                && (!Character.isDigit(cell.charAt(0)) || daysIn(cell).isEmpty());
    }

    private @Nullable Stamp span() {
        Stamp start = point(HOUR_SPAN.matcher(text).matches());
        boolean whole = at == text.length();
        Stamp end = start != null && take(UNTIL) ? point(true) : null;
        if (start == null || end == null || at < text.length()) {
            return whole ? start : null;
        }
        return new Stamp(start.day(), start.second(), start.zone() == null ? end.zone() : start.zone(), end);
    }

    private @Nullable Stamp point(boolean bareHour) {
        int begin = at;
        Stamp.Day day = day();
        if (day == null && take(DAY_OF_YEAR)) {
            day = Stamp.Day.of(LocalDate.ofYearDay(number(1), number(2)));
        } else if (day == null && take(WEEKDAY) && month(found.group(1)) >= 0) {
            day = day();
        }
        if (day == null) {
            at = begin;
        } else if (at == text.length()) {
            return new Stamp(day, null, null, null);
        } else {
            take(BEFORE_TIME);
        }
        Integer second = second(day != null, bareHour);
        return second == null ? null : new Stamp(day, second, zone(day != null), null);
    }

    private Stamp.@Nullable Day day() {
        int begin = at;
        for (Pattern form : text.length() - at < "1.1.26".length() ? List.<Pattern>of() : DAYS) {
            boolean inFigures = take(form) && CellText.hasDigit(found.group("m"));
            if (inFigures || (at > begin && month(found.group("m")) > 0)) {
                int month = inFigures ? Integer.parseInt(found.group("m")) : month(found.group("m"));
                boolean open = inFigures && found.start("d") == begin;
                int day = Integer.parseInt(found.group("d"));
                boolean dotted = open && text.charAt(found.end("d")) == '.';
                return new Stamp.Day(Integer.parseInt(found.group("y")), day, month, open, dotted);
            }
            at = begin;
        }
        return null;
    }

    /** From 1; 0 for a weekday, and else -1. */
    private static int month(String name) {
        return Integer.parseInt(Words.CALENDAR.meanings.getOrDefault(name, "-1"));
    }

    private @Nullable Integer second(boolean dated, boolean bareHour) {
        boolean clock = take(CLOCK) || (dated && take(COMPACT_CLOCK));
        if (!clock && !((dated || bareHour) && take(BARE_HOUR))) {
            return null;
        }
        int hour = number(found.group(1) == null ? 2 : 1);
        int minute = clock ? number(2) : 0;
        double seconds = !clock || found.group(3) == null
                ? 0
                : Double.parseDouble(found.group(3).replace(',', '.'));
        if (take(HALF_DAY)) {
            if (hour > 12) {
                return null;
            }
            hour = hour % 12 + (found.group(1).equals("p") ? 12 : 0);
        }
        take(CLOCK_WORD);
        int second = 3600 * hour + 60 * minute + mended(seconds);
        return minute < 60 && seconds < 60 && second <= Stamp.DAY_SECONDS ? second : null;
    }

    /** A spreadsheet that adds up fractions of a day drifts to 00:59:59.995. */
    public static int mended(double seconds) {
        long wholeMinutes = 60 * Math.round(seconds / 60);
        return (int) (Math.abs(seconds - wholeMinutes) <= 1 ? wholeMinutes : Math.round(seconds));
    }

    private @Nullable ZoneId zone(boolean dated) {
        boolean mayBeOffset = (dated && !dashJoinsTimes) || text.startsWith("+", at) || text.startsWith(" +", at);
        if (mayBeOffset && take(OFFSET)) {
            return ZoneOffset.of(found.group(1) + found.group(2) + requireNonNullElse(found.group(3), ""));
        }
        return take(LABEL) ? Zones.labelled(found.group(1)) : null;
    }

    private boolean take(Pattern pattern) {
        boolean next = found.usePattern(pattern).region(at, text.length()).lookingAt();
        at = next ? found.end() : at;
        return next;
    }

    private int number(int group) {
        return Integer.parseInt(found.group(group));
    }
}
