package org.chpscheduler.model.sheet;

import java.util.ArrayList;
import java.util.List;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Varying;
import org.jspecify.annotations.Nullable;

@Doc("A steam plant's data sheet. Its least load is its full load scaled down.")
public record Turbine(
        @Doc("Fuel at full load, MW.") @Range(aboveMin = true, max = Ratings.MOST_MW)
        double fuelMw,

        @Doc(Ratings.HEAT) @Range(aboveMin = true, max = Ratings.MOST_MW)
        double heatMw,

        @Doc("Power at full load while it gives all that heat, MW.") @Range(aboveMin = true, max = Ratings.MOST_MW)
        double powerMw,

        @Doc("An extraction turbine's power at full load with no heat, MW. Absent: it is a back-pressure turbine.")
        @Range(aboveMin = true, max = Ratings.MOST_MW)
        @Nullable
        Double condensingPowerMw,

        @Doc(Ratings.MIN_LOAD) @Range(max = 100) double minLoadPercent)
        implements Ratings {

    @Override
    public List<Varying.ShapeAt> shapes() {
        List<Point> backPressure = Loads.curve(new Point(fuelMw, powerMw, heatMw, null), minLoadPercent);
        if (condensingPowerMw == null) {
            return Loads.only(backPressure);
        }
        List<Point> corners = new ArrayList<>(backPressure);
        corners.addAll(Loads.curve(new Point(fuelMw, condensingPowerMw, null, null), minLoadPercent));
        return List.of(new Varying.ShapeAt(0, null, null, List.of(corners)));
    }

    @Override
    public void check(Faults faults) {
        Plausibility.percent(faults, "/minLoadPercent", minLoadPercent);
        Plausibility.total(faults, "/fuelMw", 100 * (powerMw + heatMw) / fuelMw);
        Plausibility.electrical(faults, "/powerMw", 100 * powerMw / fuelMw);
        if (condensingPowerMw != null && condensingPowerMw < powerMw) {
            faults.add(
                    "/condensingPowerMw",
                    "is below the power with all the heat, but a turbine that gives no heat makes more");
        } else if (condensingPowerMw != null) {
            Plausibility.electrical(faults, "/condensingPowerMw", 100 * condensingPowerMw / fuelMw);
        }
    }
}
