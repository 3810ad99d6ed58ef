package org.chpscheduler.audit;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Market;
import org.chpscheduler.model.Pipe;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Renewable;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Storage;
import org.chpscheduler.model.Unit;
import org.chpscheduler.model.Zone;
import org.jspecify.annotations.Nullable;

/** The rule shape: every element is there, in the system's order, with a finite value for each period. */
final class ShapeAudit {
    private ShapeAudit() {}

    static void check(Problem problem, Dispatch dispatch, Findings findings) {
        int periods = problem.periods();
        ChpSystem system = problem.system();
        pair("units", system.units(), Unit::id, dispatch.units(), Dispatch.UnitSchedule::id, findings, (unit, run) -> {
            Map<String, List<Double>> byZone = requireNonNullElse(run.heatByZoneMw(), Map.of());
            return run.on().size() == periods
                    && Stream.of(run.fuelMw(), run.powerMw(), run.heatMw(), run.reserveMw())
                            .allMatch(series -> whole(series, periods))
                    && (run.costPerHour() == null || whole(run.costPerHour(), periods))
                    && (unit.surface() == null ? run.control() == null : whole(run.control(), periods))
                    && byZone.keySet().equals(Set.copyOf(unit.zones()))
                    && byZone.values().stream().allMatch(series -> whole(series, periods));
        });
        pair(
                "lines",
                system.lines(),
                Line::id,
                dispatch.lines(),
                Dispatch.LineSchedule::id,
                findings,
                (line, run) -> whole(run.flowMw(), periods)
                        && (run.loadingPercent() == null || whole(run.loadingPercent(), periods)));
        pair(
                "storages",
                problem.storages(),
                Storage::id,
                dispatch.storages(),
                Dispatch.StorageSchedule::id,
                findings,
                (storage, run) -> whole(run.levelMwh(), periods + 1)
                        && whole(run.chargeMw(), periods)
                        && whole(run.dischargeMw(), periods));
        pair(
                "zones",
                system.zones(),
                Zone::id,
                dispatch.zones(),
                Dispatch.ZoneSchedule::id,
                findings,
                (zone, run) -> whole(run.dumpedMw(), periods) && whole(run.unservedMw(), periods));
        pair(
                "buses",
                system.busIds(),
                id -> id,
                dispatch.buses(),
                Dispatch.BusSchedule::id,
                findings,
                (bus, run) -> whole(run.unservedMw(), periods));
        pair(
                "markets",
                system.markets(),
                Market::id,
                dispatch.markets(),
                Dispatch.MarketSchedule::id,
                findings,
                (market, run) -> whole(run.importMw(), periods) && whole(run.exportMw(), periods));
        pair(
                "renewables",
                system.renewables(),
                Renewable::id,
                dispatch.renewables(),
                Dispatch.RenewableSchedule::id,
                findings,
                (renewable, run) -> whole(run.outputMw(), periods));
        pair(
                "pipes",
                system.pipes(),
                Pipe::id,
                dispatch.pipes(),
                Dispatch.PipeSchedule::id,
                findings,
                (pipe, run) -> whole(run.flowMw(), periods));
    }

    private static <E, R> void pair(
            String kind,
            List<E> elements,
            Function<E, String> elementId,
            List<R> runs,
            Function<R, String> runId,
            Findings findings,
            BiPredicate<E, R> complete) {
        if (!elements.stream()
                .map(elementId)
                .toList()
                .equals(runs.stream().map(runId).toList())) {
            findings.add(Rule.SHAPE, null, null, 1, "the " + kind + " are not those of the system");
            return;
        }
        for (int i = 0; i < runs.size(); i++) {
            if (!complete.test(elements.get(i), runs.get(i))) {
                findings.add(
                        Rule.SHAPE,
                        runId.apply(runs.get(i)),
                        null,
                        1,
                        "a series is missing, of the wrong length or not finite");
            }
        }
    }

    private static boolean whole(@Nullable List<Double> series, int length) {
        return series != null && series.size() == length && series.stream().allMatch(Double::isFinite);
    }
}
