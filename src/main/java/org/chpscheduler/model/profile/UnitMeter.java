package org.chpscheduler.model.profile;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Trajectory;
import org.chpscheduler.model.system.Output;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/** What a unit's meters read, period by period. */
public final class UnitMeter {
    /** Of its greatest output; a meter at rest shows less. */
    private static final double NOISE = 0.01;

    /** Of its least output; a unit that ran for less of the period counts as off. */
    private static final double RUNNING = 0.5;

    private final Unit unit;
    private final double dt;
    private final Gauge output;
    private final List<Gauge> gauges;

    /** {@code conclusive}: the unit cannot work while this quantity is 0. */
    private record Gauge(Figure read, DoubleSummaryStatistics range, boolean bothSigns, boolean conclusive) {
        @Nullable
        Double at(int t) {
            return read.givenAt(t) ? Double.valueOf(bothSigns ? Math.abs(read.at(t)) : read.at(t)) : null;
        }

        @Nullable
        Boolean on(int t) {
            Double value = at(t);
            if (value == null || range.getMax() <= 0) {
                return null;
            }
            return (runs(value) || conclusive) ? Boolean.valueOf(runs(value)) : null;
        }

        boolean runs(double value) {
            return value > NOISE * range.getMax() && value >= RUNNING * range.getMin();
        }
    }

    public UnitMeter(Unit unit, Profile meters) {
        this.unit = unit;
        dt = meters.dt();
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
                points.stream().mapToDouble(quantity).summaryStatistics(),
                bothSigns,
                points.stream().allMatch(point -> quantity.applyAsDouble(point) > 0 || output.of(point) <= 0));
    }

    /** By the meter of its output, or else by another of its meters. Null where none tells. */
    public @Nullable Boolean on(int t) {
        return gauges.stream()
                .map(gauge -> gauge.on(t))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** For how many periods from ignition a start's output is too low to count as on. */
    public int periodsUnseen(Trajectory start) {
        return (int) LongStream.range(0, start.periodsLeft(0, dt))
                .takeWhile(t -> !output.runs(unit.output().of(start.mean(t * dt, dt))))
                .limit(Limits.STORED_PERIODS)
                .count();
    }

    /** MW; null without a reading. */
    public @Nullable Double output(int t) {
        return output.at(t);
    }
}
