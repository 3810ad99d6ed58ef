package org.chpscheduler.model.sheet;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Varying;
import org.jspecify.annotations.Nullable;

@Doc("An electric boiler's data sheet.")
public record ElectricBoiler(
        @Doc(Ratings.HEAT) @Range(aboveMin = true, max = Ratings.MOST_MW)
        double heatMw,

        @Doc("Heat over the power used, percent. Default 100.") @Range(aboveMin = true, max = 100) @Nullable
        Double efficiencyPercent,

        @Doc(Ratings.OPTIONAL_MIN_LOAD) @Range(max = 100) @Nullable
        Double minLoadPercent)
        implements Ratings {

    @Override
    public List<Varying.ShapeAt> shapes() {
        return Loads.only(Loads.curve(
                new Point(null, -100 * heatMw / requireNonNullElse(efficiencyPercent, 100.0), heatMw, null),
                minLoadPercent));
    }

    @Override
    public void check(Faults faults) {
        Plausibility.percent(faults, "/efficiencyPercent", efficiencyPercent);
        Plausibility.percent(faults, "/minLoadPercent", minLoadPercent);
    }
}
