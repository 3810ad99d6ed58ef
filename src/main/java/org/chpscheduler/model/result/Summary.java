package org.chpscheduler.model.result;

import java.util.List;
import org.chpscheduler.model.schema.Doc;
import org.jspecify.annotations.Nullable;

@Doc("What a schedule costs, makes and burns, span by span.")
public record Summary(
        @Doc("The currency of all money.") String currency,

        @Doc("In the order of time. Those of a whole schedule sum to its totals.")
        List<Span> spans) {

    @Doc("A period, a day, a month, or all the time that was asked for.")
    public record Span(
            @Doc("Its first period in the schedule, counted from 0.")
            int period,

            @Doc("When that begins, ISO 8601; absent where the profile has no start.") @Nullable
            String start,

            @Doc("The hours that it counts.") double hours,
            @Doc("The sum of `costs`, money.") double totalCost,
            @Doc("The parts of that cost.") Costs costs,
            @Doc("CO2 emitted, tonnes.") double co2Tonnes,

            @Doc("Heat dumped in all zones, MWh. Absent from actuals, since no meter tells.") @Nullable
            Double dumpedHeatMwh,

            @Doc("Heat load not served, MWh. Absent from actuals.") @Nullable
            Double unservedHeatMwh,

            @Doc("Electric load not served, MWh. Absent from actuals.") @Nullable
            Double unservedPowerMwh,

            @Doc("The units, in the system's order.") List<UnitTotals> units) {}

    @Doc("What a unit does in a span.")
    public record UnitTotals(
            @Doc("The unit's id.") String id,
            @Doc("Hours on.") double hoursOn,
            @Doc("The number of starts.") int starts,

            @Doc("Fuel burnt, MWh, that of starts included.")
            double fuelMwh,

            @Doc("Power made, MWh; negative where it is used.")
            double powerMwh,

            @Doc("Heat made, MWh.") double heatMwh,

            @Doc("All its own costs, money; not the power that it uses.")
            double cost) {}
}
