package org.chpscheduler.formats.cell;

import static java.util.Objects.requireNonNullElse;

import java.text.DateFormatSymbols;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import one.util.streamex.StreamEx;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The time zones that files name in cells, headings and remarks. */
public final class Zones {
    static final String LABEL = "(?:africa|america|arctic|asia|atlantic|australia|canada|etc|europe|indian|pacific|us)"
            + "(?:/[a-z_]++(?:[+-]\\w++)*+){1,2}"
            + "|(?:utc|gmt) ?[+-] ?\\d\\d?(?::?\\d\\d)?|" + Words.ZONE.pattern();

    private static final Pattern IN_TEXT = Pattern.compile("(?<![a-z])(" + LABEL + ")(?![a-z])");
    private static final Pattern ANY_CASE = Pattern.compile(
            "(?iu)(?:(?<![a-z])|(?-i:(?=[A-Z]{3})))(?:" + LABEL + "|" + Words.ZONE_IN_WORDS.pattern() + ")(?![a-z])");
    private static final Pattern OFFSET = Pattern.compile("([+-]?) ?(\\d\\d?)(?::?(\\d\\d))?");

    /** But for +1000 and the like, which are hours and minutes. */
    private static final Pattern NUMBER =
            Pattern.compile("(?![+-]1[0-4][03]0$)[+-]?(?:0|[1-9]\\d{0,4})(?:\\.\\d{1,2})?");

    /** Labels that are also words, and so count only in capitals. */
    private static final Pattern WORD = Pattern.compile("wet|[ecmp][sd]t");

    private static final Pattern IN_WORDS = Pattern.compile(Words.ZONE_IN_WORDS.pattern());

    private static final Map<String, String> REGIONS =
            StreamEx.of(ZoneId.getAvailableZoneIds()).toMap(CellText::key, id -> id);

    /** Such as AEST. Many stand for several zones. */
    private static final Set<String> ABBREVIATIONS = StreamEx.of(
                    DateFormatSymbols.getInstance(Locale.US).getZoneStrings())
            .flatMap(Stream::of)
            .filter(StringUtils::isAllUpperCase)
            .toSet();

    private Zones() {}

    /** Whether a word of the text is the abbreviation of some zone. */
    public static boolean mayBeIn(String text) {
        return Heading.NO_LETTERS
                .splitAsStream(text)
                .anyMatch(word -> word.equals("UT") || ABBREVIATIONS.contains(word));
    }

    static ZoneId labelled(String label) {
        String known = label.equals("z") ? "Z" : Words.ZONE.meanings.get(label);
        if (known != null || label.contains("/")) {
            return ZoneId.of(known == null ? REGIONS.getOrDefault(label, label) : known);
        }
        return offset(label.substring(3).strip());
    }

    /** The text without the zones that it names. */
    public static String without(String text) {
        return ANY_CASE.matcher(text).replaceAll("_");
    }

    /** The zone of a cell that holds nothing else; null where it is none. */
    public static @Nullable ZoneId of(String cell) {
        String label = CellText.value(cell);
        try {
            if (label.equals("z") || IN_TEXT.matcher(label).matches()) {
                return labelled(label);
            }
            return NUMBER.matcher(label).matches() || OFFSET.matcher(label).matches() ? offset(label) : null;
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** From +01:00 or +0100, or from a number, whose size tells hours, minutes and seconds apart. */
    private static ZoneOffset offset(String text) {
        Matcher clock = OFFSET.matcher(text);
        if (NUMBER.matcher(text).matches()) {
            double size = Double.parseDouble(text);
            int unit = Math.abs(size) <= 14 ? 3600 : Math.abs(size) < 900 ? 60 : 1;
            if (size * unit % 900 == 0) {
                return ZoneOffset.ofTotalSeconds((int) (size * unit));
            }
        } else if (clock.matches()) {
            String figures = StringUtils.leftPad(clock.group(2), 2, '0') + requireNonNullElse(clock.group(3), "");
            return ZoneOffset.of((clock.group(1).equals("-") ? "-" : "+") + figures);
        }
        throw new DateTimeException("no offset");
    }

    /** A zone that a text names, and whether it does so in figures, as UTC+1 does. */
    public record Named(ZoneId zone, boolean inFigures) {}

    /** The zones of "HourUTC", "MTU (CET/CEST)" or "All times are Europe/Oslo". */
    public static List<Named> in(String text) {
        List<Named> named = new ArrayList<>();
        String brief = IN_WORDS.matcher(Heading.spaced(text))
                .replaceAll(name -> Words.ZONE_IN_WORDS.meanings.get(name.group()));
        for (Matcher found = IN_TEXT.matcher(brief); found.find(); ) {
            String label = found.group(1);
            ZoneId zone = of(label);
            boolean isWord = label.equals("west")
                    || (WORD.matcher(label).matches() && !text.contains(label.toUpperCase(Locale.ROOT)));
            if (zone != null && !isWord) {
                named.add(new Named(zone, CellText.hasDigit(label)));
            }
        }
        return named;
    }

    /**
     * The zone that places a time: the file's, else the sender's. CET may be meant with summer time or without, so there
     * a zone of the sender's with the same winter time decides.
     */
    public static @Nullable ZoneId placing(@Nullable ZoneId written, @Nullable ZoneId asked, LocalDateTime time) {
        if (written == null || asked == null) {
            return written == null ? asked : written;
        }
        Instant about = time.toInstant(ZoneOffset.UTC);
        ZoneOffset winter = asked.getRules().getStandardOffset(about);
        boolean vague = !(written instanceof ZoneOffset) && !written.getId().contains("/");
        return vague && winter.equals(written.getRules().getStandardOffset(about)) ? asked : written;
    }
}
