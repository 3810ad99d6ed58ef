package org.chpscheduler.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Doc("An audited schedule. Series have one value a period.")
public record Schedule(
        @Doc("Its job's id.") String id,

        @Doc("OPTIMAL where the cost is proven within the gap asked for, else FEASIBLE.")
        Status status,

        @Doc("The sum of `costs`, money.") double totalCost,

        @Doc("No schedule costs less than this, money. In HEAT_LED mode: none that holds the first two stages.")
        double bound,

        @Doc("(totalCost − bound) / max(|totalCost|, 1), a fraction.")
        double gap,

        @Doc("The solver that found it: HIGHS or SCIP.") String solver,

        @Doc("Seconds from the request being read to the schedule being checked.")
        double solveSeconds,

        @Doc("The currency of all money.") String currency,
        @Doc("The parts of the total cost.") Dispatch.Costs costs,
        @Doc("CO2 emitted, tonnes.") double co2Tonnes,
        @Doc("The length of a period, minutes.") int stepMinutes,

        @Doc(Schedule.PERIOD_STARTS) @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable
        List<String> periodStarts,

        @Doc("The units, in the system's order.") List<Dispatch.UnitSchedule> units,
        @Doc("The lines, in the system's order.") List<Dispatch.LineSchedule> lines,

        @Doc("The storages, in the system's order; none where `storage` is false.")
        List<Dispatch.StorageSchedule> storages,

        @Doc("The zones, in the system's order.") List<Dispatch.ZoneSchedule> zones,
        @Doc("The buses, in the system's order.") List<Dispatch.BusSchedule> buses,
        @Doc("The markets, in the system's order.") List<Dispatch.MarketSchedule> markets,
        @Doc("The renewables, in the system's order.") List<Dispatch.RenewableSchedule> renewables,
        @Doc("The pipes, in the system's order.") List<Dispatch.PipeSchedule> pipes,

        @Doc("Where `lineLimits` is false, each line and period above its limit.")
        List<Finding> overloads,

        @Doc("The state at the end: the next request's `initialState`.")
        InitialState finalState) {

    public static final String PERIOD_STARTS =
            "When each period begins, ISO 8601; null where the profile has no start.";

    public Progress progress() {
        return new Progress(totalCost, bound, gap);
    }

    public enum Status {
        OPTIMAL,
        FEASIBLE
    }
}
