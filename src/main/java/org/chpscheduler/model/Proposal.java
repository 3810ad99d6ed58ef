package org.chpscheduler.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Doc(
        "Anybody's schedule, in the form of the service's own. What follows from the rest may be left out, and an element that is left out stands still.")
public record Proposal(
        @Doc("What each unit does.") @Size(max = Limits.UNITS, of = "units")
        List<ProposedUnit> units,

        @Doc("Flows, to be checked. Absent: worked out from the rest.") @Size(max = Limits.LINES, of = "lines")
        List<ProposedLine> lines,

        @Doc("What each storage does.") @Size(max = Limits.STORAGES, of = "storages")
        List<ProposedStorage> storages,

        @Doc("Heat dumped and not served.") @Size(max = Limits.ZONES, of = "zones")
        List<ProposedZone> zones,

        @Doc("Power not served.") @Size(max = Limits.BUSES, of = "buses")
        List<ProposedBus> buses,

        @Doc("What is traded.") @Size(max = Limits.MARKETS, of = "markets")
        List<ProposedMarket> markets,

        @Doc("What is taken from each renewable.") @Size(max = Limits.RENEWABLES, of = "renewables")
        List<ProposedRenewable> renewables,

        @Doc("What each pipe sends.") @Size(max = Limits.PIPES, of = "pipes")
        List<ProposedPipe> pipes,

        @Doc("The cost that it claims, money; a warning says where that is not its price.")
        @Range(min = -Double.MAX_VALUE, max = Double.MAX_VALUE)
        @Nullable
        Double totalCost,

        @Doc(value = IGNORED, readOnly = true) @Nullable String id,
        @Doc(value = IGNORED, readOnly = true) @Nullable String status,
        @Doc(value = IGNORED, readOnly = true) @Nullable Double bound,
        @Doc(value = IGNORED, readOnly = true) @Nullable Double gap,
        @Doc(value = IGNORED, readOnly = true) @Nullable String solver,
        @Doc(value = IGNORED, readOnly = true) @Nullable Double solveSeconds,
        @Doc(value = IGNORED, readOnly = true) @Nullable String currency,
        @Doc(value = IGNORED, readOnly = true) Dispatch.@Nullable Costs costs,
        @Doc(value = IGNORED, readOnly = true) @Nullable Double co2Tonnes,
        @Doc(value = IGNORED, readOnly = true) @Nullable Integer stepMinutes,
        @Doc(value = IGNORED, readOnly = true) @Nullable List<String> periodStarts,
        @Doc(value = IGNORED, readOnly = true) @Nullable List<Finding> overloads,
        @Doc(value = IGNORED, readOnly = true) @Nullable InitialState finalState) {

    static final String IGNORED = "Ignored, so that a served schedule can be sent as it is.";

    @Doc(
            "What a unit does. Of fuel, power and heat one is enough; the others are read off its curve, at the least cost.")
    public record ProposedUnit(
            @Doc("The unit's id.") String id,

            @Doc("Whether it runs. Absent: wherever a series is not 0.")
            @Size(max = Limits.PERIODS, of = "periods")
            @Nullable
            List<Boolean> on,

            @Doc("Fuel burnt, MW.") @Size(max = Limits.PERIODS, of = "periods") @Nullable
            List<Double> fuelMw,

            @Doc("Power made, MW; negative where it is used.") @Size(max = Limits.PERIODS, of = "periods") @Nullable
            List<Double> powerMw,

            @Doc("Heat made, MW.") @Size(max = Limits.PERIODS, of = "periods") @Nullable
            List<Double> heatMw,

            @Doc("Heat fed to each zone, MW; needed where it has several.") @Size(max = Limits.PERIODS, of = "periods")
            Map<String, List<Double>> heatByZoneMw,

            @Doc("The second variable of its surface.") @Size(max = Limits.PERIODS, of = "periods") @Nullable
            List<Double> control,

            @Doc("Spinning reserve held, MW. Absent: all that it can hold.")
            @Size(max = Limits.PERIODS, of = "periods")
            @Nullable
            List<Double> reserveMw,

            @Doc(value = IGNORED, readOnly = true) @Nullable List<Double> costPerHour,
            @Doc(value = IGNORED, readOnly = true) @Nullable Integer starts) {}

    @Doc("A line's flow.")
    public record ProposedLine(
            @Doc("The line's id.") String id,

            @Doc("Flow from `from` to `to`, MW.") @Size(max = Limits.PERIODS, of = "periods") @Nullable
            List<Double> flowMw,

            @Doc(value = IGNORED, readOnly = true) @Nullable List<Double> loadingPercent) {}

    @Doc("What a storage does. Levels follow from flows, and flows from levels; a cyclic day needs the levels.")
    public record ProposedStorage(
            @Doc("The storage's id.") String id,

            @Doc("The level at each period's start, then at the end, MWh.")
            @Size(max = Limits.PERIODS + 1, of = "levels")
            @Nullable
            List<Double> levelMwh,

            @Doc("Charge, MW.") @Size(max = Limits.PERIODS, of = "periods") @Nullable
            List<Double> chargeMw,

            @Doc("Discharge, MW.") @Size(max = Limits.PERIODS, of = "periods") @Nullable
            List<Double> dischargeMw) {}

    @Doc("A zone's surplus and shortfall.")
    public record ProposedZone(
            @Doc("The zone's id.") String id,

            @Doc("Heat dumped, MW. Absent: any surplus.") @Size(max = Limits.PERIODS, of = "periods") @Nullable
            List<Double> dumpedMw,

            @Doc("Heat load not served, MW. Default 0.") @Size(max = Limits.PERIODS, of = "periods") @Nullable
            List<Double> unservedMw,

            @Doc(value = IGNORED, readOnly = true) @Nullable List<Double> pricePerMwh) {}

    @Doc("A bus's shortfall.")
    public record ProposedBus(
            @Doc("The bus's id.") String id,

            @Doc("Electric load not served, MW. Default 0.") @Size(max = Limits.PERIODS, of = "periods") @Nullable
            List<Double> unservedMw,

            @Doc(value = IGNORED, readOnly = true) @Nullable List<Double> pricePerMwh) {}

    @Doc("What is traded in a market.")
    public record ProposedMarket(
            @Doc("The market's id.") String id,

            @Doc("Power bought, MW. Default 0.") @Size(max = Limits.PERIODS, of = "periods") @Nullable
            List<Double> importMw,

            @Doc("Power sold, MW. Default 0.") @Size(max = Limits.PERIODS, of = "periods") @Nullable
            List<Double> exportMw) {}

    @Doc("What is taken from a renewable.")
    public record ProposedRenewable(
            @Doc("The renewable's id.") String id,

            @Doc("Power or heat taken, MW. Default 0.") @Size(max = Limits.PERIODS, of = "periods") @Nullable
            List<Double> outputMw) {}

    @Doc("A pipe's flow.")
    public record ProposedPipe(
            @Doc("The pipe's id.") String id,

            @Doc("Heat at the sending end, MW. Default 0.") @Size(max = Limits.PERIODS, of = "periods") @Nullable
            List<Double> flowMw) {}
}
