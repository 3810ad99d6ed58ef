package org.chpscheduler.model.request;

import static java.util.Objects.requireNonNullElse;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Shape;
import org.chpscheduler.model.shape.Varying;
import org.chpscheduler.model.system.Fuel;
import org.chpscheduler.model.system.Output;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** A unit with what the profile says of it: its shape, limits, orders and prices in each period. */
public final class UnitData {
    /** MW; what floating point makes of equal. */
    private static final double TOUCHING = 1e-9;

    private final Unit unit;
    private final Output output;
    private final List<Period> periods;
    private final Figure onPower;
    private final Figure onHeat;
    private final Figure fuelPrice;
    private final Figure co2Price;
    private final double co2TonnesPerMwh;

    /**
     * Periods with the same data share one of these.
     *
     * @param shape with the rates on power and heat in its points' costs
     * @param range its least and most output, before the profile narrows them
     * @param least the least output while on, after that
     * @param power the powers of what is left of the shape; none where nothing is
     * @param order true or false where the unit must be on or off
     */
    public record Period(
            Shape shape,
            DoubleSummaryStatistics range,
            double least,
            double most,
            DoubleSummaryStatistics power,
            @Nullable Boolean order) {
        /** Whether the profile's limits leave anything of the shape. */
        public boolean available() {
            return power.getCount() > 0;
        }
    }

    UnitData(Unit unit, @Nullable Fuel fuel, Profile profile, int length) {
        this.unit = unit;
        output = unit.output();
        fuelPrice = fuel == null
                ? Figure.of(null, null)
                : Figure.of(profile.fuelPricePerMwh().get(fuel.id()), fuel.pricePerMwh());
        co2Price = Figure.of(profile.co2PricePerTonneByPeriod(), profile.co2PricePerTonne());
        co2TonnesPerMwh = fuel == null ? 0 : requireNonNullElse(fuel.co2TonnesPerMwh(), 0.0);

        Varying varying = unit.dependence();
        Figure condition =
                Figure.of(varying == null ? null : profile.conditions().get(varying.with()), null);
        onPower = Figure.of(
                profile.costPerMwhPower().get(unit.id()), unit.costsOrNone().perMwhPower());
        onHeat = Figure.of(
                profile.costPerMwhHeat().get(unit.id()), unit.costsOrNone().perMwhHeat());
        Figure floor = new Figure(profile.minOutputMw().get(unit.id()), Double.NEGATIVE_INFINITY);
        Figure ceiling = Figure.limit(profile.maxOutputMw().get(unit.id()), null);
        List<@Nullable Boolean> orders = profile.commitment().get(unit.id());
        Map<List<Object>, Period> distinct = new HashMap<>();
        periods = IntStream.range(0, length)
                .mapToObj(t -> {
                    Permit.check();
                    Boolean order = orders == null ? null : orders.get(t);
                    return distinct.computeIfAbsent(
                            List.of(
                                    condition.at(t),
                                    onPower.at(t),
                                    onHeat.at(t),
                                    floor.at(t),
                                    ceiling.at(t),
                                    Optional.ofNullable(order)),
                            key -> period(
                                    (varying == null ? unit.shape() : varying.shapeAt(condition.at(t)))
                                            .priced(onPower.at(t), onHeat.at(t)),
                                    floor.at(t),
                                    ceiling.at(t),
                                    order));
                })
                .toList();
    }

    private Period period(Shape shape, double floor, double ceiling, @Nullable Boolean order) {
        DoubleSummaryStatistics range = shape.range(output::of);
        DoubleSummaryStatistics power = floor <= range.getMin() && ceiling >= range.getMax()
                ? shape.range(Point::power)
                : powersBetween(shape, floor, ceiling);
        boolean mustRun = order == null && Boolean.TRUE.equals(unit.mustRun()) && power.getCount() > 0;
        return new Period(
                shape,
                range,
                Math.max(floor, range.getMin()),
                Math.min(ceiling, range.getMax()),
                power,
                mustRun ? Boolean.TRUE : order);
    }

    /** A cell that is cut at two outputs has its extremes at its own corners, or where a line between two of them is cut. */
    private DoubleSummaryStatistics powersBetween(Shape shape, double floor, double ceiling) {
        DoubleSummaryStatistics powers = new DoubleSummaryStatistics();
        for (List<Integer> cell : shape.cells()) {
            for (int a : cell) {
                Point from = shape.points().get(a);
                if (output.of(from) >= floor - TOUCHING && output.of(from) <= ceiling + TOUCHING) {
                    powers.accept(from.power());
                }
                for (int b : cell) {
                    Point to = shape.points().get(b);
                    for (double cut : new double[] {floor, ceiling}) {
                        if (output.of(from) < cut && cut < output.of(to)) {
                            powers.accept(from.towards(to, (cut - output.of(from)) / (output.of(to) - output.of(from)))
                                    .power());
                        }
                    }
                }
            }
        }
        return powers;
    }

    public Unit unit() {
        return unit;
    }

    public Output output() {
        return output;
    }

    /** Beyond either end of the horizon, the period at the other. */
    public Period at(int t) {
        return periods.get(Math.floorMod(t, periods.size()));
    }

    /** A reading from before period 0, moved into the range of that period's shape. */
    public double withinRange(double reading) {
        return Math.max(at(0).range().getMin(), Math.min(at(0).range().getMax(), reading));
    }

    /** A point of a start, with the period's rates on power and heat in its cost. */
    public Point priced(Point point, int t) {
        return point.priced(onPower.at(t), onHeat.at(t));
    }

    public double fuelPrice(int t) {
        return fuelPrice.at(t);
    }

    public double co2Price(int t) {
        return co2Price.at(t);
    }

    public double co2TonnesPerMwh() {
        return co2TonnesPerMwh;
    }

    /** All that it pays for a MWh of fuel. */
    public double costPerMwhFuel(int t) {
        return fuelPrice(t)
                + requireNonNullElse(unit.costsOrNone().omPerMwhFuel(), 0.0)
                + co2TonnesPerMwh * co2Price(t);
    }
}
