package org.chpscheduler.audit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Fuel;
import org.chpscheduler.model.Market;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Unit;
import org.chpscheduler.model.UnitCosts;
import org.jspecify.annotations.Nullable;

/** Prices a dispatch from its series: the rules cost and co2. */
final class CostAudit {
    private final Problem problem;
    private final Sum fuel = new Sum();
    private final Sum production = new Sum();
    private final Sum startup = new Sum();
    private final Sum maintenance = new Sum();
    private final Sum co2 = new Sum();
    private final Sum market = new Sum();
    private final Sum unserved = new Sum();
    private final Sum tonnes = new Sum();

    CostAudit(Problem problem, List<UnitRun> runs, Dispatch dispatch) {
        this.problem = problem;
        Map<String, Fuel> fuels = fuelsById(problem);
        runs.forEach(run -> add(run, fuels.getOrDefault(run.unit.fuel(), new Fuel("", null, null))));
        for (int m = 0; m < dispatch.markets().size(); m++) {
            add(problem.system().markets().get(m), dispatch.markets().get(m));
        }
        double dt = problem.profile().dt();
        dispatch.zones()
                .forEach(zone -> zone.unservedMw()
                        .forEach(
                                mw -> unserved.add(dt * orZero(problem.options().unservedHeatCostPerMwh()), mw)));
        dispatch.buses()
                .forEach(bus -> bus.unservedMw()
                        .forEach(
                                mw -> unserved.add(dt * orZero(problem.options().unservedPowerCostPerMwh()), mw)));
    }

    static Map<String, Fuel> fuelsById(Problem problem) {
        return problem.system().fuels().stream().collect(Collectors.toMap(Fuel::id, each -> each));
    }

    /** All that a unit pays for a MWh of fuel in a period. */
    static double perMwhOfFuel(Problem problem, Unit unit, @Nullable Fuel burnt, int t) {
        return burnt == null
                ? 0
                : price(problem, burnt, t)
                        + orZero(unit.costsOrNone().omPerMwhFuel())
                        + orZero(burnt.co2TonnesPerMwh())
                                * orZero(problem.profile().co2PricePerTonne());
    }

    Dispatch.Costs costs() {
        return new Dispatch.Costs(
                fuel.rounded(),
                production.rounded(),
                startup.rounded(),
                maintenance.rounded(),
                co2.rounded(),
                market.rounded(),
                unserved.rounded());
    }

    double co2Tonnes() {
        return tonnes.rounded();
    }

    void compareWith(Dispatch dispatch, Findings findings) {
        Dispatch.Costs costs = dispatch.costs();
        findings.equal(Rule.COST, "fuel", null, "the cost", costs.fuel(), fuel);
        findings.equal(Rule.COST, "production", null, "the cost", costs.production(), production);
        findings.equal(Rule.COST, "startup", null, "the cost", costs.startup(), startup);
        findings.equal(
                Rule.COST, "operationAndMaintenance", null, "the cost", costs.operationAndMaintenance(), maintenance);
        findings.equal(Rule.COST, "co2", null, "the cost", costs.co2(), co2);
        findings.equal(Rule.COST, "market", null, "the cost", costs.market(), market);
        findings.equal(Rule.COST, "unserved", null, "the cost", costs.unserved(), unserved);
        findings.equal(Rule.COST, null, null, "the total cost", dispatch.totalCost(), Sum.of(costs.total()));
        findings.equal(Rule.CO2, null, null, "the CO2 in tonnes", dispatch.co2Tonnes(), tonnes);
    }

    private void add(UnitRun run, Fuel burnt) {
        UnitCosts costs = run.unit.costsOrNone();
        for (int t = 0; t < run.periods; t++) {
            if (run.startsAt(t)) {
                startup.add(1, orZero(costs.start()) + tierCost(costs.tiers(), run.hoursInStateAt(t)));
                maintenance.add(1, orZero(costs.omPerStart()));
            }
            if (run.on(t)) {
                double fuelMw = run.schedule.fuelMw().get(t);
                double tonnesPerMw = run.dt * orZero(burnt.co2TonnesPerMwh());
                fuel.add(run.dt * price(problem, burnt, t), fuelMw);
                production.add(run.dt, run.costPerHour(t));
                tonnes.add(tonnesPerMw, fuelMw);
                co2.add(tonnesPerMw * orZero(problem.profile().co2PricePerTonne()), fuelMw);
                maintenance.add(run.dt * orZero(costs.omPerMwhFuel()), fuelMw).add(run.dt, orZero(costs.omPerHour()));
            }
        }
    }

    private void add(Market traded, Dispatch.MarketSchedule run) {
        List<Double> price = requireNonNull(problem.profile().powerPricePerMwh().get(traded.id()));
        double dt = problem.profile().dt();
        for (int t = 0; t < price.size(); t++) {
            market.add(
                    dt * (price.get(t) + orZero(traded.importFeePerMwh())),
                    run.importMw().get(t));
            market.add(
                    -dt * (price.get(t) - orZero(traded.exportFeePerMwh())),
                    run.exportMw().get(t));
        }
    }

    private static double tierCost(List<UnitCosts.StartTier> tiers, double hoursOff) {
        return tiers.stream()
                .filter(tier -> hoursOff >= tier.afterHoursOff() - CommitmentAudit.HOURS_TOLERANCE)
                .mapToDouble(UnitCosts.StartTier::cost)
                .reduce(0, (warmer, colder) -> colder);
    }

    private static double price(Problem problem, Fuel burnt, int t) {
        List<Double> byPeriod = problem.profile().fuelPricePerMwh().get(burnt.id());
        return byPeriod == null ? orZero(burnt.pricePerMwh()) : byPeriod.get(t);
    }

    private static double orZero(@Nullable Double price) {
        return price == null ? 0 : price;
    }
}
