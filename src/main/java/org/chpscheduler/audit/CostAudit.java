package org.chpscheduler.audit;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Fuel;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.UnitCosts;
import org.jspecify.annotations.Nullable;

/** The rules cost and co2. */
final class CostAudit {
    private final Sum fuel = new Sum();
    private final Sum startup = new Sum();
    private final Sum maintenance = new Sum();
    private final Sum co2 = new Sum();

    private CostAudit() {}

    static void check(Problem problem, List<UnitRun> runs, Dispatch dispatch, Findings findings) {
        Map<String, Fuel> fuels = problem.system().fuels().stream().collect(Collectors.toMap(Fuel::id, each -> each));
        CostAudit sums = new CostAudit();
        for (UnitRun run : runs) {
            sums.add(run, fuels.getOrDefault(run.unit.fuel(), new Fuel("", null, null)));
        }
        Dispatch.Costs costs = dispatch.costs();
        findings.equal(Rule.COST, "fuel", null, "the cost", costs.fuel(), sums.fuel);
        findings.equal(Rule.COST, "startup", null, "the cost", costs.startup(), sums.startup);
        findings.equal(
                Rule.COST,
                "operationAndMaintenance",
                null,
                "the cost",
                costs.operationAndMaintenance(),
                sums.maintenance);
        double others = DoubleStream.of(costs.production(), costs.co2(), costs.market(), costs.unserved())
                .map(Math::abs)
                .sum();
        findings.equal(Rule.COST, null, null, "the cost of all else", others, new Sum());
        findings.equal(
                Rule.COST,
                null,
                null,
                "the total cost",
                dispatch.totalCost(),
                Sum.of(costs.fuel()).add(1, costs.startup()).add(1, costs.operationAndMaintenance()));
        findings.equal(Rule.CO2, null, null, "the CO2 in tonnes", dispatch.co2Tonnes(), sums.co2);
    }

    private void add(UnitRun run, Fuel burnt) {
        UnitCosts costs = run.unit.costsOrNone();
        for (int t = 0; t < run.periods; t++) {
            if (run.startsAt(t)) {
                startup.add(1, orZero(costs.start()));
                maintenance.add(1, orZero(costs.omPerStart()));
            }
            if (run.on(t)) {
                double fuelMw = run.schedule.fuelMw().get(t);
                fuel.add(run.dt * orZero(burnt.pricePerMwh()), fuelMw);
                co2.add(run.dt * orZero(burnt.co2TonnesPerMwh()), fuelMw);
                maintenance.add(run.dt * orZero(costs.omPerMwhFuel()), fuelMw).add(run.dt, orZero(costs.omPerHour()));
            }
        }
    }

    private static double orZero(@Nullable Double price) {
        return price == null ? 0 : price;
    }
}
