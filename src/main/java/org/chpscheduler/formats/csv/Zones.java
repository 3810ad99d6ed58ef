package org.chpscheduler.formats.csv;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The time zones that exports name in headings and cells. */
final class Zones {
    static final String LABEL =
            "(?:utc|gmt)(?: ?[+-]\\d\\d?(?::?\\d\\d)?)?|cet/cest|eet/eest|wet/west|mez/mesz|ces?t|ees?t|wes?t|mes?z|bst";

    private static final Pattern IN_HEADING = Pattern.compile("(?<![a-z])(" + LABEL + ")(?![a-z])");

    private Zones() {}

    /** Exchanges write CET all year for the zone with its summer time. */
    static ZoneId labelled(String label) {
        return switch (label) {
            case "z", "utc", "gmt" -> ZoneOffset.UTC;
            case "cet", "cet/cest", "mez", "mez/mesz" -> ZoneId.of("Europe/Brussels");
            case "eet", "eet/eest" -> ZoneId.of("Europe/Athens");
            case "wet", "wet/west" -> ZoneId.of("Europe/Lisbon");
            case "west", "bst" -> ZoneOffset.ofHours(1);
            case "cest", "mesz" -> ZoneOffset.ofHours(2);
            case "eest" -> ZoneOffset.ofHours(3);
            default -> ZoneOffset.of(label.substring(3).strip().replaceFirst("^([+-])(\\d)(?=$|:|\\d\\d$)", "$10$2"));
        };
    }

    /** The zone of "HourUTC" or "MTU (CET/CEST)". */
    static @Nullable ZoneId inHeading(String heading) {
        Matcher label = IN_HEADING.matcher(Heading.spaced(heading));
        try {
            return label.find() && !label.group(1).equals("west") ? labelled(label.group(1)) : null;
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** The zone that places a time. The sender's replaces a region with the same winter time, and so can turn summer time off. */
    static @Nullable ZoneId placing(@Nullable ZoneId written, @Nullable ZoneId asked, LocalDateTime time) {
        if (written == null || asked == null || written instanceof ZoneOffset) {
            return written == null ? asked : written;
        }
        Instant about = time.toInstant(ZoneOffset.UTC);
        return written.getRules()
                        .getStandardOffset(about)
                        .equals(asked.getRules().getStandardOffset(about))
                ? asked
                : written;
    }
}
