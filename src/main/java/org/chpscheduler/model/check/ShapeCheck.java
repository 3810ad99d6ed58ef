package org.chpscheduler.model.check;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Shaped;
import org.chpscheduler.model.shape.Surface;

/** What must hold within one curve, surface or set of regions. */
record ShapeCheck(Shaped given, String at, Faults faults) {
    /** {@code output} orders the points of a curve that burn the same. */
    void check(ToDoubleFunction<Point> output) {
        List<Point> curve = given.curve();
        Surface surface = given.surface();
        if (Stream.of(curve, surface, given.regions()).filter(Objects::nonNull).count() > 1) {
            faults.add(
                    at + (given.regions() == null ? "/surface" : "/regions"),
                    "give only one of curve, surface and regions");
        } else if (curve != null) {
            checkCurve(curve, output);
        } else if (surface != null) {
            checkRising("fuelMw", surface.fuelMw());
            checkRising("control", surface.control());
            checkGrid("powerMw", surface.powerMw(), surface);
            checkGrid("heatMw", surface.heatMw(), surface);
            checkPointCount(
                    "surface", surface.fuelMw().size() * surface.control().size());
        } else if (given.regions() != null) {
            checkPointCount("regions", given.shape().points().size());
        } else {
            faults.add(at + "/curve", "a unit needs a curve, a surface or regions, or else a data sheet");
        }
    }

    private void checkCurve(List<Point> curve, ToDoubleFunction<Point> output) {
        for (int i = 1; i < curve.size(); i++) {
            double moreFuel = curve.get(i).fuel() - curve.get(i - 1).fuel();
            double moreOutput = output.applyAsDouble(curve.get(i)) - output.applyAsDouble(curve.get(i - 1));
            boolean falls = moreFuel < 0 || (moreFuel == 0 && moreOutput < 0);
            if (falls && faults.readable(at + "/curve/" + (i - 1))) {
                faults.add(
                        at + "/curve/" + i,
                        "has less load than the point before it; list the points in order of rising load");
            }
        }
    }

    private void checkPointCount(String shape, int points) {
        if (points > Limits.POINTS_PER_UNIT) {
            faults.add(
                    at + "/" + shape,
                    "has " + Wording.count(points) + " points; the limit is " + Limits.POINTS_PER_UNIT
                            + " points for a unit");
        }
    }

    private void checkRising(String axis, List<Double> values) {
        for (int i = 1; i < values.size(); i++) {
            if (values.get(i) <= values.get(i - 1)) {
                faults.add(at + "/surface/" + axis + "/" + i, "must be above the value before it");
            }
        }
    }

    private void checkGrid(String field, List<List<Double>> grid, Surface surface) {
        String pointer = at + "/surface/" + field;
        if (grid.size() != surface.fuelMw().size() && faults.readable(at + "/surface/fuelMw")) {
            faults.add(
                    pointer,
                    "has " + grid.size() + " rows; it needs " + surface.fuelMw().size() + ", one for each fuelMw");
        }
        for (int j = 0; j < grid.size(); j++) {
            if (grid.get(j).size() != surface.control().size() && faults.readable(at + "/surface/control")) {
                faults.add(
                        pointer + "/" + j,
                        "has " + grid.get(j).size() + " values; it needs "
                                + surface.control().size() + ", one for each control");
            }
        }
    }
}
