package org.chpscheduler.model.system;

import static java.util.Objects.requireNonNullElse;

import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.RefersTo;
import org.jspecify.annotations.Nullable;

@Doc("A market for power: buys at price + fee or sells at price − fee, never both in one period.")
public record Market(
        @Doc("Unique among markets.") String id,

        @Doc("Its bus; required where the system lists buses.") @RefersTo(Bus.class) @Nullable
        String bus,

        @Doc("Most power bought, MW.") @Range double importLimitMw,
        @Doc("Most power sold, MW.") @Range double exportLimitMw,

        @Doc("Money per MWh bought. Default 0.") @Range @Nullable
        Double importFeePerMwh,

        @Doc("Money per MWh sold. Default 0.") @Range @Nullable
        Double exportFeePerMwh,

        @Doc(
                "Lets the net export differ from `positionMw`, at this price for each MWh either way. Absent: a position must be met.")
        @Range
        @Nullable
        Double deviationCostPerMwh)
        implements Element {

    public String busOrDefault() {
        return requireNonNullElse(bus, ChpSystem.SINGLE_BUS);
    }
}
