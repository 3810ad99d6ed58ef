package org.chpscheduler.model.check;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.chpscheduler.model.Limits;
import org.chpscheduler.model.Point;
import org.chpscheduler.model.Surface;
import org.chpscheduler.model.Unit;
import org.chpscheduler.model.UnitCosts;
import org.jspecify.annotations.Nullable;

/** What must hold between the fields of one unit. */
final class UnitCheck {
    private final Unit unit;
    private final String at;
    private final Faults faults;

    UnitCheck(Unit unit, String at, Faults faults) {
        this.unit = unit;
        this.at = at;
        this.faults = faults;
    }

    void check(SystemIds ids, boolean systemListsBuses) {
        if (Stream.of(unit.curve(), unit.surface(), unit.regions())
                        .filter(Objects::nonNull)
                        .count()
                > 1) {
            faults.add(
                    at + (unit.regions() == null ? "/surface" : "/regions"),
                    "give only one of curve, surface and regions");
        } else if (unit.curve() != null) {
            checkCurve(unit.curve());
        } else if (unit.surface() != null) {
            checkSurface(unit.surface());
        } else if (unit.regions() != null) {
            checkPointCount("regions", unit.points().size());
        } else {
            faults.add(at + "/curve", "a unit needs a curve, a surface or regions");
        }
        checkTiers(unit.costsOrNone().tiers());
        if (Boolean.TRUE.equals(unit.providesReserve())
                && !unit.makesPower()
                && !unit.points().isEmpty()) {
            faults.add(at + "/providesReserve", "is only for a unit that makes power");
        }
        checkConnections(ids, systemListsBuses);
        warnBelowMinimum("startupLimitMw", unit.startupLimitMw(), "start");
        warnBelowMinimum("shutdownLimitMw", unit.shutdownLimitMw(), "stop");
    }

    private void checkConnections(SystemIds ids, boolean systemListsBuses) {
        ids.fuels().checkReference(at + "/fuel", unit.fuel());
        if (unit.fuel() == null && unit.points().stream().anyMatch(point -> point.fuel() > 0)) {
            faults.add(at + "/fuel", "is required: the unit burns fuel");
        }
        ids.buses().checkReference(at + "/bus", unit.bus());
        if (unit.bus() == null
                && systemListsBuses
                && unit.points().stream().anyMatch(point -> Math.abs(point.power()) > 0)) {
            faults.add(at + "/bus", "is required: the unit " + (unit.makesPower() ? "makes" : "uses") + " power");
        }
        if (unit.zones().isEmpty() && unit.makesHeat()) {
            faults.add(at + "/zones", "needs at least one zone: the unit makes heat");
        }
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < unit.zones().size(); i++) {
            String zone = unit.zones().get(i);
            ids.zones().checkReference(at + "/zones/" + i, zone);
            if (!seen.add(zone)) {
                faults.add(at + "/zones/" + i, "duplicate zone " + Wording.quoted(zone));
            }
        }
    }

    private void checkCurve(List<Point> curve) {
        ToDoubleFunction<Point> output = unit.makesPower() ? Point::power : Point::heat;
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

    private void checkSurface(Surface surface) {
        checkRising("fuelMw", surface.fuelMw());
        checkRising("control", surface.control());
        checkGrid("powerMw", surface.powerMw(), surface);
        checkGrid("heatMw", surface.heatMw(), surface);
        checkPointCount("surface", surface.fuelMw().size() * surface.control().size());
    }

    private void checkPointCount(String shape, int points) {
        if (points > Limits.POINTS_PER_UNIT) {
            faults.add(
                    at + "/" + shape,
                    "has " + Wording.count(points) + " points; the limit is " + Limits.POINTS_PER_UNIT
                            + " points for a unit");
        }
    }

    private void checkTiers(List<UnitCosts.StartTier> tiers) {
        for (int i = 1; i < tiers.size(); i++) {
            String tier = at + "/costs/startTiers/" + i;
            if (tiers.get(i).afterHoursOff() <= tiers.get(i - 1).afterHoursOff()) {
                faults.add(tier + "/afterHoursOff", "must be above that of the tier before it");
            }
            if (tiers.get(i).cost() < tiers.get(i - 1).cost()) {
                faults.add(tier + "/cost", "must not be below that of the tier before it");
            }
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

    private void warnBelowMinimum(String field, @Nullable Double limit, String verb) {
        double least = unit.outputRange().getMin();
        if (limit != null && limit < least && Double.isFinite(least)) {
            faults.warn(
                    at + "/" + field,
                    "unit " + Wording.quoted(unit.id()) + " can never " + verb + ": the limit of "
                            + Wording.number(limit) + " MW is below its minimum output of " + Wording.number(least)
                            + " MW");
        }
    }
}
