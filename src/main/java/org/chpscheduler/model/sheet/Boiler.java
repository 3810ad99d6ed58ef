package org.chpscheduler.model.sheet;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Varying;
import org.jspecify.annotations.Nullable;

@Doc("A boiler's data sheet.")
public record Boiler(
        @Doc(Ratings.HEAT) @Range(aboveMin = true, max = Ratings.MOST_MW)
        double heatMw,

        @Doc("Heat over fuel at full load, percent. Above 100 with flue gas condensation.") @Range(aboveMin = true)
        double efficiencyPercent,

        @Doc(Ratings.OPTIONAL_MIN_LOAD) @Range(max = 100) @Nullable
        Double minLoadPercent,

        @Doc("Heat over fuel at least load, percent. Default: as at full load.") @Range(aboveMin = true) @Nullable
        Double minLoadEfficiencyPercent)
        implements Ratings {

    @Override
    public List<Varying.ShapeAt> shapes() {
        return Loads.only(curve());
    }

    private List<Point> curve() {
        return Loads.curve(
                Loads.scaled(fullAt(requireNonNullElse(minLoadEfficiencyPercent, efficiencyPercent)), minLoadPercent),
                fullAt(efficiencyPercent),
                minLoadPercent);
    }

    private Point fullAt(double percent) {
        return new Point(100 * heatMw / percent, null, heatMw, null);
    }

    @Override
    public void check(Faults faults) {
        Plausibility.percent(faults, "/efficiencyPercent", efficiencyPercent);
        Plausibility.total(faults, "/efficiencyPercent", efficiencyPercent);
        Plausibility.percent(faults, "/minLoadPercent", minLoadPercent);
        if (minLoadEfficiencyPercent != null) {
            Plausibility.percent(faults, "/minLoadEfficiencyPercent", minLoadEfficiencyPercent);
            Plausibility.total(faults, "/minLoadEfficiencyPercent", minLoadEfficiencyPercent);
            Plausibility.leastFuel(faults, "/minLoadEfficiencyPercent", curve());
        }
    }
}
