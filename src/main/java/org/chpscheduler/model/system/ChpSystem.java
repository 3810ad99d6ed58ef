package org.chpscheduler.model.system;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.chpscheduler.model.schema.Absent;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Size;
import org.jspecify.annotations.Nullable;

@Doc("A utility's plant and networks: what does not change from day to day. An absent list is empty.")
@JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = Absent.class)
public record ChpSystem(
        @Doc(value = "The id of a stored system.", readOnly = true) @Nullable
        String id,

        @Doc("A name for people.") @Nullable String name,

        @Doc("The currency of all money. Default EUR.") @Nullable
        String currency,

        @Doc("The base of per-unit reactances, MVA. Default 100.") @Range(aboveMin = true) @Nullable
        Double baseMva,

        @Doc("What the units burn.") @Size(max = Limits.FUELS, of = "fuels")
        List<Fuel> fuels,

        @Doc("The grid's nodes. With none there is one, `system`, and `bus` is left out everywhere.")
        @Size(max = Limits.BUSES, of = "buses")
        List<Bus> buses,

        @Doc("The grid's lines. Parallel lines and islands are ordinary.") @Size(max = Limits.LINES, of = "lines")
        List<Line> lines,

        @Doc("The heating zones.") @Size(max = Limits.ZONES, of = "zones")
        List<Zone> zones,

        @Doc("The heat tanks and batteries.") @Size(max = Limits.STORAGES, of = "storages")
        List<Storage> storages,

        @Doc("The heat pipes between zones.") @Size(max = 10_000, of = "pipes")
        List<Pipe> pipes,

        @Doc("Where power is bought and sold.") @Size(max = Limits.MARKETS, of = "markets")
        List<Market> markets,

        @Doc("Wind, sun and solar heat.") @Size(max = Limits.RENEWABLES, of = "renewables")
        List<Renewable> renewables,

        @Doc("The generators, boilers, heat pumps and CHP units.") @Size(max = Limits.UNITS, of = "units")
        List<Unit> units,

        @Doc("Bounds on sums of what units do.") @Size(max = Limits.CONSTRAINTS, of = "constraints")
        List<Constraint> constraints,

        @Doc("The reserve products that it holds or sells.")
        @Size(max = Limits.RESERVE_PRODUCTS, of = "reserve products")
        List<ReserveProduct> reserves,

        @Doc(value = "What is allowed but may not be meant.", readOnly = true) @Nullable
        List<String> warnings) {

    /** The only bus of a system that lists none. */
    public static final String SINGLE_BUS = "system";

    public List<String> busIds() {
        return buses.isEmpty()
                ? List.of(SINGLE_BUS)
                : buses.stream().map(Bus::id).toList();
    }

    public double baseMvaOrDefault() {
        return requireNonNullElse(baseMva, 100.0);
    }

    public String currencyOrDefault() {
        return requireNonNullElse(currency, "EUR");
    }

    public ChpSystem storedAs(String storedId, List<String> found) {
        return Copy.of(this)
                .set(ChpSystem::id)
                .to(storedId)
                .set(ChpSystem::warnings)
                .to(found)
                .build();
    }
}
