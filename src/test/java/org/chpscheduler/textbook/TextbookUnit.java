package org.chpscheduler.textbook;

import static java.util.Objects.requireNonNullElse;
import static org.chpscheduler.textbook.TextbookModel.INFINITY;
import static org.chpscheduler.textbook.TextbookModel.or;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Point;
import org.chpscheduler.model.Profile;
import org.chpscheduler.model.Unit;
import org.chpscheduler.model.UnitCosts;

/** One unit of the {@link TextbookModel}. */
final class TextbookUnit {
    private final Unit unit;
    private final TextbookModel whole;
    private final LinearModel model;
    private final int periods;
    private final double dt;
    /** Null on a cyclic day. */
    private final InitialState.UnitState before;

    private final List<Expr> on;
    private final List<Expr> start;
    private final List<Expr> stop;
    private final List<Expr> costs = new ArrayList<>();

    TextbookUnit(Unit unit, TextbookModel whole) {
        this.unit = unit;
        this.whole = whole;
        model = whole.model;
        periods = whole.periods;
        dt = whole.dt;
        before = whole.problem.initialState() == null
                ? null
                : whole.problem.initialState().unit(unit.id());
        on = Stream.generate(model::binary).limit(periods).toList();
        start = Stream.generate(model::binary).limit(periods).toList();
        stop = Stream.generate(model::binary).limit(periods).toList();
    }

    void add() {
        List<Expr> output = IntStream.range(0, periods).mapToObj(this::addPoint).toList();
        for (int t = 0; t < periods; t++) {
            addCommitment(t);
            addStartCosts(t);
            addRamps(output, t);
        }
        addStartsPerDay();
        whole.costs.addAll(costs);
        if (unit.makesHeat() && !unit.makesPower()) {
            whole.boilerCosts.addAll(costs);
        }
    }

    /** Returns the unit's output. */
    private Expr addPoint(int t) {
        List<Point> points = unit.points();
        List<Expr> weight = points.stream().map(point -> model.continuous(0, 1)).toList();
        List<List<Integer>> cells = cells(unit);
        whole.equal(Expr.sum(weight), on.get(t));
        if (cells.size() > 1) {
            List<Expr> chosen = cells.stream().map(cell -> model.binary()).toList();
            whole.equal(Expr.sum(chosen), on.get(t));
            for (int p = 0; p < points.size(); p++) {
                int point = p;
                whole.atMost(
                        weight.get(p),
                        Expr.sum(0, cells.size(), c -> cells.get(c).contains(point) ? chosen.get(c) : Expr.ZERO));
            }
        }
        Function<ToDoubleFunction<Point>, Expr> mean =
                value -> Expr.sum(0, points.size(), p -> weight.get(p).times(value.applyAsDouble(points.get(p))));
        Expr power = mean.apply(Point::power);
        Expr heat = mean.apply(Point::heat);
        whole.supply("power", unit.busOrDefault(), t, power);
        List<Expr> shares =
                unit.zones().stream().map(zone -> model.continuous(0, INFINITY)).toList();
        whole.equal(Expr.sum(shares), heat);
        IntStream.range(0, shares.size())
                .forEach(z -> whole.supply("heat", unit.zones().get(z), t, shares.get(z)));
        if (unit.curve() == null && unit.makesPower()) {
            whole.avoidableHeat.add(heat.times(dt));
        }
        costs.add(mean.apply(Point::fuel)
                .times(fuelPrice(t))
                .plus(mean.apply(Point::cost))
                .plus(on.get(t).times(or(unit.costsOrNone().omPerHour(), 0)))
                .times(dt));
        return unit.makesPower() ? power : heat;
    }

    /** Each cell as the places of its corners among the unit's points. */
    private static List<List<Integer>> cells(Unit unit) {
        List<List<Integer>> cells = new ArrayList<>();
        int points = unit.points().size();
        if (unit.regions() != null) {
            int first = 0;
            for (List<Point> region : unit.regions()) {
                cells.add(IntStream.range(first, first + region.size()).boxed().toList());
                first += region.size();
            }
        } else if (unit.surface() != null) {
            int columns = unit.surface().control().size();
            IntStream.range(0, points - columns)
                    .filter(p -> (p + 1) % columns != 0)
                    .forEach(p ->
                            Stream.of(1, columns).forEach(side -> cells.add(List.of(p, p + side, p + columns + 1))));
        } else {
            IntStream.range(1, points).forEach(p -> cells.add(List.of(p - 1, p)));
        }
        return cells;
    }

    private double fuelPrice(int t) {
        Profile profile = whole.problem.profile();
        return whole.problem.system().fuels().stream()
                .filter(fuel -> fuel.id().equals(unit.fuel()))
                .mapToDouble(fuel -> (profile.fuelPricePerMwh().containsKey(fuel.id())
                                ? profile.fuelPricePerMwh().get(fuel.id()).get(t)
                                : or(fuel.pricePerMwh(), 0))
                        + or(fuel.co2TonnesPerMwh(), 0) * or(profile.co2PricePerTonne(), 0)
                        + or(unit.costsOrNone().omPerMwhFuel(), 0))
                .sum();
    }

    private void addCommitment(int t) {
        whole.equal(on.get(t).minus(wasOn(t)), start.get(t).minus(stop.get(t)));
        whole.atMost(recent(start, t, 0, Math.max(1, periodsIn(or(unit.minUpHours(), 0)))), on.get(t));
        whole.atMost(recent(stop, t, 0, Math.max(1, periodsIn(or(unit.minDownHours(), 0)))), Expr.ONE.minus(on.get(t)));
        if (before != null
                && t * dt + or(before.hoursInState(), INFINITY)
                        < or(before.on() ? unit.minUpHours() : unit.minDownHours(), 0) - 1e-9) {
            whole.equal(on.get(t), wasOn(0));
        }
        List<Boolean> orders = whole.problem.profile().commitment().get(unit.id());
        if (orders != null && orders.get(t) != null) {
            whole.equal(on.get(t), orders.get(t) ? Expr.ONE : Expr.ZERO);
        } else if (Boolean.TRUE.equals(unit.mustRun())) {
            whole.equal(on.get(t), Expr.ONE);
        }
    }

    private void addStartCosts(int t) {
        UnitCosts own = unit.costsOrNone();
        costs.add(start.get(t).times(or(own.start(), 0) + or(own.omPerStart(), 0)));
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
        int perDay = (int) Math.round(24 / dt);
        for (int first = 0, end; unit.maxStartsPerDay() != null && first < periods; first = end) {
            end = (periods - first) * dt <= 25 ? periods : first + perDay;
            whole.atMost(Expr.sum(start.subList(first, end)), Expr.constant(unit.maxStartsPerDay()));
        }
    }

    private void addRamps(List<Expr> output, int t) {
        double least = unit.outputRange().getMin();
        double most = unit.outputRange().getMax();
        double up = Math.min(most - least, or(unit.rampUpMwPerHour(), INFINITY) * dt);
        double down = Math.min(most - least, or(unit.rampDownMwPerHour(), INFINITY) * dt);
        double atStart =
                Math.min(most, or(unit.startupLimitMw(), Math.max(least, or(unit.rampUpMwPerHour(), INFINITY) * dt)));
        double atStop = Math.min(
                most, or(unit.shutdownLimitMw(), Math.max(least, or(unit.rampDownMwPerHour(), INFINITY) * dt)));
        Expr previous = output.get(Math.floorMod(t - 1, periods));
        if (t == 0 && before != null) {
            previous = !before.on()
                    ? Expr.ZERO
                    : before.outputMw() == null
                            ? model.continuous(least, most)
                            : Expr.constant(Math.max(least, Math.min(most, before.outputMw())));
        }
        Expr offered = output.get(t);
        if (whole.problem.profile().reserveMw() != null
                && unit.makesPower()
                && requireNonNullElse(unit.providesReserve(), !unit.makesHeat())) {
            Expr reserve = model.continuous(0, INFINITY);
            whole.supply("reserve", "", t, reserve);
            offered = offered.plus(reserve);
            whole.atMost(
                    offered,
                    on.get(t).times(most).minus(recent(stop, t + 1, 0, 1).times(most - atStop)));
        }
        double belowZero = Math.max(0, -least);
        whole.atMost(
                offered.minus(previous),
                wasOn(t).times(up)
                        .plus(start.get(t).times(atStart))
                        .plus(stop.get(t).times(belowZero)));
        whole.atMost(
                previous.minus(output.get(t)),
                on.get(t)
                        .times(down)
                        .plus(stop.get(t).times(atStop))
                        .plus(start.get(t).times(belowZero)));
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
