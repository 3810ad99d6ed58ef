package org.chpscheduler.model;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

@Doc("A heat tank: next level = level × (1 − lossPerHour)^dt + dt × (charge − discharge).")
public record Storage(
        @Doc("Unique among storages.") String id,
        @Doc("The zone that it stands in.") String zone,

        @Doc("Highest level, MWh. Absent: no limit.") @Range @Nullable
        Double capacityMwh,

        @Doc("Lowest level, MWh. Default 0.") @Range @Nullable
        Double minLevelMwh,

        @Doc("The fraction of the level lost in an hour. Default 0.") @Range(max = 1) @Nullable
        Double lossPerHour,

        @Doc("Fastest charge, MW. Absent: no limit.") @Range @Nullable
        Double maxChargeMw,

        @Doc("Fastest discharge, MW. Absent: no limit.") @Range @Nullable
        Double maxDischargeMw) {

    public double lowestMwh() {
        return requireNonNullElse(minLevelMwh, 0.0);
    }

    public double highestMwh() {
        return requireNonNullElse(capacityMwh, Double.POSITIVE_INFINITY);
    }
}
