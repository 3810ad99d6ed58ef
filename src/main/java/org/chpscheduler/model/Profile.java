package org.chpscheduler.model;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Doc("The loads to serve: series of one length, with one value a period, each the MW averaged over it.")
@JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = Absent.class)
public record Profile(
        @Doc(value = "The id of a stored profile.", readOnly = true) @Nullable
        String id,

        @Doc("A name for people.") @Nullable String name,

        @Doc("When period 0 begins: ISO 8601 with an offset, such as 2026-01-15T00:00:00+01:00.") @Nullable
        String start,

        @Doc("The zone in which `periodStarts` are shown, such as Europe/Copenhagen. Default: the offset of `start`.")
        @Nullable
        String timeZone,

        @Doc("The length of a period, minutes. Default 60.") @Range(min = 5, max = 240) @Nullable
        Integer stepMinutes,

        @Doc("Electric load, MW, split among the buses by `loadShare`.")
        @Size(min = 1, max = Limits.PERIODS, of = "periods")
        @Range(max = Limits.MEGAWATTS)
        @Nullable
        List<Double> electricLoadMw,

        @Doc("Further electric load by bus id, MW; negative for a fixed infeed.")
        @Size(min = 1, max = Limits.PERIODS, of = "periods")
        @Range(min = -Limits.MEGAWATTS, max = Limits.MEGAWATTS)
        Map<String, List<Double>> busLoadMw,

        @Doc("Heat load by zone id, MW; required for every zone.")
        @Size(min = 1, max = Limits.PERIODS, of = "periods")
        @Range(max = Limits.MEGAWATTS)
        Map<String, List<Double>> heatLoadMw,

        @Doc(value = "What is allowed but may not be meant.", readOnly = true) @Nullable
        List<String> warnings) {

    public int minutesPerPeriod() {
        return requireNonNullElse(stepMinutes, 60);
    }

    /** The step in hours. */
    public double dt() {
        return minutesPerPeriod() / 60.0;
    }

    public int periods() {
        if (electricLoadMw != null) {
            return electricLoadMw.size();
        }
        return Stream.concat(busLoadMw.values().stream(), heatLoadMw.values().stream())
                .mapToInt(List::size)
                .findFirst()
                .orElse(0);
    }

    /** When each period begins, or null without a start. Periods keep their length when the clocks change. */
    public @Nullable List<String> periodStarts() {
        if (start == null) {
            return null;
        }
        OffsetDateTime first = parseStart(start);
        ZoneId zone = timeZone == null ? first.getOffset() : ZoneId.of(timeZone);
        return IntStream.range(0, periods())
                .mapToObj(t -> first.plusMinutes((long) t * minutesPerPeriod()).atZoneSameInstant(zone))
                .map(DateTimeFormatter.ISO_OFFSET_DATE_TIME::format)
                .toList();
    }

    /** ISO 8601, also as databases and scripts print it: with a space before the time, or an offset without a colon. */
    public static OffsetDateTime parseStart(String text) {
        return OffsetDateTime.parse(text.replace(' ', 'T').replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"));
    }

    public Profile storedAs(String storedId, List<String> found) {
        return new Profile(storedId, name, start, timeZone, stepMinutes, electricLoadMw, busLoadMw, heatLoadMw, found);
    }
}
