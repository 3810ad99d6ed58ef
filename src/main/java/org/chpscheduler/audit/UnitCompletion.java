package org.chpscheduler.audit;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Fuel;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Proposal;
import org.chpscheduler.model.Unit;
import org.jspecify.annotations.Nullable;

/** Works out what a proposed schedule leaves out of one unit. What it gives is kept as it is, right or wrong. */
final class UnitCompletion {
    private UnitCompletion() {}

    static Dispatch.UnitSchedule of(
            Problem problem, Unit unit, @Nullable Fuel burnt, Proposal.@Nullable ProposedUnit proposed) {
        int periods = problem.periods();
        Proposal.ProposedUnit given = proposed != null
                ? proposed
                : new Proposal.ProposedUnit(unit.id(), null, null, null, null, Map.of(), null, null, null, null);
        List<Double> heatGiven = given.heatMw() != null || given.heatByZoneMw().isEmpty()
                ? given.heatMw()
                : Completion.series(
                        periods,
                        t -> given.heatByZoneMw().values().stream()
                                .mapToDouble(share -> share.get(t))
                                .sum());
        Cells cells = new Cells(unit);
        List<Boolean> on = new ArrayList<>();
        List<double[]> points = new ArrayList<>();
        for (int t = 0; t < periods; t++) {
            double[] point = {
                at(given.fuelMw(), t), at(given.powerMw(), t), at(heatGiven, t), Double.NaN, at(given.control(), t)
            };
            on.add(
                    given.on() != null
                            ? given.on().get(t)
                            : Arrays.stream(point, 0, Cells.COST).anyMatch(mw -> Math.abs(mw) > 0));
            double[] found = on.get(t)
                    ? cells.complete(point, CostAudit.perMwhOfFuel(problem, unit, burnt, t))
                    : new double[point.length];
            Arrays.setAll(point, d -> Double.isNaN(point[d]) ? found[d] : point[d]);
            points.add(point);
        }
        IntFunction<List<Double>> coordinate = d -> Completion.series(periods, t -> points.get(t)[d]);
        List<Double> heat = coordinate.apply(Cells.HEAT);
        Map<String, List<Double>> byZone = new LinkedHashMap<>();
        unit.zones()
                .forEach(zone -> byZone.put(
                        zone,
                        given.heatByZoneMw()
                                .getOrDefault(zone, unit.zones().size() == 1 ? heat : Completion.zeros(periods))));
        BiFunction<List<Double>, Integer, Dispatch.UnitSchedule> schedule =
                (reserve, starts) -> new Dispatch.UnitSchedule(
                        unit.id(),
                        on,
                        coordinate.apply(Cells.FUEL),
                        coordinate.apply(Cells.POWER),
                        heat,
                        byZone,
                        unit.surface() == null ? null : coordinate.apply(Cells.CONTROL),
                        coordinate.apply(Cells.COST),
                        reserve,
                        starts);
        UnitRun run = new UnitRun(problem, unit, schedule.apply(List.of(), 0));
        boolean provides = unit.holdsReserve();
        return schedule.apply(
                requireNonNullElse(
                        given.reserveMw(),
                        Completion.series(periods, t -> provides ? ReserveAudit.headroom(run, t) : 0)),
                (int) IntStream.range(0, periods).filter(run::startsAt).count());
    }

    private static double at(@Nullable List<Double> series, int t) {
        return series == null ? Double.NaN : series.get(t);
    }
}
