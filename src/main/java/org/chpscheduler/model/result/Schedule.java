package org.chpscheduler.model.result;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.ElementKind;
import org.jspecify.annotations.Nullable;

/** The one schedule document: served, posted for audit and exported. In a posted one, a series that is left out is empty. */
@Doc(
        "A schedule. Series have one value a period. The service's own are audited and complete; in one that is posted for audit, what follows from the rest may be left out, and an element that is left out stands still.")
public record Schedule(
        @Doc(value = "Its job's id.", readOnly = true) String id,

        @Doc(value = "OPTIMAL where the cost is proven within the gap asked for, else FEASIBLE.", readOnly = true)
        Status status,

        @Doc(
                value = "The sum of `costs`, money. An audit warns where a stated one is not the schedule's price.",
                optional = true)
        @Range(min = -Double.MAX_VALUE, max = Double.MAX_VALUE)
        double totalCost,

        @Doc(
                value =
                        "No schedule costs less than this, money. In HEAT_LED mode: none that holds the first two stages. Absent where a rolling horizon has none.",
                readOnly = true)
        @Nullable
        Double bound,

        @Doc(value = "(totalCost − bound) / max(|totalCost|, 1), a fraction. Absent without a bound.", readOnly = true)
        @Nullable
        Double gap,

        @Doc(value = "The solver that found it: HIGHS or SCIP.", readOnly = true)
        String solver,

        @Doc(value = "Seconds from the request being read to the schedule being checked.", readOnly = true)
        double solveSeconds,

        @Doc(value = "The currency of all money.", readOnly = true)
        String currency,

        @Doc(value = "The parts of the total cost.", readOnly = true)
        Costs costs,

        @Doc(value = "CO2 emitted, tonnes.", readOnly = true)
        double co2Tonnes,

        @Doc(value = "The length of a period, minutes.", readOnly = true)
        int stepMinutes,

        @Doc(value = Schedule.PERIOD_STARTS, readOnly = true) @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable
        List<String> periodStarts,

        @Doc("The units, in the system's order.") List<UnitSchedule> units,
        @Doc("The lines, in the system's order.") List<LineSchedule> lines,

        @Doc("The storages, in the system's order; none where `storage` is false.")
        List<StorageSchedule> storages,

        @Doc("The zones, in the system's order.") List<ZoneSchedule> zones,
        @Doc("The buses, in the system's order.") List<BusSchedule> buses,
        @Doc("The markets, in the system's order.") List<MarketSchedule> markets,
        @Doc("The renewables, in the system's order.") List<RenewableSchedule> renewables,
        @Doc("The pipes, in the system's order.") List<PipeSchedule> pipes,

        @Doc(value = "The constraints, in the system's order.", readOnly = true)
        List<ConstraintSchedule> constraints,

        @Doc("The reserve products, in the system's order.") List<ReserveSchedule> reserves,

        @Doc(
                value = "Where `lineLimits` is false or overloads have a price, each line and period above its limit.",
                readOnly = true)
        List<Finding> overloads,

        @Doc(value = "The state at the end: the next request's `initialState`.", readOnly = true)
        InitialState finalState)
        implements Result {

    public static final String PERIOD_STARTS =
            "When each period begins, ISO 8601; null where the profile has no start.";

    static final String PRICE =
            "The cost of one more MWh of load here with who is on held, money per MWh. Absent where the job ended before prices were found.";

    public enum Status {
        OPTIMAL,
        FEASIBLE
    }

    /** One of its lists, which has the name of the system's. */
    public record Section(ElementKind kind, List<? extends Element> entries) {}

    @Doc(
            "What a unit does in each period. Off, all is 0. For an audit, one of fuel, power and heat is enough; the others are read off its shape, at the least cost.")
    public record UnitSchedule(
            @Doc("The unit's id.") String id,

            @Doc("Whether it is on, from ignition. For an audit, by default wherever a series is not 0.")
            List<Boolean> on,

            @Doc("Fuel burnt, MW, without `startFuelMwh`.") List<Double> fuelMw,

            @Doc("Power made, MW; negative where it is used.")
            List<Double> powerMw,

            @Doc("Heat made, MW.") List<Double> heatMw,

            @Doc("Heat fed to each of its zones, MW; absent without zones. An audit needs it where there are several.")
            @Nullable
            Map<String, List<Double>> heatByZoneMw,

            @Doc("The second variable of its surface, in that surface's unit; absent without a surface.") @Nullable
            List<Double> control,

            @Doc(
                    value =
                            "The `costPerHour` of where it runs, with the rates on power and heat, money per hour; absent where it has none.",
                    readOnly = true)
            @Nullable
            List<Double> costPerHour,

            @Doc("Spinning reserve held towards `reserveMw`, MW. For an audit, by default all that it can hold.")
            List<Double> reserveMw,

            @Doc(value = "The number of starts in the horizon.", readOnly = true)
            int starts,

            @Doc(value = "All its own costs over the horizon, money; not the power that it uses.", readOnly = true)
            @Nullable
            Double cost,

            @Doc(value = "Whether it is in the phases of a start: on, and not yet on its shape.", readOnly = true)
            @Nullable
            List<Boolean> starting)
            implements Element {}

    @Doc("A line's flow in each period.")
    public record LineSchedule(
            @Doc("The line's id.") String id,

            @Doc("Flow from `from` to `to`, MW. For an audit, by default worked out from the rest.")
            List<Double> flowMw,

            @Doc(
                    value = "The flow's size in percent of the limit; absent unless every period has a limit above 0.",
                    readOnly = true)
            @Nullable
            List<Double> loadingPercent,

            @Doc(
                    value =
                            "Under N-1: the flow of the greatest size, in the intact grid or after the loss of any one line, MW.",
                    readOnly = true)
            @Nullable
            List<Double> worstFlowMw,

            @Doc(
                    value = "Under N-1: the line whose loss gives that flow; null where no loss raises it.",
                    readOnly = true)
            @Nullable
            List<@Nullable String> worstOutage)
            implements Element {}

    @Doc(
            "A storage's trajectory. For an audit, levels follow from flows and flows from levels; a cyclic day needs the levels.")
    public record StorageSchedule(
            @Doc("The storage's id.") String id,

            @Doc("The level at each period's start, then at the end, MWh: one value more than there are periods.")
            List<Double> levelMwh,

            @Doc("Charge, MW.") List<Double> chargeMw,
            @Doc("Discharge, MW.") List<Double> dischargeMw)
            implements Element {}

    @Doc("A zone's surplus, shortfall and price in each period.")
    public record ZoneSchedule(
            @Doc("The zone's id.") String id,

            @Doc("Heat dumped, MW. For an audit, by default any surplus.")
            List<Double> dumpedMw,

            @Doc("Heat load not served, MW.") List<Double> unservedMw,
            @Doc(value = PRICE, readOnly = true) @Nullable List<Double> pricePerMwh)
            implements Element {}

    @Doc("A bus's shortfall and price in each period.")
    public record BusSchedule(
            @Doc("The bus's id.") String id,
            @Doc("Electric load not served, MW.") List<Double> unservedMw,
            @Doc(value = PRICE, readOnly = true) @Nullable List<Double> pricePerMwh)
            implements Element {}

    @Doc("What is traded in a market in each period.")
    public record MarketSchedule(
            @Doc("The market's id.") String id,
            @Doc("Power bought, MW.") List<Double> importMw,
            @Doc("Power sold, MW.") List<Double> exportMw,

            @Doc(value = "Export − import − position, MW; 0 without a position.", readOnly = true)
            List<Double> deviationMw)
            implements Element {}

    @Doc("What is taken from a renewable in each period.")
    public record RenewableSchedule(
            @Doc("The renewable's id.") String id,
            @Doc("Power or heat taken, MW.") List<Double> outputMw) implements Element {}

    @Doc("A pipe's flow in each period.")
    public record PipeSchedule(
            @Doc("The pipe's id.") String id,
            @Doc("Heat at the sending end, MW.") List<Double> flowMw,

            @Doc(value = "Heat at the receiving end, after the loss and any delay, MW.", readOnly = true) @Nullable
            List<Double> arrivingMw)
            implements Element {}

    @Doc("A constraint's sum, with a value for each period, each day, or the horizon.")
    public record ConstraintSchedule(
            @Doc("The constraint's id.") String id,

            @Doc("The sum. The first includes what the initial state has used.")
            List<Double> value,

            @Doc("By how much it passes a bound, and is paid for.")
            List<Double> excess)
            implements Element {}

    @Doc("A reserve product in each period.")
    public record ReserveSchedule(
            @Doc("The product's id.") String id,
            @Doc("Sold beyond what is required, MW.") List<Double> soldMw,
            @Doc("Required and not held, MW.") List<Double> shortfallMw,
            @Doc("Who holds it, in the product's order.") List<Holding> providers)
            implements Element {}

    @Doc("What one provider holds of a reserve product.")
    public record Holding(
            @Doc("The id of the unit or battery.") String id,
            @Doc("Room kept free, MW.") List<Double> heldMw) implements Element {}

    /** What a plant does and what that costs. The fields about the search are left for the caller to fill in. */
    public static Schedule of(Problem problem, List<? extends Element> entries, Costs costs, double co2Tonnes) {
        Copy<Schedule> schedule = Copy.blank(Schedule.class);
        for (RecordComponent field : Records.fields(Schedule.class)) {
            Records.elementsIn(field)
                    .ifPresent(type -> schedule.put(
                            field, entries.stream().filter(type::isInstance).toList()));
        }
        return schedule.set(Schedule::totalCost)
                .to(Rounding.of(costs.total()))
                .set(Schedule::costs)
                .to(costs)
                .set(Schedule::co2Tonnes)
                .to(co2Tonnes)
                .set(Schedule::currency)
                .to(problem.system().currencyOrDefault())
                .set(Schedule::stepMinutes)
                .to(problem.profile().minutesPerPeriod())
                .set(Schedule::periodStarts)
                .to(problem.profile().periodStarts())
                .build();
    }

    @SuppressWarnings("unchecked") // the fields' declarations say so
    public List<Section> sections() {
        return Records.fields(Schedule.class).stream()
                .flatMap(field -> ElementKind.all().stream()
                        .filter(kind -> kind.field().equals(field.getName()))
                        .map(kind ->
                                new Section(kind, (List<? extends Element>) requireNonNull(Records.get(this, field)))))
                .toList();
    }

    @Override
    public Progress progress() {
        return new Progress(totalCost, bound, gap);
    }
}
