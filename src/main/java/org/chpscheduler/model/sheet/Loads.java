package org.chpscheduler.model.sheet;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Varying;
import org.jspecify.annotations.Nullable;

/** Builds shapes from the points at full and at least load. */
final class Loads {
    private Loads() {}

    static Point scaled(Point full, @Nullable Double percent) {
        double load = requireNonNullElse(percent, 0.0);
        return new Point(full.fuel() * load / 100, 0 + full.power() * load / 100, full.heat() * load / 100, null);
    }

    /** At one efficiency throughout. */
    static List<Point> curve(Point full, @Nullable Double minLoadPercent) {
        return curve(scaled(full, minLoadPercent), full, minLoadPercent);
    }

    static List<Point> curve(Point least, Point full, @Nullable Double minLoadPercent) {
        return requireNonNullElse(minLoadPercent, 0.0) >= 100 ? List.of(full) : List.of(least, full);
    }

    static List<Varying.ShapeAt> only(List<Point> curve) {
        return List.of(new Varying.ShapeAt(0, curve, null, null));
    }
}
