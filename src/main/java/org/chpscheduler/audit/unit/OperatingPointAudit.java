package org.chpscheduler.audit.unit;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.audit.core.Findings;
import org.chpscheduler.audit.core.Sum;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.model.shape.Hull;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Shape;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** The rules operating-point, output-limit and heat-split. */
final class OperatingPointAudit {
    private OperatingPointAudit() {}

    /** Gives the unit's entry with where it runs worked out. */
    static Schedule.UnitSchedule check(UnitData data, Schedule.UnitSchedule given, AuditLedger ledger) {
        Unit unit = data.unit();
        Map<String, List<Double>> shares = new HashMap<>(requireNonNullElse(given.heatByZoneMw(), Map.of()));
        shares.values().removeIf(List::isEmpty);
        List<Double> heatGiven = shares.isEmpty()
                ? given.heatMw()
                : ledger.or(
                        given.heatMw(),
                        t -> shares.values().stream()
                                .mapToDouble(share -> share.get(t))
                                .sum());
        IdentityHashMap<Shape, Cells> cellsOf = new IdentityHashMap<>();
        IntFunction<double[]> stated = t -> new double[] {
            at(given.fuelMw(), t),
            at(given.powerMw(), t),
            at(heatGiven, t),
            at(given.costPerHour(), t),
            at(given.control(), t)
        };
        List<Boolean> on = !given.on().isEmpty()
                ? given.on()
                : IntStream.range(0, ledger.periods)
                        .mapToObj(t -> Arrays.stream(stated.apply(t), 0, Cells.COST)
                                .anyMatch(mw -> Math.abs(mw) > ledger.findings.toleranceMw()))
                        .toList();
        TrajectoryAudit starts = new UnitRun(
                        ledger.problem,
                        data,
                        Copy.of(given).set(Schedule.UnitSchedule::on).to(on).build())
                .starts;
        List<double[]> points = new ArrayList<>();
        boolean costs = false;
        for (int t = 0; t < ledger.periods; t++) {
            Permit.check();
            Point phase = starts.phaseAt(t);
            Cells cells = phase == null
                    ? cellsOf.computeIfAbsent(data.at(t).shape(), Cells::new)
                    : new Cells(Shape.of(phase));
            costs |= cells.hasCosts();
            double[] point = stated.apply(t);
            cells.complete(point, on.get(t), data.costPerMwhFuel(t));
            if (phase != null) {
                ledger.findings.atMost(
                        Rule.TRAJECTORY,
                        unit.id(),
                        t,
                        "the distance in MW from the point of its start",
                        cells.distance(point, 0),
                        Findings.RELATIVE * cells.size());
            } else if (ledger.findings.sought()) {
                checkPoint(data, cells, point, on.get(t), t, ledger.findings);
            }
            points.add(point);
        }

        IntFunction<List<Double>> coordinate = d -> Doubles.of(ledger.periods, t -> points.get(t)[d]);
        List<Double> heat = coordinate.apply(Cells.HEAT);
        Map<String, List<Double>> byZone = new LinkedHashMap<>();
        unit.zones()
                .forEach(zone -> byZone.put(
                        zone, shares.getOrDefault(zone, unit.zones().size() == 1 ? heat : ledger.orZeros(List.of()))));
        for (int t = 0; t < ledger.periods; t++) {
            Sum delivered = new Sum();
            for (List<Double> share : byZone.values()) {
                ledger.findings.atLeast(Rule.HEAT_SPLIT, unit.id(), t, "the heat to a zone", share.get(t), 0);
                delivered.add(1, share.get(t));
            }
            ledger.findings.equal(
                    Rule.HEAT_SPLIT, unit.id(), t, "against what its zones get, the heat", heat.get(t), delivered);
        }
        return new Schedule.UnitSchedule(
                unit.id(),
                on,
                coordinate.apply(Cells.FUEL),
                coordinate.apply(Cells.POWER),
                heat,
                byZone.isEmpty() ? null : byZone,
                data.at(0).shape().form() == Shape.Form.SURFACE ? coordinate.apply(Cells.CONTROL) : null,
                costs ? coordinate.apply(Cells.COST) : null,
                List.of(),
                0,
                null,
                IntStream.range(0, ledger.periods)
                        .mapToObj(t -> starts.phaseAt(t) != null)
                        .toList());
    }

    private static void checkPoint(UnitData data, Cells cells, double[] point, boolean on, int t, Findings findings) {
        String id = data.unit().id();
        if (!on) {
            findings.atMost(
                    Rule.OPERATING_POINT,
                    id,
                    t,
                    "while off, the size of the operating point",
                    Math.sqrt(Hull.dot(point, point)),
                    0.0);
            return;
        }
        double allowed = Findings.RELATIVE * cells.size();
        findings.atMost(
                Rule.OPERATING_POINT,
                id,
                t,
                "the distance in MW from where the unit can run",
                cells.distance(point, allowed),
                allowed);
        UnitData.Period period = data.at(t);
        double output = data.output().of(point[Cells.POWER], point[Cells.HEAT]);
        if (period.least() > period.range().getMin()) {
            findings.atLeast(
                    Rule.OUTPUT_LIMIT, id, t, "against the profile's minOutputMw, the output", output, period.least());
        }
        if (period.most() < period.range().getMax()) {
            findings.atMost(
                    Rule.OUTPUT_LIMIT, id, t, "against the profile's maxOutputMw, the output", output, period.most());
        }
    }

    private static double at(@Nullable List<Double> series, int t) {
        return series == null || series.isEmpty() ? Double.NaN : series.get(t);
    }
}
