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
        InitialState finalState) {

    @Doc("The parts of the total cost, money.")
    public record Costs(
            @Doc("Money for fuel.") double fuel,

            @Doc("Money for running that is not priced through fuel; 0 in this model.")
            double production,

            @Doc("Money for starts: `start`.") double startup,

            @Doc("Money for `omPerStart`, `omPerHour` and `omPerMwhFuel`.")
            double operationAndMaintenance,

            @Doc("Money for emissions; 0 in this model.") double co2,

            @Doc("Money for power bought less power sold; 0 in this model.")
            double market,

            @Doc("Money for load not served; 0 in this model.")
            double unserved) {}

    @Doc("What a unit does in each period. Off, all is 0.")
    public record UnitSchedule(
            @Doc("The unit's id.") String id,
            @Doc("Whether it runs.") List<Boolean> on,
            @Doc("Fuel burnt, MW.") List<Double> fuelMw,
            @Doc("Power made, MW.") List<Double> powerMw,
            @Doc("Heat made, MW.") List<Double> heatMw,

            @Doc("Heat fed to each of its zones, MW; absent without zones.") @Nullable
            Map<String, List<Double>> heatByZoneMw,

            @Doc("The second variable of its surface, in that surface's unit; absent for a curve.") @Nullable
            List<Double> control,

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

    @Doc("A zone's surplus in each period.")
    public record ZoneSchedule(
            @Doc("The zone's id.") String id,
            @Doc("Heat dumped, MW.") List<Double> dumpedMw) {}
}
