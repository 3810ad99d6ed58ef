package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.Fuel;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Unit;
import org.chpscheduler.model.UnitCosts;
import org.jspecify.annotations.Nullable;

/** One unit's variables, what it feeds to its bus and zones (the rule heat-split), and what it costs. */
record UnitModel(
        Unit unit,
        Commitment commitment,
        OperatingPoint point,
        Map<String, List<Expr>> heatByZone,
        Expr fuelCost,
        Expr startupCost,
        Expr maintenanceCost,
        Expr co2Tonnes) {

    static UnitModel add(
            Unit unit, @Nullable Fuel fuel, Horizon horizon, LinearModel model, Balances power, Balances heat) {
        Commitment commitment = Commitment.add(unit, horizon, model);
        OperatingPoint point = OperatingPoint.add(unit, commitment.on(), horizon, model);
        Ramps.add(unit, commitment, unit.makesPower() ? point.power() : point.heat(), horizon, model);
        Map<String, List<Expr>> heatByZone = splitHeat(unit.zones(), point.heat(), horizon, model);
        heatByZone.forEach(heat::add);
        power.add(unit.busOrDefault(), point.power());

        UnitCosts costs = unit.costsOrNone();
        Expr fuelMwh = Expr.sum(point.fuel()).times(horizon.dt());
        Expr hoursOn = Expr.sum(commitment.on()).times(horizon.dt());
        Expr starts = Expr.sum(commitment.start());
        return new UnitModel(
                unit,
                commitment,
                point,
                heatByZone,
                priced(fuelMwh, fuel == null ? null : fuel.pricePerMwh()),
                priced(starts, costs.start()),
                priced(starts, costs.omPerStart())
                        .plus(priced(hoursOn, costs.omPerHour()))
                        .plus(priced(fuelMwh, costs.omPerMwhFuel())),
                priced(fuelMwh, fuel == null ? null : fuel.co2TonnesPerMwh()));
    }

    Expr cost() {
        return fuelCost.plus(startupCost).plus(maintenanceCost);
    }

    private static Expr priced(Expr amount, @Nullable Double price) {
        return amount.times(requireNonNullElse(price, 0.0));
    }

    private static Map<String, List<Expr>> splitHeat(
            List<String> zones, List<Expr> heat, Horizon horizon, LinearModel model) {
        Map<String, List<Expr>> shares = new LinkedHashMap<>();
        for (String zone : zones) {
            shares.put(
                    zone,
                    zones.size() == 1 ? heat : horizon.series(t -> model.continuous(0, Double.POSITIVE_INFINITY)));
        }
        if (zones.size() > 1) {
            IntStream.range(0, horizon.periods())
                    .forEach(t -> model.equal(
                            Rule.HEAT_SPLIT.label(),
                            Expr.sum(shares.values().stream()
                                    .map(share -> share.get(t))
                                    .toList()),
                            heat.get(t)));
        }
        return shares;
    }
}
