package org.chpscheduler.formulation.unit;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.core.Component;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Horizon;
import org.chpscheduler.formulation.core.Ledger;
import org.chpscheduler.formulation.core.Solution;
import org.chpscheduler.formulation.trading.SpinningReserve;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.model.system.UnitCosts;
import org.jspecify.annotations.Nullable;

/**
 * One unit's variables, what it feeds to its bus and zones (the rule heat-split), and what it costs.
 *
 * @param commitment from ignition
 * @param point with the phases of its starts
 * @param onShape 1 where it is on and past those phases
 * @param shapePower its power while it is
 */
public record UnitModel(
        UnitData data,
        Commitment commitment,
        OperatingPoint point,
        List<Expr> onShape,
        List<Expr> shapePower,
        Map<String, List<Expr>> heatByZone,
        List<Expr> reserve,
        List<Expr> fuelMwh,
        Expr cost,
        double dt)
        implements Component {
    /** A control has no known unit and may span a tiny range. */
    private static final double PER_UNIT_OF_CONTROL = 1e9;

    public static UnitModel add(UnitData data, Curve.FuelBounds fuelBounds, Frame frame) {
        Unit unit = data.unit();
        Horizon horizon = frame.horizon();
        frame.choices().nextElement(unit.outputRange().getMax());
        Commitment commitment = frame.choices().noteSwitching(() -> Commitment.add(data, frame));
        Trajectories starts = frame.choices().noteSwitching(() -> new Trajectories(data, commitment, frame));
        Envelope envelope = new Envelope(data, starts, frame);
        OperatingPoint shape = OperatingPoint.add(data, starts.onShape.on(), envelope, fuelBounds, frame);
        OperatingPoint point = starts.addedTo(shape);
        frame.choices().noteWork(List.of(point.fuel(), point.power(), point.heat()));
        List<Expr> reserve = SpinningReserve.heldBy(data, envelope, frame);
        new Ramps(data, starts.onShape, envelope, shape, reserve, frame).add();
        Map<String, List<Expr>> heatByZone = splitHeat(unit.zones(), point.heat(), frame);
        heatByZone.forEach(frame.heat()::add);
        frame.power().add(unit.busOrDefault(), point.power());
        List<Expr> fuelMwh = horizon.series(t -> point.fuel()
                .get(t)
                .times(horizon.dt())
                .plus(commitment.start().get(t).times(unit.fuelPerStart())));
        return new UnitModel(
                data,
                commitment,
                point,
                starts.onShape.on(),
                shape.power(),
                heatByZone,
                reserve,
                fuelMwh,
                book(data, commitment, point, fuelMwh, frame),
                horizon.dt());
    }

    private static Expr book(
            UnitData data, Commitment commitment, OperatingPoint point, List<Expr> fuelMwh, Frame frame) {
        UnitCosts own = data.unit().costsOrNone();
        Ledger ledger = frame.ledger();
        Function<IntToDoubleFunction, Expr> burnt =
                price -> Expr.sum(0, fuelMwh.size(), t -> fuelMwh.get(t).times(price.applyAsDouble(t)));
        ledger.emit(burnt.apply(t -> data.co2TonnesPerMwh()));
        return Expr.sum(List.of(
                ledger.book(Costs.Heading.FUEL, burnt.apply(data::fuelPrice)),
                frame.book(Costs.Heading.PRODUCTION, point.costPerHour(), t -> 1),
                ledger.book(
                        Costs.Heading.STARTUP,
                        priced(commitment.start(), own.start())
                                .plus(priced(commitment.stop(), own.stop()))
                                .plus(frame.choices()
                                        .noteSwitching(() -> StartTiers.cost(data.unit(), commitment, frame)))),
                ledger.book(
                        Costs.Heading.OPERATION_AND_MAINTENANCE,
                        priced(commitment.start(), own.omPerStart())
                                .plus(priced(commitment.on(), own.omPerHour())
                                        .times(frame.horizon().dt()))
                                .plus(priced(fuelMwh, own.omPerMwhFuel()))),
                ledger.book(Costs.Heading.CO2, burnt.apply(t -> data.co2TonnesPerMwh() * data.co2Price(t)))));
    }

    private static Expr priced(List<Expr> amounts, @Nullable Double price) {
        return Expr.sum(amounts).times(requireNonNullElse(price, 0.0));
    }

    private static Map<String, List<Expr>> splitHeat(List<String> zones, List<Expr> heat, Frame frame) {
        Map<String, List<Expr>> shares = new LinkedHashMap<>();
        for (String zone : zones) {
            shares.put(
                    zone,
                    zones.size() == 1
                            ? heat
                            : frame.horizon().series(t -> frame.model().continuous(0, Double.POSITIVE_INFINITY)));
        }
        if (zones.size() > 1) {
            IntStream.range(0, heat.size())
                    .forEach(t -> frame.model()
                            .equal(
                                    Rule.HEAT_SPLIT.label(),
                                    Expr.sum(shares.values().stream()
                                            .map(share -> share.get(t))
                                            .toList()),
                                    heat.get(t)));
        }
        return shares;
    }

    public String id() {
        return data.unit().id();
    }

    /** What a constraint counts of it in one period: MWh, tonnes, hours or starts. */
    public Expr amount(Constraint.Quantity quantity, int t) {
        return switch (quantity) {
            case FUEL -> fuelMwh.get(t);
            case POWER -> point.power().get(t).times(dt);
            case HEAT -> point.heat().get(t).times(dt);
            case CO2 -> fuelMwh.get(t).times(data.co2TonnesPerMwh());
            case ON -> commitment.on().get(t).times(dt);
            case STARTS -> commitment.start().get(t);
        };
    }

    @Override
    public Element read(Solution solution) {
        List<Boolean> on =
                commitment.on().stream().map(flag -> solution.of(flag) > 0.5).toList();
        Function<List<Expr>, List<Double>> signed =
                series -> Doubles.of(on.size(), t -> on.get(t) ? solution.of(series.get(t)) : 0);
        Function<List<Expr>, List<Double>> megawatts =
                series -> Doubles.of(on.size(), t -> on.get(t) ? Math.max(0, solution.of(series.get(t))) : 0);
        Map<String, List<Double>> byZone = new LinkedHashMap<>();
        heatByZone.forEach((zone, share) -> byZone.put(zone, megawatts.apply(share)));
        List<Expr> control = point.control();
        return new Schedule.UnitSchedule(
                id(),
                on,
                megawatts.apply(point.fuel()),
                (data.unit().pointsWithPhases().stream().anyMatch(each -> each.power() < 0) ? signed : megawatts)
                        .apply(point.power()),
                megawatts.apply(point.heat()),
                byZone.isEmpty() ? null : byZone,
                control == null
                        ? null
                        : Doubles.of(
                                on.size(),
                                t -> on.get(t)
                                        ? Rounding.of(control.get(t).valueAt(solution.values()), PER_UNIT_OF_CONTROL)
                                        : 0),
                point.costPerHour().stream().allMatch(Expr::isZero) ? null : signed.apply(point.costPerHour()),
                megawatts.apply(reserve),
                (int) Math.round(solution.of(Expr.sum(commitment.start()))),
                solution.of(cost),
                data.unit().startsSlowly()
                        ? IntStream.range(0, on.size())
                                .mapToObj(t -> on.get(t) && solution.of(onShape.get(t)) < 0.5)
                                .toList()
                        : Collections.nCopies(on.size(), false));
    }
}
