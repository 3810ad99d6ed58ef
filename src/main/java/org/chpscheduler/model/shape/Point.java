package org.chpscheduler.model.shape;

import static java.util.Objects.requireNonNullElse;

import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.jspecify.annotations.Nullable;

@Doc("An operating point.")
public record Point(
        @Doc("Fuel burnt, MW. Default 0.") @Range(max = Limits.MEGAWATTS) @Nullable
        Double fuelMw,

        @Doc("Power made, MW; negative where it is used, as by a heat pump. Default 0.")
        @Range(min = -Limits.MEGAWATTS, max = Limits.MEGAWATTS)
        @Nullable
        Double powerMw,

        @Doc("Heat made, MW. Default 0.") @Range(max = Limits.MEGAWATTS) @Nullable
        Double heatMw,

        @Doc("The cost of running here beside any fuel, money per hour. Default 0.") @Nullable
        Double costPerHour) {

    public double cost() {
        return requireNonNullElse(costPerHour, 0.0);
    }

    public double fuel() {
        return requireNonNullElse(fuelMw, 0.0);
    }

    public double power() {
        return requireNonNullElse(powerMw, 0.0);
    }

    public double heat() {
        return requireNonNullElse(heatMw, 0.0);
    }

    /** This share of the way to another point. */
    public Point towards(Point other, double share) {
        return new Point(
                fuel() + share * (other.fuel() - fuel()),
                power() + share * (other.power() - power()),
                heat() + share * (other.heat() - heat()),
                cost() + share * (other.cost() - cost()));
    }
}
