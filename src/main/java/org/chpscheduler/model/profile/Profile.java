package org.chpscheduler.model.profile;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.model.profile.ByPeriod.Coarser;
import org.chpscheduler.model.schema.Absent;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.system.Bus;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.model.system.Fuel;
import org.chpscheduler.model.system.Line;
import org.chpscheduler.model.system.Market;
import org.chpscheduler.model.system.Pipe;
import org.chpscheduler.model.system.Renewable;
import org.chpscheduler.model.system.ReserveProduct;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.model.system.Zone;
import org.jspecify.annotations.Nullable;

@Doc(
        "Loads, prices, limits and outages: series of one length, with one value a period, each averaged over it. A null is a gap. Loads, power prices, forecasts, conditions, `reserveMw` and the price of CO2 may have none where they are solved; any other series is as if it were absent in that period.")
@JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = Absent.class)
public record Profile(
        @Doc(value = "The id of a stored profile.", readOnly = true) @Nullable
        String id,

        @Doc("A name for people.") @Nullable String name,

        @Doc("When period 0 begins: ISO 8601 with an offset, such as 2026-01-15T00:00:00+01:00.") @Nullable
        String start,

        @Doc(
                "The zone of its clock, such as Europe/Copenhagen: for `periodStarts`, calendar days and reserve blocks. Default: the offset of `start`.")
        @Nullable
        String timeZone,

        @Doc("The length of a period, minutes. Default 60.") @Range(min = 5, max = 240) @Nullable
        Integer stepMinutes,

        @Doc("The currency of its prices, such as EUR. Nothing is converted: a job warns where the system has another.")
        @Nullable
        String currency,

        @Doc("Electric load, MW, split among the buses by `loadShare`.")
        @ByPeriod
        @Range(max = Limits.MEGAWATTS)
        @Nullable
        List<Double> electricLoadMw,

        @Doc("Further electric load by bus id, MW; negative for a fixed infeed.")
        @ByPeriod(of = Bus.class)
        @Range(min = -Limits.MEGAWATTS, max = Limits.MEGAWATTS)
        Map<String, List<@Nullable Double>> busLoadMw,

        @Doc("Heat load by zone id, MW; required for every zone.")
        @ByPeriod(of = Zone.class, requiredAs = "its heat load")
        @Range(max = Limits.MEGAWATTS)
        Map<String, List<Double>> heatLoadMw,

        @Doc("Money per MWh of fuel by fuel id, in place of the system's price.") @ByPeriod(of = Fuel.class)
        Map<String, List<@Nullable Double>> fuelPricePerMwh,

        @Doc("Money per MWh of power by market id; required for every market, and may be negative.")
        @ByPeriod(of = Market.class, requiredAs = "its price")
        Map<String, List<Double>> powerPricePerMwh,

        @Doc("Most output by renewable id, MW; required for every renewable.")
        @ByPeriod(of = Renewable.class, requiredAs = "its forecast")
        @Range(max = Limits.MEGAWATTS)
        Map<String, List<Double>> availableMw,

        @Doc("Least output by renewable id, MW. Default 0.")
        @ByPeriod(of = Renewable.class, atMost = "availableMw")
        @Range(max = Limits.MEGAWATTS)
        Map<String, List<@Nullable Double>> mustTakeMw,

        @Doc("Upward spinning reserve to hold, MW.")
        @ByPeriod(coarser = Coarser.GREATEST)
        @Range(max = Limits.MEGAWATTS)
        @Nullable
        List<Double> reserveMw,

        @Doc("By unit id: true holds it on, false holds it off (an outage), null leaves it free.")
        @ByPeriod(of = Unit.class, coarser = Coarser.LEAST)
        Map<String, List<@Nullable Boolean>> commitment,

        @Doc("By any name, such as `outdoorC`: a quantity that the shapes of `varying` units follow.") @ByPeriod
        Map<String, List<Double>> conditions,

        @Doc("Least output while on by unit id, MW.")
        @ByPeriod(of = Unit.class, atMost = "maxOutputMw", coarser = Coarser.GREATEST)
        @Range(max = Limits.MEGAWATTS)
        Map<String, List<@Nullable Double>> minOutputMw,

        @Doc("Most output by unit id, MW. Where nothing of its shape is left, the unit is off.")
        @ByPeriod(of = Unit.class, coarser = Coarser.LEAST)
        @Range(max = Limits.MEGAWATTS)
        Map<String, List<@Nullable Double>> maxOutputMw,

        @Doc("Money per MWh of power made or used by unit id, in place of its `costs.perMwhPower`.")
        @ByPeriod(of = Unit.class)
        Map<String, List<@Nullable Double>> costPerMwhPower,

        @Doc("Money per MWh of heat by unit id, in place of its `costs.perMwhHeat`.") @ByPeriod(of = Unit.class)
        Map<String, List<@Nullable Double>> costPerMwhHeat,

        @Doc("Money per MWh bought by market id, in place of its own fee.") @ByPeriod(of = Market.class) @Range
        Map<String, List<@Nullable Double>> importFeePerMwh,

        @Doc("Money per MWh sold by market id, in place of its own fee.") @ByPeriod(of = Market.class) @Range
        Map<String, List<@Nullable Double>> exportFeePerMwh,

        @Doc("Most power bought by market id, MW, in place of its own limit.")
        @ByPeriod(of = Market.class, coarser = Coarser.LEAST)
        @Range
        Map<String, List<@Nullable Double>> importLimitMw,

        @Doc("Most power sold by market id, MW, in place of its own limit.")
        @ByPeriod(of = Market.class, coarser = Coarser.LEAST)
        @Range
        Map<String, List<@Nullable Double>> exportLimitMw,

        @Doc("The net export already traded by market id, MW; null is untraded.")
        @ByPeriod(of = Market.class)
        @Range(min = -Limits.MEGAWATTS, max = Limits.MEGAWATTS)
        Map<String, List<@Nullable Double>> positionMw,

        @Doc("Most flow by line id, MW, in place of its `limitMw`.")
        @ByPeriod(of = Line.class, coarser = Coarser.LEAST)
        @Range
        Map<String, List<@Nullable Double>> lineLimitMw,

        @Doc("Most flow by pipe id, MW, in place of its `limitMw`.")
        @ByPeriod(of = Pipe.class, coarser = Coarser.LEAST)
        @Range
        Map<String, List<@Nullable Double>> pipeLimitMw,

        @Doc("A further floor on the level at each period's end by storage id, MWh.")
        @ByPeriod(of = Storage.class, atMost = "maxLevelMwh", coarser = Coarser.GREATEST)
        @Range
        Map<String, List<@Nullable Double>> minLevelMwh,

        @Doc("A further ceiling on the level at each period's end by storage id, MWh.")
        @ByPeriod(of = Storage.class, coarser = Coarser.LEAST)
        @Range
        Map<String, List<@Nullable Double>> maxLevelMwh,

        @Doc("By constraint id, in place of its `min`. A day or a horizon takes its first period's.")
        @ByPeriod(of = Constraint.class, coarser = Coarser.GREATEST)
        Map<String, List<@Nullable Double>> constraintMin,

        @Doc("By constraint id, in place of its `max`. A day or a horizon takes its first period's.")
        @ByPeriod(of = Constraint.class, coarser = Coarser.LEAST)
        Map<String, List<@Nullable Double>> constraintMax,

        @Doc("Reserve already sold, or required, by product id, MW.")
        @ByPeriod(of = ReserveProduct.class, coarser = Coarser.GREATEST)
        @Range(max = Limits.MEGAWATTS)
        Map<String, List<@Nullable Double>> reserveRequiredMw,

        @Doc("Money for each MW and hour sold beyond that, by product id. Without a price nothing is sold.")
        @ByPeriod(of = ReserveProduct.class)
        Map<String, List<@Nullable Double>> reservePricePerMw,

        @Doc("The fuel that was burnt by unit id, MW. Meters bind no schedule.")
        @ByPeriod(of = Unit.class, metered = true)
        @Range(min = -Limits.MEGAWATTS, max = Limits.MEGAWATTS)
        Map<String, List<@Nullable Double>> meteredFuelMw,

        @Doc("The power that was made by unit id, MW; of either sign for a unit that only uses power.")
        @ByPeriod(of = Unit.class, metered = true)
        @Range(min = -Limits.MEGAWATTS, max = Limits.MEGAWATTS)
        Map<String, List<@Nullable Double>> meteredPowerMw,

        @Doc("The heat that was made by unit id, MW.")
        @ByPeriod(of = Unit.class, metered = true)
        @Range(min = -Limits.MEGAWATTS, max = Limits.MEGAWATTS)
        Map<String, List<@Nullable Double>> meteredHeatMw,

        @Doc("The level that was read at each period's end by storage id, MWh.")
        @ByPeriod(of = Storage.class, metered = true, coarser = Coarser.LAST)
        @Range(min = -Limits.MAGNITUDE)
        Map<String, List<@Nullable Double>> meteredLevelMwh,

        @Doc("Money per tonne of CO2 in each period, in place of `co2PricePerTonne`.") @ByPeriod @Range @Nullable
        List<Double> co2PricePerTonneByPeriod,

        @Doc("Money per tonne of CO2. Default 0.") @Range @Nullable
        Double co2PricePerTonne,

        @Doc(value = "What is allowed but may not be meant.", readOnly = true) @Nullable
        List<String> warnings) {

    public static Profile of(
            @Nullable String name,
            @Nullable String start,
            @Nullable String timeZone,
            @Nullable Integer stepMinutes,
            List<Series.Column> columns,
            @Nullable Double co2PricePerTonne) {
        return Copy.blank(Profile.class)
                .set(Profile::name)
                .to(name)
                .set(Profile::start)
                .to(start)
                .set(Profile::timeZone)
                .to(timeZone)
                .set(Profile::stepMinutes)
                .to(stepMinutes)
                .set(Profile::co2PricePerTonne)
                .to(co2PricePerTonne)
                .build()
                .withSeries(columns);
    }

    /** The same profile with just these series. */
    public Profile withSeries(List<Series.Column> columns) {
        Copy<Profile> copy = Copy.of(this);
        Series.all().forEach(kind -> kind.gather(columns, copy));
        return copy.build();
    }

    /** The same profile with another's series in place of its own, id by id. Its price of CO2 and currency count too. */
    public Profile overlaidWith(Profile other) {
        Profile both = Copy.of(withSeries(Stream.concat(series().stream(), other.series().stream())
                        .toList()))
                .set(Profile::currency)
                .to(other.currency == null ? currency : other.currency)
                .build();
        return other.pricesCo2()
                ? Copy.of(both)
                        .set(Profile::co2PricePerTonne)
                        .to(other.co2PricePerTonne)
                        .set(Profile::co2PricePerTonneByPeriod)
                        .to(other.co2PricePerTonneByPeriod)
                        .build()
                : both;
    }

    /** The periods from {@code from} up to, and without, {@code to}, on the same clock. */
    public Profile slice(int from, int to) {
        Profile part = withSeries(series().stream()
                .map(column -> new Series.Column(
                        column.kind(), column.id(), column.values().subList(from, to)))
                .toList());
        return from == 0
                ? part
                : Copy.of(part)
                        .set(Profile::start)
                        .to(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                                Clock.of(this).at(from)))
                        .set(Profile::timeZone)
                        .to(start == null ? null : timeZone)
                        .build();
    }

    /** The same profile with only some of its series. */
    public Profile keeping(Predicate<Series.Column> wanted) {
        return withSeries(series().stream().filter(wanted).toList());
    }

    public int minutesPerPeriod() {
        return requireNonNullElse(stepMinutes, 60);
    }

    /** The step in hours. */
    public double dt() {
        return minutesPerPeriod() / 60.0;
    }

    public int periods() {
        for (Series kind : Series.all()) {
            Optional<Series.Column> first = kind.in(this).findFirst();
            if (first.isPresent()) {
                return first.get().values().size();
            }
        }
        return 0;
    }

    /** Every series that it has. */
    public List<Series.Column> series() {
        return Series.all().stream().flatMap(kind -> kind.in(this)).toList();
    }

    public boolean pricesCo2() {
        return co2PricePerTonne != null || co2PricePerTonneByPeriod != null;
    }

    /** When each period begins, or null without a start. */
    public @Nullable List<String> periodStarts() {
        if (start == null) {
            return null;
        }
        return IntStream.range(0, periods())
                .mapToObj(Clock.of(this)::at)
                .map(DateTimeFormatter.ISO_OFFSET_DATE_TIME::format)
                .toList();
    }

    /** ISO 8601, also as databases and scripts print it: with a space before the time, or an offset without a colon. */
    public static OffsetDateTime parseStart(String text) {
        return OffsetDateTime.parse(text.replace(' ', 'T').replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"));
    }

    public Profile storedAs(String storedId, List<String> found) {
        return Copy.of(this)
                .set(Profile::id)
                .to(storedId)
                .set(Profile::warnings)
                .to(found)
                .build();
    }
}
