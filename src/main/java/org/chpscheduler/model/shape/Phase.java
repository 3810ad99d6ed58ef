package org.chpscheduler.model.shape;

import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.jspecify.annotations.Nullable;

@Doc("A part of a start, in which the unit stays at one point.")
public record Phase(
        @Doc("How long it lasts, hours.") @Range(aboveMin = true)
        double hours,

        @Doc("Fuel burnt, MW. Default 0.") @Range(max = Limits.MEGAWATTS) @Nullable
        Double fuelMw,

        @Doc("Power made, MW; negative where it is used, as by fans and pumps. Default 0.")
        @Range(min = -Limits.MEGAWATTS, max = Limits.MEGAWATTS)
        @Nullable
        Double powerMw,

        @Doc("Heat made, MW. Default 0.") @Range(max = Limits.MEGAWATTS) @Nullable
        Double heatMw,

        @Doc("Its cost beside any fuel, money per hour. Default 0.") @Nullable
        Double costPerHour) {

    public Point point() {
        return new Point(fuelMw, powerMw, heatMw, costPerHour);
    }
}
