package org.chpscheduler.formulation.unit;

import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.shape.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Where a unit runs: the rules operating-point and output-limit. The point is a weighted mean of the unit's points, with
 * weights that sum to "on". In the periods that are {@code enveloped}, they already keep the output within its {@link Envelope}.
 */
public record OperatingPoint(
        List<Expr> fuel,
        List<Expr> power,
        List<Expr> heat,
        List<Expr> output,
        List<Expr> costPerHour,
        @Nullable List<Expr> control,
        BitSet enveloped) {
    static OperatingPoint add(
            UnitData data, List<Expr> on, Envelope envelope, Curve.FuelBounds fuelBounds, Frame frame) {
        IdentityHashMap<Shape, Curve> curves = new IdentityHashMap<>();
        Shape first = data.at(0).shape();
        Area area = first.form() == Shape.Form.CURVE ? null : new Area(first, frame);
        BitSet enveloped = new BitSet();
        List<List<Expr>> weights = IntStream.range(0, on.size())
                .mapToObj(t -> frame.choices().note(t, false, () -> {
                    Shape shape = data.at(t).shape();
                    if (area != null) {
                        List<Expr> shares = area.weights(on.get(t), shape.points());
                        envelope.limitPoints(
                                shares,
                                shape.points().stream()
                                        .mapToDouble(data.output()::of)
                                        .toArray(),
                                t);
                        return shares;
                    }
                    Curve curve = curves.computeIfAbsent(
                            shape,
                            unused -> new Curve(shape.points(), data.output(), fuelBounds, envelope, frame.model()));
                    enveloped.set(t, curve.enveloped());
                    return curve.weights(on.get(t), t, data.costPerMwhFuel(t));
                }))
                .toList();
        Function<ToDoubleFunction<Point>, List<Expr>> mean = part -> frame.horizon()
                .series(t -> mean(
                        weights.get(t),
                        p -> part.applyAsDouble(data.at(t).shape().points().get(p))));
        OperatingPoint point = new OperatingPoint(
                mean.apply(Point::fuel),
                mean.apply(Point::power),
                mean.apply(Point::heat),
                mean.apply(data.output()::of),
                mean.apply(Point::cost),
                first.form() == Shape.Form.SURFACE
                        ? frame.horizon()
                                .series(t -> mean(weights.get(t), data.at(t).shape()::controlAt))
                        : null,
                enveloped);
        IntStream.range(0, on.size())
                .forEach(t -> narrow(data.at(t), on.get(t), point.output().get(t), frame));
        return point;
    }

    private static Expr mean(List<Expr> weights, IntToDoubleFunction value) {
        return Expr.sum(0, weights.size(), p -> weights.get(p).times(value.applyAsDouble(p)));
    }

    private static void narrow(UnitData.Period period, Expr on, Expr output, Frame frame) {
        String label = Rule.OUTPUT_LIMIT.label();
        if (period.least() > period.range().getMin()) {
            frame.model()
                    .atMost(
                            label,
                            on.times(period.least() - Rounding.allowance(period.least())),
                            output.plus(frame.slacks().beyond(0)));
        }
        if (period.most() < period.range().getMax()) {
            frame.model()
                    .atMost(
                            label,
                            output,
                            on.times(period.most() + Rounding.allowance(period.most()))
                                    .plus(frame.slacks().beyond(0)));
        }
        if (!period.available() && !frame.slacks().elastic()) {
            frame.model().equal(label, on, Expr.ZERO);
        }
    }
}
