package org.chpscheduler.model.system;

import static java.util.Objects.requireNonNullElse;

import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.RefersTo;
import org.jspecify.annotations.Nullable;

@Doc(
        "A heat tank or a battery: next level = level × (1 − lossPerHour)^dt + dt × (charge × chargeEfficiency − discharge / dischargeEfficiency). It never charges and discharges in one period.")
public record Storage(
        @Doc("Unique among storages.") String id,

        @Doc("The zone that a tank stands in. Absent: it is a battery.") @RefersTo(Zone.class) @Nullable
        String zone,

        @Doc("The bus of a battery; required where the system lists buses.") @RefersTo(Bus.class) @Nullable
        String bus,

        @Doc("Highest level, MWh. Absent: no limit.") @Range @Nullable
        Double capacityMwh,

        @Doc("Lowest level, MWh. Default 0.") @Range @Nullable
        Double minLevelMwh,

        @Doc("The fraction of the level lost in an hour. Default 0.") @Range(max = 1) @Nullable
        Double lossPerHour,

        @Doc("Fastest charge, MW. Absent: no limit.") @Range @Nullable
        Double maxChargeMw,

        @Doc("Fastest discharge, MW. Absent: no limit.") @Range @Nullable
        Double maxDischargeMw,

        @Doc("The fraction of the charge that reaches the store. Default 1.") @Range(aboveMin = true, max = 1) @Nullable
        Double chargeEfficiency,

        @Doc("The fraction of what leaves the store that is delivered. Default 1.")
        @Range(aboveMin = true, max = 1)
        @Nullable
        Double dischargeEfficiency,

        @Doc(
                "The least level at the horizon's end, MWh, unless the initial state gives one. A cyclic day does not use it.")
        @Range
        @Nullable
        Double finalLevelMwh,

        @Doc(
                "What a MWh in store is worth at the horizon's end, money; the level may then end as low as the minimum. A cyclic day does not use it.")
        @Nullable
        Double finalValuePerMwh,

        @Doc("Wear: money for each MWh that it delivers. Default 0.") @Range @Nullable
        Double costPerMwhDischarged)
        implements Sited {

    public double efficiencyIn() {
        return requireNonNullElse(chargeEfficiency, 1.0);
    }

    public double efficiencyOut() {
        return requireNonNullElse(dischargeEfficiency, 1.0);
    }

    public double lowestMwh() {
        return requireNonNullElse(minLevelMwh, 0.0);
    }

    public double highestMwh() {
        return requireNonNullElse(capacityMwh, Double.POSITIVE_INFINITY);
    }
}
