package org.chpscheduler.model.shape;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The three ways to say where a unit can run. */
public interface Shaped {
    @Nullable
    List<Point> curve();

    @Nullable
    Surface surface();

    @Nullable
    List<List<Point>> regions();

    /** Without points where none of the three is given. */
    default Shape shape() {
        Surface surface = surface();
        List<List<Point>> regions = regions();
        if (surface != null) {
            return new Shape(
                    Shape.Form.SURFACE,
                    surface.points(),
                    List.of(surface.fuelMw().size(), surface.control().size()),
                    surface.control());
        } else if (regions != null) {
            return new Shape(
                    Shape.Form.REGIONS,
                    regions.stream().flatMap(List::stream).toList(),
                    regions.stream().map(List::size).toList(),
                    List.of());
        }
        List<Point> curve = requireNonNullElse(curve(), List.of());
        return new Shape(Shape.Form.CURVE, curve, List.of(curve.size()), List.of());
    }
}
