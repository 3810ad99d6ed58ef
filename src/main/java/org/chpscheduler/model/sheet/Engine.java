package org.chpscheduler.model.sheet;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Varying;
import org.jspecify.annotations.Nullable;

@Doc("An engine's data sheet. Its total efficiency is the same at all loads.")
public record Engine(
        @Doc("Power at full load, MW.") @Range(aboveMin = true, max = Ratings.MOST_MW)
        double powerMw,

        @Doc(Ratings.HEAT + " Absent: it makes none.") @Range(max = Ratings.MOST_MW) @Nullable
        Double heatMw,

        @Doc("Power over fuel at full load, percent.") @Range(aboveMin = true, max = 100)
        double electricalEfficiencyPercent,

        @Doc(Ratings.MIN_LOAD) @Range(max = 100) double minLoadPercent,

        @Doc(
                "Power over fuel at least load, percent. What is lost against full load becomes heat. Default: as at full load.")
        @Range(aboveMin = true, max = 100)
        @Nullable
        Double minLoadEfficiencyPercent)
        implements Ratings {

    @Override
    public List<Varying.ShapeAt> shapes() {
        return Loads.only(curve());
    }

    private List<Point> curve() {
        Point full = new Point(100 * powerMw / electricalEfficiencyPercent, powerMw, heatMw, null);
        double power = powerMw * minLoadPercent / 100;
        double fuel = 100 * power / requireNonNullElse(minLoadEfficiencyPercent, electricalEfficiencyPercent);
        double heat = full.heat() == 0 ? 0 : Math.max(0, fuel * totalPercent() / 100 - power);
        return Loads.curve(new Point(fuel, power, heat, null), full, minLoadPercent);
    }

    private double totalPercent() {
        return electricalEfficiencyPercent * (1 + requireNonNullElse(heatMw, 0.0) / powerMw);
    }

    @Override
    public void check(Faults faults) {
        Plausibility.percent(faults, "/electricalEfficiencyPercent", electricalEfficiencyPercent);
        Plausibility.percent(faults, "/minLoadPercent", minLoadPercent);
        if (Plausibility.electrical(faults, "/electricalEfficiencyPercent", electricalEfficiencyPercent)) {
            Plausibility.total(faults, "/heatMw", totalPercent(), Plausibility.MOST_ENGINE_PERCENT);
        }
        if (minLoadEfficiencyPercent != null) {
            Plausibility.percent(faults, "/minLoadEfficiencyPercent", minLoadEfficiencyPercent);
            Plausibility.electrical(faults, "/minLoadEfficiencyPercent", minLoadEfficiencyPercent);
            Plausibility.leastFuel(faults, "/minLoadEfficiencyPercent", curve());
        }
    }
}
