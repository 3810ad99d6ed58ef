package org.chpscheduler.study;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.permit.Spool;
import org.jspecify.annotations.Nullable;

/** What the results table says of one schedule. It is stored as JSON. */
record Figures(
        double totalCost,
        double co2Tonnes,
        double dumpedHeatMwh,
        Map<String, Double> hoursByBoiler,
        @Nullable Double gap,
        double solveSeconds) {
    /** A boiler that may run at no load can be on for nothing, so its hours are those with more heat than this. */
    private static final double NO_HEAT_MW = 1e-6;

    /** The fields of a stored schedule that are read; the rest is skipped. */
    private record Read(
            double totalCost,
            double co2Tonnes,
            @Nullable Double gap,
            double solveSeconds,
            int stepMinutes,
            @Nullable List<UnitHeat> units,
            @Nullable List<ZoneDump> zones) {}

    private record UnitHeat(String id, List<Double> heatMw) {}

    private record ZoneDump(List<Double> dumpedMw) {}

    static List<String> boilersOf(ChpSystem system) {
        return system.units().stream()
                .filter(unit -> unit.makesHeat() && !unit.makesPower())
                .filter(unit -> unit.points().stream().anyMatch(point -> point.fuel() > 0))
                .map(Unit::id)
                .toList();
    }

    static Figures of(Spool schedule, List<String> boilers) {
        Read read = Json.MAPPER.readValue(schedule.in(), Read.class);
        double dt = read.stepMinutes() / 60.0;
        Map<String, Double> hours = new LinkedHashMap<>();
        for (UnitHeat unit : requireNonNullElse(read.units(), List.<UnitHeat>of())) {
            if (boilers.contains(unit.id())) {
                hours.put(
                        unit.id(),
                        dt
                                * unit.heatMw().stream()
                                        .filter(mw -> mw > NO_HEAT_MW)
                                        .count());
            }
        }
        double dumped = requireNonNullElse(read.zones(), List.<ZoneDump>of()).stream()
                .flatMap(zone -> zone.dumpedMw().stream())
                .mapToDouble(mw -> dt * mw)
                .sum();
        return new Figures(read.totalCost(), read.co2Tonnes(), dumped, hours, read.gap(), read.solveSeconds());
    }

    double boilerHours() {
        return hoursByBoiler.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Over the other's size, so that dearer is positive also where the plant earns money. */
    @Nullable
    Double costChangePercent(@Nullable Figures first) {
        return first == null || first.totalCost == 0
                ? null
                : 100 * (totalCost - first.totalCost) / Math.abs(first.totalCost);
    }
}
