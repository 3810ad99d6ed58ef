package org.chpscheduler.model;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

@Doc("An operating point.")
public record Point(
        @Doc("Fuel burnt, MW. Default 0.") @Range(max = Limits.MEGAWATTS) @Nullable
        Double fuelMw,

        @Doc("Power made, MW. Default 0.") @Range(max = Limits.MEGAWATTS) @Nullable
        Double powerMw,

        @Doc("Heat made, MW. Default 0.") @Range(max = Limits.MEGAWATTS) @Nullable
        Double heatMw) {

    public double fuel() {
        return requireNonNullElse(fuelMw, 0.0);
    }

    public double power() {
        return requireNonNullElse(powerMw, 0.0);
    }

    public double heat() {
        return requireNonNullElse(heatMw, 0.0);
    }
}
