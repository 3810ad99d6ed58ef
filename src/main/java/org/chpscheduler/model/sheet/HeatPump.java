package org.chpscheduler.model.sheet;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Size;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Varying;
import org.jspecify.annotations.Nullable;

@Doc("A heat pump's data sheet, with one `cop` or a table of `cops`.")
public record HeatPump(
        @Doc(Ratings.HEAT) @Range(aboveMin = true, max = Ratings.MOST_MW)
        double heatMw,

        @Doc("Heat over the power used, where that does not follow the weather.")
        @Range(min = 1, max = HeatPump.MOST_COP)
        @Nullable
        Double cop,

        @Doc(Ratings.OPTIONAL_MIN_LOAD) @Range(max = 100) @Nullable
        Double minLoadPercent,

        @Doc("The name of the condition that the table of COPs follows. Default outdoorC.") @Nullable
        String with,

        @Doc("The COP at several temperatures, from the coldest. Between two it is in a straight line.")
        @Size(min = 1, max = Limits.SHAPES_PER_UNIT, of = "shapes for a unit")
        @Nullable
        List<CopAt> cops)
        implements Ratings {

    static final double MOST_COP = 20;

    @Doc("A row of a heat pump's table.")
    public record CopAt(
            @Doc("The condition's value, such as the outdoor temperature in °C.")
            double at,

            @Doc("Heat over the power used.") @Range(min = 1, max = MOST_COP)
            double cop,

            @Doc("Heat at full load there, MW. Default: the sheet's.")
            @Range(aboveMin = true, max = Ratings.MOST_MW)
            @Nullable
            Double heatMw) {}

    String condition() {
        return requireNonNullElse(with, "outdoorC");
    }

    @Override
    public List<Varying.ShapeAt> shapes() {
        List<CopAt> rows = cops != null ? cops : List.of(new CopAt(0, requireNonNullElse(cop, 1.0), null));
        return rows.stream()
                .map(row -> {
                    double heat = requireNonNullElse(row.heatMw(), heatMw);
                    return new Varying.ShapeAt(
                            row.at(),
                            Loads.curve(new Point(null, -heat / row.cop(), heat, null), minLoadPercent),
                            null,
                            null);
                })
                .toList();
    }

    @Override
    public void check(Faults faults) {
        Plausibility.percent(faults, "/minLoadPercent", minLoadPercent);
        if ((cop == null) == (cops == null)) {
            faults.add(
                    "/cop",
                    cop == null
                            ? "is required, or a table of COPs in its place"
                            : "stands beside a table of COPs; give only one of the two");
        }
        if (with != null && (cops == null || with.isBlank())) {
            faults.add("/with", cops == null ? "is only for a table of COPs" : "must not be empty");
        }
        for (int i = 1; cops != null && i < cops.size(); i++) {
            if (cops.get(i).at() <= cops.get(i - 1).at()) {
                faults.add("/cops/" + i + "/at", "must be above that of the row before it");
            }
        }
    }
}
