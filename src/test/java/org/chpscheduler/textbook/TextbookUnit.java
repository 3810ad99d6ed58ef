package org.chpscheduler.textbook;

import static java.util.Objects.requireNonNullElse;
import static org.chpscheduler.textbook.TextbookModel.INFINITY;
import static org.chpscheduler.textbook.TextbookModel.at;
import static org.chpscheduler.textbook.TextbookModel.or;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.model.system.Fuel;
import org.chpscheduler.model.system.ReserveProduct;
import org.chpscheduler.model.system.ReserveProduct.Direction;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.model.system.UnitCosts;

/** One unit of the {@link TextbookModel}. */
final class TextbookUnit {
    private final Unit unit;
    private final TextbookModel whole;
    private final LinearModel model;
    private final int periods;
    private final double dt;
    /** Null on a cyclic day. */
    private final InitialState.UnitState before;

    private final Profile profile;
    private final Fuel fuel;
    private final List<Outline> shapes;
    private final ToDoubleFunction<Point> outputOf;
    /** For each period, the value of any quantity of a point where the unit runs. */
    private final List<Function<ToDoubleFunction<Point>, Expr>> running = new ArrayList<>();

    final List<Expr> on;
    private final List<Expr> start;
    private final List<Expr> stop;
    private final TextbookStarts starts;
    private final List<Expr> costs = new ArrayList<>();

    TextbookUnit(Unit unit, TextbookModel whole) {
        this.unit = unit;
        this.whole = whole;
        model = whole.model;
        periods = whole.periods;
        dt = whole.dt;
        before = whole.problem.initialState() == null
                ? null
                : whole.problem.initialState().units().getOrDefault(unit.id(), InitialState.UnitState.OFF);
        profile = whole.problem.profile();
        fuel = whole.problem.system().fuels().stream()
                .filter(each -> each.id().equals(unit.fuel()))
                .findAny()
                .orElse(null);
        shapes = IntStream.range(0, periods)
                .mapToObj(t -> Outline.of(unit, profile, t))
                .toList();
        outputOf = unit.makesPower() ? Point::power : unit.makesHeat() ? Point::heat : point -> -point.power();
        on = Stream.generate(model::binary).limit(periods).toList();
        start = Stream.generate(model::binary).limit(periods).toList();
        stop = Stream.generate(model::binary).limit(periods).toList();
        starts = new TextbookStarts(unit, before, on, start, whole);
    }

    TextbookUnit add() {
        List<Expr> output = IntStream.range(0, periods).mapToObj(this::addPoint).toList();
        for (int t = 0; t < periods; t++) {
            addCommitment(t);
            addStartCosts(t);
            addRoom(t, addRamps(output, t));
        }
        addStartsPerDay();
        whole.costs.addAll(costs);
        if (unit.makesHeat() && !unit.makesPower()) {
            whole.boilerCosts.addAll(costs);
        }
        return this;
    }

    /** Returns the unit's output on its shape. */
    private Expr addPoint(int t) {
        List<Point> points = shapes.get(t).points();
        List<Expr> weight = points.stream().map(point -> model.continuous(0, 1)).toList();
        List<List<Integer>> cells = shapes.get(t).cells();
        whole.equal(Expr.sum(weight), starts.onShape(t));
        if (cells.size() > 1) {
            List<Expr> chosen = cells.stream().map(cell -> model.binary()).toList();
            whole.equal(Expr.sum(chosen), starts.onShape(t));
            for (int p = 0; p < points.size(); p++) {
                int point = p;
                whole.atMost(
                        weight.get(p),
                        Expr.sum(0, cells.size(), c -> cells.get(c).contains(point) ? chosen.get(c) : Expr.ZERO));
            }
        }
        Function<ToDoubleFunction<Point>, Expr> onShape =
                value -> Expr.sum(0, points.size(), p -> weight.get(p).times(value.applyAsDouble(points.get(p))));
        Function<ToDoubleFunction<Point>, Expr> mean =
                value -> onShape.apply(value).plus(starts.inPhase(t, value));
        running.add(mean);
        Expr power = mean.apply(Point::power);
        Expr heat = mean.apply(Point::heat);
        whole.supply("power", unit.busOrDefault(), t, power);
        List<Expr> shares =
                unit.zones().stream().map(zone -> model.continuous(0, INFINITY)).toList();
        whole.equal(Expr.sum(shares), heat);
        IntStream.range(0, shares.size())
                .forEach(z -> whole.supply("heat", unit.zones().get(z), t, shares.get(z)));
        if (!shapes.get(t).curve() && unit.makesPower()) {
            whole.avoidableHeat.add(heat.times(dt));
        }
        UnitCosts own = unit.costsOrNone();
        double onPower = at(profile.costPerMwhPower(), unit.id(), t, or(own.perMwhPower(), 0));
        double onHeat = at(profile.costPerMwhHeat(), unit.id(), t, or(own.perMwhHeat(), 0));
        costs.add(mean.apply(Point::fuel)
                .times(fuelPrice(t))
                .plus(mean.apply(point -> point.cost() + onPower * Math.abs(point.power()) + onHeat * point.heat()))
                .plus(on.get(t).times(or(own.omPerHour(), 0)))
                .times(dt));
        Expr output = onShape.apply(outputOf);
        if (least(t) > range(t).getMin() || most(t) < range(t).getMax()) {
            whole.atMost(starts.onShape(t).times(least(t)), output);
            whole.atMost(output, starts.onShape(t).times(most(t)));
        }
        return output;
    }

    private DoubleSummaryStatistics range(int t) {
        return shapes.get(t).range(outputOf);
    }

    private double least(int t) {
        return Math.max(range(t).getMin(), at(profile.minOutputMw(), unit.id(), t, -INFINITY));
    }

    private double most(int t) {
        return Math.min(range(t).getMax(), at(profile.maxOutputMw(), unit.id(), t, INFINITY));
    }

    private DoubleSummaryStatistics powers(int t) {
        return shapes.get(t).powers(outputOf, least(t), most(t));
    }

    private Boolean order(int t) {
        List<Boolean> orders = profile.commitment().get(unit.id());
        return orders == null ? null : orders.get(t);
    }

    /** What a period adds to a day's sum. */
    Expr amount(Constraint.Quantity quantity, int t) {
        Expr burnt =
                running.get(t).apply(Point::fuel).times(dt).plus(start.get(t).times(or(unit.startFuelMwh(), 0)));
        return switch (quantity) {
            case FUEL -> burnt;
            case CO2 -> burnt.times(fuel == null ? 0 : or(fuel.co2TonnesPerMwh(), 0));
            case POWER -> running.get(t).apply(Point::power).times(dt);
            case HEAT -> running.get(t).apply(Point::heat).times(dt);
            case ON -> on.get(t).times(dt);
            case STARTS -> start.get(t);
        };
    }

    private double fuelPrice(int t) {
        double co2Price = profile.co2PricePerTonneByPeriod() == null
                ? or(profile.co2PricePerTonne(), 0)
                : profile.co2PricePerTonneByPeriod().get(t);
        return fuel == null
                ? 0
                : at(profile.fuelPricePerMwh(), fuel.id(), t, or(fuel.pricePerMwh(), 0))
                        + or(fuel.co2TonnesPerMwh(), 0) * co2Price
                        + or(unit.costsOrNone().omPerMwhFuel(), 0);
    }

    private void addCommitment(int t) {
        whole.equal(on.get(t).minus(wasOn(t)), start.get(t).minus(stop.get(t)));
        whole.atMost(recent(start, t, 0, Math.max(1, periodsIn(or(unit.minUpHours(), 0)))), on.get(t));
        whole.atMost(recent(stop, t, 0, Math.max(1, periodsIn(or(unit.minDownHours(), 0)))), Expr.ONE.minus(on.get(t)));
        if (heldByItsPast(t)) {
            whole.equal(on.get(t), wasOn(0));
        }
        if (order(t) != null) {
            whole.equal(on.get(t), order(t) ? Expr.ONE : Expr.ZERO);
        } else if (Boolean.TRUE.equals(unit.mustRun()) && powers(t).getCount() > 0) {
            whole.equal(on.get(t), Expr.ONE);
        }
    }

    private void addStartCosts(int t) {
        UnitCosts own = unit.costsOrNone();
        costs.add(start.get(t)
                .times(or(own.start(), 0) + or(own.omPerStart(), 0) + or(unit.startFuelMwh(), 0) * fuelPrice(t)));
        if (own.stop() != null) {
            costs.add(stop.get(t).times(own.stop()));
        }
        if (!own.tiers().isEmpty()) {
            Expr paid = model.continuous(0, INFINITY);
            costs.add(paid);
            for (UnitCosts.StartTier tier : own.tiers()) {
                double longestOff =
                        before == null ? INFINITY : t * dt + (before.on() ? 0 : or(before.hoursInState(), INFINITY));
                if (longestOff >= tier.afterHoursOff() - 1e-9) {
                    whole.atMost(
                            start.get(t)
                                    .minus(recent(stop, t, 1, periodsIn(tier.afterHoursOff())))
                                    .times(tier.cost()),
                            paid);
                }
            }
        }
    }

    private void addStartsPerDay() {
        if (unit.maxStartsPerDay() != null && before != null && before.startsToday() != null) {
            for (List<Integer> day : whole.times.blocks(LocalTimes.DAY)) {
                int left = Math.max(0, unit.maxStartsPerDay() - (day.contains(0) ? before.startsToday() : 0));
                whole.atMost(Expr.sum(day.stream().map(start::get).toList()), Expr.constant(left));
            }
            return;
        }
        int perDay = (int) Math.round(24 / dt);
        for (int first = 0, end; unit.maxStartsPerDay() != null && first < periods; first = end) {
            end = (periods - first) * dt <= 25 ? periods : first + perDay;
            whole.atMost(Expr.sum(start.subList(first, end)), Expr.constant(unit.maxStartsPerDay()));
        }
    }

    /** The most output in the last period on, where this is the minimum. */
    private double stopLimit(double minimum) {
        return or(unit.shutdownLimitMw(), Math.max(minimum, or(unit.rampDownMwPerHour(), INFINITY) * dt));
    }

    /** Returns the spinning reserve that it holds. */
    private Expr addRamps(List<Expr> output, int t) {
        int last = t == 0 && before != null ? 0 : Math.floorMod(t - 1, periods);
        DoubleSummaryStatistics earlier = range(last);
        double least = Math.min(earlier.getMin(), range(t).getMin());
        double most = Math.max(earlier.getMax(), range(t).getMax());
        double up = Math.min(most - least, or(unit.rampUpMwPerHour(), INFINITY) * dt);
        double down = Math.min(most - least, or(unit.rampDownMwPerHour(), INFINITY) * dt);
        double atStart = Math.min(
                most, or(unit.startupLimitMw(), Math.max(least(t), or(unit.rampUpMwPerHour(), INFINITY) * dt)));
        double atStop = Math.min(most, stopLimit(least(last)));
        Expr previous = output.get(last);
        if (t == 0 && before != null) {
            atStop = Boolean.TRUE.equals(before.mayStop()) ? most : Math.min(most, stopLimit(least));
            previous = !before.on() || starts.underWay
                    ? Expr.ZERO
                    : before.outputMw() == null
                            ? model.continuous(least, most)
                            : Expr.constant(Math.max(least, Math.min(most, before.outputMw())));
        }
        Expr reserve = Expr.ZERO;
        Expr offered = output.get(t);
        if (whole.problem.profile().reserveMw() != null
                && unit.makesPower()
                && requireNonNullElse(unit.providesReserve(), !unit.makesHeat())) {
            reserve = model.continuous(0, INFINITY);
            whole.supply("reserve", "", t, reserve);
            offered = offered.plus(reserve);
            whole.atMost(
                    offered,
                    starts.onShape(t)
                            .times(most(t))
                            .minus(recent(stop, t + 1, 0, 1).times(Math.max(0, most(t) - stopLimit(least(t))))));
        }
        double belowZero = Math.max(0, -least);
        whole.atMost(
                offered.minus(previous),
                wasOnShape(t)
                        .times(up)
                        .plus(starts.reachesShape(t).times(atStart))
                        .plus(stop.get(t).times(belowZero)));
        whole.atMost(
                previous.minus(output.get(t)),
                starts.onShape(t)
                        .times(down)
                        .plus(stop.get(t).times(atStop))
                        .plus(starts.reachesShape(t).times(belowZero)));
        return reserve;
    }

    private void addRoom(int t, Expr spinning) {
        Predicate<ReserveProduct.Provider> own = provider -> unit.id().equals(provider.unit());
        if (!whole.reserves.has(own)) {
            return;
        }
        DoubleSummaryStatistics powers = powers(t);
        if (powers.getCount() == 0 || Boolean.FALSE.equals(order(t))) {
            powers = DoubleStream.of(0).summaryStatistics();
        }
        Expr power = running.get(t).apply(Point::power).minus(starts.inPhase(t, Point::power));
        Predicate<ReserveProduct.Provider> whileOn =
                own.and(provider -> !Boolean.TRUE.equals(provider.mayStartAndStop()));
        addRoom(
                whileOn,
                t,
                power,
                spinning,
                starts.onShape(t).times(powers.getMin()),
                starts.onShape(t).times(powers.getMax()));
        addRoom(
                own,
                t,
                power,
                spinning,
                Expr.constant(Math.min(0, powers.getMin())),
                Expr.constant(Math.max(0, powers.getMax())));
        // While an earlier start or stop holds it, every provider is an ordinary one.
        Expr held = heldByItsPast(t)
                ? Expr.ONE
                : recent(start, t, 1, periodsIn(or(unit.minUpHours(), 0)))
                        .plus(recent(stop, t, 1, periodsIn(or(unit.minDownHours(), 0))));
        Expr spare = Expr.ONE.minus(held).times(Math.abs(powers.getMin()) + Math.abs(powers.getMax()));
        addRoom(
                own,
                t,
                power,
                spinning,
                starts.onShape(t).times(powers.getMin()).minus(spare),
                starts.onShape(t).times(powers.getMax()).plus(spare));
    }

    private boolean heldByItsPast(int t) {
        return before != null
                && t * dt + or(before.hoursInState(), INFINITY)
                        < or(before.on() ? unit.minUpHours() : unit.minDownHours(), 0) - 1e-9;
    }

    private void addRoom(
            Predicate<ReserveProduct.Provider> who, int t, Expr power, Expr spinning, Expr least, Expr most) {
        whole.atMost(power.plus(spinning).plus(whole.reserves.room(who, t, Direction.UP)), most);
        whole.atMost(least, power.minus(whole.reserves.room(who, t, Direction.DOWN)));
    }

    private Expr wasOnShape(int t) {
        return (t > 0 || before == null)
                ? starts.onShape(Math.floorMod(t - 1, periods))
                : starts.underWay ? Expr.ZERO : wasOn(0);
    }

    private Expr wasOn(int t) {
        return (t > 0 || before == null) ? on.get(Math.floorMod(t - 1, periods)) : before.on() ? Expr.ONE : Expr.ZERO;
    }

    /** The sum over the periods that lie from {@code from} up to, and without, {@code to} periods before t. */
    private Expr recent(List<Expr> series, int t, int from, int to) {
        return Expr.sum(
                from,
                Math.max(from, to),
                ago -> before == null || (t - ago >= 0 && t - ago < periods)
                        ? series.get(Math.floorMod(t - ago, periods))
                        : Expr.ZERO);
    }

    private int periodsIn(double hours) {
        return (int) Math.min(periods, Math.ceil(hours / dt - 1e-9));
    }
}
