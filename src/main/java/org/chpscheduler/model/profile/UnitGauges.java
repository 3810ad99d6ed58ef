package org.chpscheduler.model.profile;

import static java.util.Objects.requireNonNullElse;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.system.Output;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/** A unit's meters, and what their readings of one period show. */
final class UnitGauges {
    /** Of its greatest output; a meter at rest shows less. */
    private static final double NOISE = 0.01;

    /** Of its least output; a unit that ran for less of the period counts as off. */
    private static final double RUNNING = 0.5;

    /** How far a unit has come, at least. Only one with a trajectory shows {@code LIT} or {@code PAST_ITS_START}. */
    enum Sign {
        OFF,
        LIT,
        RUNS,
        PAST_ITS_START
    }

    private final Gauge output;
    private final List<Gauge> gauges;

    /** {@code phases}: the values above 0 that its starts have. {@code conclusive}: the unit cannot work while this quantity is 0. */
    private record Gauge(
            Figure read,
            ToDoubleFunction<Point> quantity,
            DoubleSummaryStatistics range,
            DoubleSummaryStatistics phases,
            boolean bothSigns,
            boolean conclusive) {
        @Nullable
        Double at(int t) {
            return read.givenAt(t) ? Double.valueOf(bothSigns ? Math.abs(read.at(t)) : read.at(t)) : null;
        }

        @Nullable
        Boolean runs(@Nullable Double value) {
            if (value == null || range.getMax() <= 0) {
                return null;
            }
            boolean on = reaches(value, range.getMin());
            return (on || conclusive) ? Boolean.valueOf(on) : null;
        }

        boolean reaches(@Nullable Double value, double least) {
            return value != null && value > NOISE * range.getMax() && value >= RUNNING * least;
        }
    }

    UnitGauges(Unit unit, Profile meters) {
        boolean makesPower = unit.makesPower();
        Gauge power =
                gauge(unit, meters.meteredPowerMw(), point -> makesPower ? point.power() : -point.power(), !makesPower);
        Gauge heat = gauge(unit, meters.meteredHeatMw(), Point::heat, false);
        output = unit.output() == Output.HEAT ? heat : power;
        gauges = List.of(
                output,
                unit.output() == Output.HEAT ? power : heat,
                gauge(unit, meters.meteredFuelMw(), Point::fuel, false));
    }

    private static Gauge gauge(
            Unit unit,
            Map<String, List<@Nullable Double>> series,
            ToDoubleFunction<Point> quantity,
            boolean bothSigns) {
        Output output = unit.output();
        List<Point> points = unit.points();
        return new Gauge(
                Figure.of(series.get(unit.id()), null),
                quantity,
                points.stream().mapToDouble(quantity).summaryStatistics(),
                unit.pointsWithPhases().stream()
                        .skip(points.size())
                        .mapToDouble(quantity)
                        .filter(value -> value > 0)
                        .summaryStatistics(),
                bothSigns,
                points.stream().allMatch(point -> quantity.applyAsDouble(point) > 0 || output.of(point) <= 0));
    }

    /** By the meter of its output, or else by another of its meters. Null where none tells. */
    @Nullable
    Sign sign(int t) {
        return sign(gauge -> gauge.at(t));
    }

    /** What the meters that have a reading in period t would show at a point. */
    Sign signAt(Point point, int t) {
        return requireNonNullElse(
                sign(gauge -> gauge.read().givenAt(t)
                        ? Double.valueOf(gauge.quantity().applyAsDouble(point))
                        : null),
                Sign.OFF);
    }

    private @Nullable Sign sign(Function<Gauge, @Nullable Double> values) {
        Boolean runs = gauges.stream()
                .map(gauge -> gauge.runs(values.apply(gauge)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (Boolean.TRUE.equals(runs)) {
            double made = requireNonNullElse(values.apply(output), 0.0);
            boolean past = output.phases().getCount() > 0
                    && made >= (1 - NOISE) * output.range().getMin()
                    && made > (1 + NOISE) * output.phases().getMax();
            return past ? Sign.PAST_ITS_START : Sign.RUNS;
        } else if (gauges.stream()
                .anyMatch(gauge ->
                        gauge.reaches(values.apply(gauge), gauge.phases().getMin()))) {
            return Sign.LIT;
        }
        return runs == null ? null : Sign.OFF;
    }

    @Nullable
    Double output(int t) {
        return output.at(t);
    }
}
