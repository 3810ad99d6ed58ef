package org.chpscheduler.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the plant does and what it costs: the part of a schedule that the audit recomputes. */
public record Dispatch(
        double totalCost,
        Costs costs,
        double co2Tonnes,
        List<UnitSchedule> units,
        List<LineSchedule> lines,
        List<StorageSchedule> storages,
        List<ZoneSchedule> zones,
        List<BusSchedule> buses,
        List<MarketSchedule> markets,
        List<RenewableSchedule> renewables,
        List<PipeSchedule> pipes,
        InitialState finalState) {

    static final String PRICE =
            "The cost of one more MWh of load here with every discrete choice held, money per MWh. Absent where the job ended before prices were found.";

    @Doc("The parts of the total cost, money.")
    public record Costs(
            @Doc("Money for fuel.") double fuel,

            @Doc("Money for running that is not priced through fuel: the points' `costPerHour`.")
            double production,

            @Doc("Money for starts: `start` and `startTiers`.")
            double startup,

            @Doc("Money for `omPerStart`, `omPerHour` and `omPerMwhFuel`.")
            double operationAndMaintenance,

            @Doc("Money for emissions.") double co2,

            @Doc("Money for power bought less power sold.") double market,

            @Doc("Money for load not served.") double unserved) {

        public double total() {
            return fuel + production + startup + operationAndMaintenance + co2 + market + unserved;
        }
    }

    @Doc("What a unit does in each period. Off, all is 0.")
    public record UnitSchedule(
            @Doc("The unit's id.") String id,
            @Doc("Whether it runs.") List<Boolean> on,
            @Doc("Fuel burnt, MW.") List<Double> fuelMw,

            @Doc("Power made, MW; negative where it is used.")
            List<Double> powerMw,

            @Doc("Heat made, MW.") List<Double> heatMw,

            @Doc("Heat fed to each of its zones, MW; absent without zones.") @Nullable
            Map<String, List<Double>> heatByZoneMw,

            @Doc("The second variable of its surface, in that surface's unit; absent without a surface.") @Nullable
            List<Double> control,

            @Doc("The `costPerHour` of where it runs, money per hour; absent where no point has one.") @Nullable
            List<Double> costPerHour,

            @Doc("Spinning reserve held, MW; 0 where it holds none.")
            List<Double> reserveMw,

            @Doc("The number of starts in the horizon.") int starts) {}

    @Doc("A line's flow in each period.")
    public record LineSchedule(
            @Doc("The line's id.") String id,
            @Doc("Flow from `from` to `to`, MW.") List<Double> flowMw,

            @Doc("The flow's size in percent of the limit; absent without a limit above 0.") @Nullable
            List<Double> loadingPercent) {}

    @Doc("A storage's trajectory.")
    public record StorageSchedule(
            @Doc("The storage's id.") String id,

            @Doc("The level at each period's start, then at the end, MWh: one value more than there are periods.")
            List<Double> levelMwh,

            @Doc("Charge, MW.") List<Double> chargeMw,
            @Doc("Discharge, MW.") List<Double> dischargeMw) {}

    @Doc("A zone's surplus, shortfall and price in each period.")
    public record ZoneSchedule(
            @Doc("The zone's id.") String id,
            @Doc("Heat dumped, MW.") List<Double> dumpedMw,
            @Doc("Heat load not served, MW.") List<Double> unservedMw,
            @Doc(PRICE) @Nullable List<Double> pricePerMwh) {}

    @Doc("A bus's shortfall and price in each period.")
    public record BusSchedule(
            @Doc("The bus's id.") String id,
            @Doc("Electric load not served, MW.") List<Double> unservedMw,
            @Doc(PRICE) @Nullable List<Double> pricePerMwh) {}

    @Doc("What is traded in a market in each period.")
    public record MarketSchedule(
            @Doc("The market's id.") String id,
            @Doc("Power bought, MW.") List<Double> importMw,
            @Doc("Power sold, MW.") List<Double> exportMw) {}

    @Doc("What is taken from a renewable in each period.")
    public record RenewableSchedule(
            @Doc("The renewable's id.") String id,
            @Doc("Power or heat taken, MW.") List<Double> outputMw) {}

    @Doc("A pipe's flow in each period.")
    public record PipeSchedule(
            @Doc("The pipe's id.") String id,
            @Doc("Heat at the sending end, MW.") List<Double> flowMw) {}
}
