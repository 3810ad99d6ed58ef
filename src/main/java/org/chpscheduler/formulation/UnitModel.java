package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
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
        List<Expr> reserve,
        Costs costs,
        Expr co2Tonnes) {

    record Costs(Expr fuel, Expr production, Expr startup, Expr maintenance, Expr co2) {
        Expr total() {
            return Expr.sum(List.of(fuel, production, startup, maintenance, co2));
        }
    }

    static UnitModel add(Unit unit, Tariff tariff, Frame frame) {
        Horizon horizon = frame.horizon();
        frame.choices().nextElement(unit.outputRange().getMax());
        Commitment commitment = Commitment.add(unit, frame);
        Envelope envelope = new Envelope(unit, commitment, frame);
        OperatingPoint point = OperatingPoint.add(unit, commitment.on(), envelope, tariff, frame);
        List<Expr> reserve = Reserve.heldBy(unit, frame);
        Ramps.add(unit, commitment, envelope, point, reserve, frame);
        Map<String, List<Expr>> heatByZone = splitHeat(unit.zones(), point.heat(), horizon, frame.model());
        heatByZone.forEach(frame.heat()::add);
        frame.power().add(unit.busOrDefault(), point.power());

        UnitCosts own = unit.costsOrNone();
        Expr fuelMwh = Expr.sum(point.fuel()).times(horizon.dt());
        Expr hoursOn = Expr.sum(commitment.on()).times(horizon.dt());
        Expr starts = Expr.sum(commitment.start());
        Expr co2Tonnes = fuelMwh.times(tariff.co2TonnesPerMwh());
        Costs costs = new Costs(
                Expr.sum(
                        0,
                        horizon.periods(),
                        t -> point.fuel().get(t).times(tariff.fuelPerMwh().get(t) * horizon.dt())),
                Expr.sum(point.costPerHour()).times(horizon.dt()),
                priced(starts, own.start()).plus(StartTiers.cost(unit, commitment, frame)),
                priced(starts, own.omPerStart())
                        .plus(priced(hoursOn, own.omPerHour()))
                        .plus(fuelMwh.times(tariff.omPerMwh())),
                co2Tonnes.times(tariff.co2PerTonne()));
        return new UnitModel(unit, commitment, point, heatByZone, reserve, costs, co2Tonnes);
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
