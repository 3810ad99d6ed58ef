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

    public static final Point ZERO = new Point(null, null, null, null);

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

    /** With rates on the size of its power, and on its heat, added to its cost. */
    public Point priced(double perMwhPower, double perMwhHeat) {
        return new Point(fuel(), power(), heat(), cost() + perMwhPower * Math.abs(power()) + perMwhHeat * heat());
    }

    /** This share of the way to another point. */
    public Point towards(Point other, double share) {
        return new Point(
                fuel() + share * (other.fuel() - fuel()),
                power() + share * (other.power() - power()),
                heat() + share * (other.heat() - heat()),
                cost() + share * (other.cost() - cost()));
    }

    /** As {@link #towards}, but with the input that the interpolated efficiency asks for, where both points have one. */
    Point towardsByEfficiency(Point other, double share) {
        Point between = towards(other, share);
        boolean burns = between.fuel() > 0;
        double efficiency = (1 - share) * efficiency(burns) + share * other.efficiency(burns);
        if (!Double.isFinite(efficiency) || efficiency <= 0) {
            return between;
        }
        double input = between.made() / efficiency;
        return new Point(burns ? input : 0, burns ? between.power() : -input, between.heat(), between.cost());
    }

    private double made() {
        return heat() + Math.max(0, power());
    }

    /** Not finite without an input. */
    private double efficiency(boolean burns) {
        return made() / (burns ? fuel() : Math.max(0, -power()));
    }
}
