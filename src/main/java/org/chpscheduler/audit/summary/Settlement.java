package org.chpscheduler.audit.summary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.model.system.Market;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.permit.Permit;

/** Has the markets take up the power that units and batteries made beyond their plan, or failed to make. */
final class Settlement {
    private final Problem problem;
    private final Map<String, double[]> surplusByMarket = new HashMap<>();

    private Settlement(Problem problem) {
        this.problem = problem;
    }

    /** Both schedules are complete. */
    static List<Schedule.MarketSchedule> trades(Problem problem, Schedule planned, Schedule actual) {
        Settlement settlement = new Settlement(problem);
        for (int u = 0; u < planned.units().size(); u++) {
            settlement.add(
                    problem.system().units().get(u).busOrDefault(),
                    actual.units().get(u).powerMw(),
                    planned.units().get(u).powerMw());
        }
        for (int s = 0; s < planned.storages().size(); s++) {
            Storage storage = problem.storages().get(s);
            if (!storage.heats()) {
                Schedule.StorageSchedule was = actual.storages().get(s);
                Schedule.StorageSchedule plan = planned.storages().get(s);
                settlement.add(storage.place(), was.dischargeMw(), plan.dischargeMw());
                settlement.add(storage.place(), plan.chargeMw(), was.chargeMw());
            }
        }
        return planned.markets().stream().map(settlement::traded).toList();
    }

    /** To the first market at the bus, or else anywhere; one with a position goes before one without. */
    private void add(String bus, List<Double> more, List<Double> less) {
        Permit.check();
        problem.system().markets().stream()
                .min(Comparator.comparing(
                                (Market market) -> !market.busOrDefault().equals(bus))
                        .thenComparing(market -> !problem.profile().positionMw().containsKey(market.id())))
                .map(market -> surplusByMarket.computeIfAbsent(market.id(), id -> new double[more.size()]))
                .ifPresent(surplus -> Arrays.setAll(surplus, t -> surplus[t] + more.get(t) - less.get(t)));
    }

    private Schedule.MarketSchedule traded(Schedule.MarketSchedule planned) {
        double[] surplus = surplusByMarket.get(planned.id());
        if (surplus == null) {
            return planned;
        }
        IntToDoubleFunction sold =
                t -> planned.exportMw().get(t) - planned.importMw().get(t) + surplus[t];
        return new Schedule.MarketSchedule(
                planned.id(),
                Doubles.of(surplus.length, t -> Math.max(0, -sold.applyAsDouble(t))),
                Doubles.of(surplus.length, t -> Math.max(0, sold.applyAsDouble(t))),
                List.of());
    }
}
