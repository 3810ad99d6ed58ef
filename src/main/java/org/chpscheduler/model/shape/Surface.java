package org.chpscheduler.model.shape;

import java.util.ArrayList;
import java.util.List;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Size;

@Doc("Two degrees of freedom. The unit runs in one triangle of the grid, each rectangle cut from (j, k) to (j+1, k+1).")
public record Surface(
        @Doc("Fuel at each row j, MW, rising.")
        @Size(min = 2, max = Limits.POINTS_PER_UNIT, of = "points for a unit")
        @Range(max = Limits.MEGAWATTS)
        List<Double> fuelMw,

        @Doc("The second variable at each column k, such as a valve's opening, in any unit, rising.")
        @Size(min = 2, max = Limits.POINTS_PER_UNIT, of = "points for a unit")
        List<Double> control,

        @Doc("Power at [j][k], MW; negative where it is used.")
        @Size(min = 2, max = Limits.POINTS_PER_UNIT, of = "points for a unit")
        @Range(min = -Limits.MEGAWATTS, max = Limits.MEGAWATTS)
        List<List<Double>> powerMw,

        @Doc("Heat at [j][k], MW.")
        @Size(min = 2, max = Limits.POINTS_PER_UNIT, of = "points for a unit")
        @Range(max = Limits.MEGAWATTS)
        List<List<Double>> heatMw) {

    /** The grid's points, row by row. Where the grid is ragged, those that are complete. */
    List<Point> points() {
        List<Point> points = new ArrayList<>();
        for (int j = 0; j < Math.min(fuelMw.size(), Math.min(powerMw.size(), heatMw.size())); j++) {
            for (int k = 0; k < Math.min(powerMw.get(j).size(), heatMw.get(j).size()); k++) {
                points.add(new Point(
                        fuelMw.get(j), powerMw.get(j).get(k), heatMw.get(j).get(k), null));
            }
        }
        return points;
    }
}
