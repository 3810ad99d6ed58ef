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
        Double deviationCostPerMwh,

        @Doc("Replaces `deviationCostPerMwh` where more is delivered than the position, money per MWh.")
        @Range
        @Nullable
        Double surplusCostPerMwh)
        implements Element {

    /** Money for each MWh above the position, or below it; null where there may be none. */
    public @Nullable Double deviationCost(boolean surplus) {
        return surplus && surplusCostPerMwh != null ? surplusCostPerMwh : deviationCostPerMwh;
    }

    public String busOrDefault() {
        return requireNonNullElse(bus, ChpSystem.SINGLE_BUS);
    }
}
