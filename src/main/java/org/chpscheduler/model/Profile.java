package org.chpscheduler.model;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

@Doc("Loads, prices and outages: series of one length, with one value a period, each averaged over it.")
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

        @Doc("Money per MWh of fuel by fuel id, in place of the system's price.")
        @Size(min = 1, max = Limits.PERIODS, of = "periods")
        Map<String, List<Double>> fuelPricePerMwh,

        @Doc("Money per MWh of power by market id; required for every market, and may be negative.")
        @Size(min = 1, max = Limits.PERIODS, of = "periods")
        Map<String, List<Double>> powerPricePerMwh,

        @Doc("Most output by renewable id, MW; required for every renewable.")
        @Size(min = 1, max = Limits.PERIODS, of = "periods")
        @Range(max = Limits.MEGAWATTS)
        Map<String, List<Double>> availableMw,

        @Doc("Least output by renewable id, MW. Default 0.")
        @Size(min = 1, max = Limits.PERIODS, of = "periods")
        @Range(max = Limits.MEGAWATTS)
        Map<String, List<Double>> mustTakeMw,

        @Doc("Upward spinning reserve to hold, MW.")
        @Size(min = 1, max = Limits.PERIODS, of = "periods")
        @Range(max = Limits.MEGAWATTS)
        @Nullable
        List<Double> reserveMw,

        @Doc("By unit id: true holds it on, false holds it off (an outage), null leaves it free.")
        @Size(min = 1, max = Limits.PERIODS, of = "periods")
        Map<String, List<@Nullable Boolean>> commitment,

        @Doc("Money per tonne of CO2. Default 0.") @Range @Nullable
        Double co2PricePerTonne,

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
        return Arrays.stream(Series.values())
                .flatMap(kind -> kind.in(this))
                .mapToInt(column -> column.values().size())
                .findFirst()
                .orElse(0);
    }

    /** Every series that it has. */
    public List<Series.Column> series() {
        return Arrays.stream(Series.values()).flatMap(kind -> kind.in(this)).toList();
    }

    public static Profile of(
            @Nullable String name,
            @Nullable String start,
            @Nullable String timeZone,
            @Nullable Integer stepMinutes,
            List<Series.Column> columns,
            @Nullable Double co2PricePerTonne) {
        return new Profile(
                null,
                name,
                start,
                timeZone,
                stepMinutes,
                Series.ELECTRIC_LOAD.single(columns),
                Series.BUS_LOAD.byId(columns),
                Series.HEAT_LOAD.byId(columns),
                Series.FUEL_PRICE.byId(columns),
                Series.POWER_PRICE.byId(columns),
                Series.AVAILABLE.byId(columns),
                Series.MUST_TAKE.byId(columns),
                Series.RESERVE.single(columns),
                Series.COMMITMENT.<@Nullable Boolean>byId(columns),
                co2PricePerTonne,
                null);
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
        return new Profile(
                storedId,
                name,
                start,
                timeZone,
                stepMinutes,
                electricLoadMw,
                busLoadMw,
                heatLoadMw,
                fuelPricePerMwh,
                powerPricePerMwh,
                availableMw,
                mustTakeMw,
                reserveMw,
                commitment,
                co2PricePerTonne,
                found);
    }
}
