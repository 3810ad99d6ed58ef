package org.chpscheduler.model.check;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.shape.Phase;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Shape;
import org.chpscheduler.model.shape.Varying;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.model.system.UnitCosts;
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

    void check(boolean systemListsBuses) {
        // The points of a unit that only consumes may come in any order.
        ToDoubleFunction<Point> load = unit.makesPower() ? Point::power : Point::heat;
        if (unit.sheet() != null) {
            if (unit.varying() != null || hasOneShape()) {
                faults.add(at + "/sheet", "give a sheet or a shape, not both");
            }
            unit.sheet().check(faults.under(at + "/sheet"));
        } else if (unit.varying() == null) {
            new ShapeCheck(unit, at, faults).check(load);
        } else {
            checkVarying(unit.varying(), load);
        }
        if (unit.fuel() == null && unit.fuelPerStart() > 0) {
            faults.add(at + "/startFuelMwh", "needs the unit's fuel");
        }
        checkTiers(unit.costsOrNone().tiers());
        if (Boolean.TRUE.equals(unit.providesReserve())
                && !unit.makesPower()
                && !unit.points().isEmpty()) {
            faults.add(at + "/providesReserve", "is only for a unit that makes power");
        }
        checkConnections(systemListsBuses);
        checkPhases(unit.startTrajectory(), "/startTrajectory", systemListsBuses);
        List<UnitCosts.StartTier> tiers = unit.costsOrNone().tiers();
        for (int i = 0; i < tiers.size(); i++) {
            checkPhases(tiers.get(i).trajectory(), "/costs/startTiers/" + i + "/trajectory", systemListsBuses);
        }
        warnBelowMinimum("startupLimitMw", unit.startupLimitMw(), "start");
        warnBelowMinimum("shutdownLimitMw", unit.shutdownLimitMw(), "stop");
    }

    private void checkConnections(boolean systemListsBuses) {

        if (unit.fuel() == null && unit.points().stream().anyMatch(point -> point.fuel() > 0)) {
            faults.add(at + "/fuel", "is required: the unit burns fuel");
        }

        if (unit.bus() == null && systemListsBuses && unit.touchesGrid()) {
            faults.add(at + "/bus", "is required: the unit " + (unit.makesPower() ? "makes" : "uses") + " power");
        }
        if (unit.zones().isEmpty() && unit.makesHeat()) {
            faults.add(at + "/zones", "needs at least one zone: the unit makes heat");
        }
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < unit.zones().size(); i++) {
            String zone = unit.zones().get(i);

            if (!seen.add(zone)) {
                faults.add(at + "/zones/" + i, "duplicate zone " + Wording.quoted(zone));
            }
        }
    }

    /** A start may need a connection that the unit's shape does not. */
    private void checkPhases(@Nullable List<Phase> phases, String list, boolean systemListsBuses) {
        for (int p = 0; phases != null && p < phases.size(); p++) {
            Point point = phases.get(p).point();
            String phase = list + "/" + p;
            if (unit.fuel() == null && point.fuel() > 0) {
                lacks("fuel", phase + "/fuelMw");
            }
            if (unit.bus() == null && systemListsBuses && Math.abs(point.power()) > 0) {
                lacks("bus", phase + "/powerMw");
            }
            if (unit.zones().isEmpty() && point.heat() > 0) {
                lacks("zones", phase + "/heatMw");
            }
        }
    }

    /** Either may be the slip, so both are named. */
    private void lacks(String connection, String figure) {
        faults.add(at + "/" + connection, "is required: the unit's start has " + figure.substring(1));
        faults.add(at + figure, "needs the unit's " + connection);
    }

    private void checkVarying(Varying varying, ToDoubleFunction<Point> load) {
        if (hasOneShape()) {
            faults.add(at + "/varying", "give varying or one shape, not both");
        }
        List<Shape> shapes = unit.shapes();
        for (int i = 0; i < varying.shapes().size(); i++) {
            String pointer = at + "/varying/shapes/" + i;
            new ShapeCheck(varying.shapes().get(i), pointer, faults).check(load);
            if (i > 0
                    && varying.shapes().get(i).at()
                            <= varying.shapes().get(i - 1).at()) {
                faults.add(pointer + "/at", "must be above that of the shape before it");
            }
            Shape first = shapes.get(0);
            Shape shape = shapes.get(i);
            if (!first.points().isEmpty()
                    && !shape.points().isEmpty()
                    && (shape.form() != first.form() || !shape.layout().equals(first.layout()))) {
                faults.add(
                        pointer + "/" + field(shape),
                        "has another layout than the first shape, " + field(first) + " of " + first.layout()
                                + " points; all need the same kind and layout");
            }
        }
    }

    private boolean hasOneShape() {
        return unit.curve() != null || unit.surface() != null || unit.regions() != null;
    }

    private static String field(Shape shape) {
        return shape.form().name().toLowerCase(Locale.ROOT);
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
