package org.chpscheduler.textbook;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Varying;
import org.chpscheduler.model.sheet.Boiler;
import org.chpscheduler.model.sheet.DataSheet;
import org.chpscheduler.model.sheet.ElectricBoiler;
import org.chpscheduler.model.sheet.Engine;
import org.chpscheduler.model.sheet.HeatPump;
import org.chpscheduler.model.sheet.Turbine;

/** The shapes that a data sheet stands for, from its figures alone. */
final class TextbookSheet {
    private TextbookSheet() {}

    /** At any condition, a unit without a table of COPs has its one shape. */
    static Varying shapesOf(DataSheet sheet) {
        HeatPump pump = sheet.heatPump();
        if (pump == null) {
            return new Varying("", List.of(shapeOf(sheet)), null);
        }
        List<HeatPump.CopAt> rows =
                pump.cops() == null ? List.of(new HeatPump.CopAt(0, pump.cop(), null)) : pump.cops();
        return new Varying(
                requireNonNullElse(pump.with(), "outdoorC"),
                rows.stream()
                        .map(row -> {
                            double heat = requireNonNullElse(row.heatMw(), pump.heatMw());
                            return curve(row.at(), loads(0, -heat / row.cop(), heat, pump.minLoadPercent()));
                        })
                        .toList(),
                Varying.Interpolation.EFFICIENCY);
    }

    private static Varying.ShapeAt shapeOf(DataSheet sheet) {
        if (sheet.engine() != null) {
            Engine engine = sheet.engine();
            double heat = requireNonNullElse(engine.heatMw(), 0.0);
            double fuel = 100 * engine.powerMw() / engine.electricalEfficiencyPercent();
            double leastPower = engine.powerMw() * engine.minLoadPercent() / 100;
            double leastFuel = 100
                    * leastPower
                    / requireNonNullElse(engine.minLoadEfficiencyPercent(), engine.electricalEfficiencyPercent());
            double leastHeat = heat == 0 ? 0 : leastFuel * (engine.powerMw() + heat) / fuel - leastPower;
            return curve(
                    0,
                    List.of(
                            new Point(leastFuel, leastPower, leastHeat, null),
                            new Point(fuel, engine.powerMw(), heat, null)));
        } else if (sheet.boiler() != null) {
            Boiler boiler = sheet.boiler();
            double heat = boiler.heatMw();
            double atLeast = requireNonNullElse(boiler.minLoadEfficiencyPercent(), boiler.efficiencyPercent());
            return curve(
                    0,
                    List.of(
                            loads(100 * heat / atLeast, 0, heat, boiler.minLoadPercent())
                                    .get(0),
                            new Point(100 * heat / boiler.efficiencyPercent(), 0.0, heat, null)));
        } else if (sheet.electricBoiler() != null) {
            ElectricBoiler boiler = sheet.electricBoiler();
            double used = 100 * boiler.heatMw() / requireNonNullElse(boiler.efficiencyPercent(), 100.0);
            return curve(0, loads(0, -used, boiler.heatMw(), boiler.minLoadPercent()));
        }
        Turbine turbine = sheet.turbine();
        List<Point> points =
                new ArrayList<>(loads(turbine.fuelMw(), turbine.powerMw(), turbine.heatMw(), turbine.minLoadPercent()));
        if (turbine.condensingPowerMw() == null) {
            return curve(0, points);
        }
        points.addAll(loads(turbine.fuelMw(), turbine.condensingPowerMw(), 0, turbine.minLoadPercent()));
        return new Varying.ShapeAt(0, null, null, List.of(points));
    }

    /** The least load and the full one. */
    private static List<Point> loads(double fuel, double power, double heat, Double leastPercent) {
        return Stream.of(requireNonNullElse(leastPercent, 0.0) / 100, 1.0)
                .map(share -> new Point(share * fuel, share * power, share * heat, null))
                .toList();
    }

    private static Varying.ShapeAt curve(double at, List<Point> points) {
        return new Varying.ShapeAt(at, points, null, null);
    }
}
