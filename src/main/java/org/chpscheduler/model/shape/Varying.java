package org.chpscheduler.model.shape;

import java.util.List;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Size;
import org.jspecify.annotations.Nullable;

@Doc(
        "Shapes that follow a condition, such as a heat pump's COP the outdoor temperature. Each period's shape is interpolated point by point; beyond the ends the nearest holds.")
public record Varying(
        @Doc("The name of a series in the profile's `conditions`.")
        String with,

        @Doc("Shapes of one kind and layout, with `at` rising.")
        @Size(min = 1, max = Limits.SHAPES_PER_UNIT, of = "shapes for a unit")
        List<ShapeAt> shapes,

        @Doc(
                "`POINTS`, the default, interpolates each figure of a point. With `EFFICIENCY` a point's input, which is its fuel or else the power that it uses, follows from its interpolated efficiency or COP.")
        @Nullable
        Interpolation interpolation) {

    public enum Interpolation {
        POINTS,
        EFFICIENCY
    }

    @Doc("A unit's shape at one value of its condition.")
    public record ShapeAt(
            @Doc("The condition's value.") double at,

            @Doc("As a unit's `curve`.")
            @Size(min = 1, max = Limits.POINTS_PER_UNIT, of = "points for a unit")
            @Nullable
            List<Point> curve,

            @Doc("As a unit's `surface`.") @Nullable Surface surface,

            @Doc("As a unit's `regions`.")
            @Size(min = 1, max = Limits.POINTS_PER_UNIT, of = "points for a unit")
            @Nullable
            List<List<Point>> regions)
            implements Shaped {}

    public Shape shapeAt(double condition) {
        int above = 0;
        while (above < shapes.size() - 1 && shapes.get(above).at() < condition) {
            above++;
        }
        ShapeAt upper = shapes.get(above);
        if (above == 0 || condition >= upper.at()) {
            return upper.shape();
        }
        ShapeAt lower = shapes.get(above - 1);
        return lower.shape()
                .towards(
                        upper.shape(),
                        (condition - lower.at()) / (upper.at() - lower.at()),
                        interpolation == Interpolation.EFFICIENCY);
    }
}
