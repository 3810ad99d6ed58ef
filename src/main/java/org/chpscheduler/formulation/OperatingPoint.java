package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.Point;
import org.chpscheduler.model.Surface;
import org.chpscheduler.model.Unit;
import org.jspecify.annotations.Nullable;

/**
 * Where a unit runs: the rule operating-point. The point is a weighted mean of the unit's points, with weights that sum
 * to "on". {@code enveloped}: the weights already keep the output within the unit's {@link Envelope}.
 */
record OperatingPoint(
        List<Expr> fuel,
        List<Expr> power,
        List<Expr> heat,
        List<Expr> costPerHour,
        @Nullable List<Expr> control,
        boolean enveloped) {

    static OperatingPoint add(Unit unit, List<Expr> on, Envelope envelope, Tariff tariff, Frame frame) {
        List<Point> points = unit.points();
        Curve curve = unit.curve() == null ? null : new Curve(unit, envelope, frame.model());
        Area area = curve == null ? new Area(unit, frame.model()) : null;
        List<List<Expr>> weights = IntStream.range(0, on.size())
                .mapToObj(t -> frame.choices()
                        .note(
                                t,
                                false,
                                () -> curve == null
                                        ? requireNonNull(area).weights(on.get(t))
                                        : curve.weights(on.get(t), t, tariff.perMwh(t))))
                .toList();
        Function<IntToDoubleFunction, List<Expr>> mean = value -> frame.horizon()
                .series(t ->
                        Expr.sum(0, points.size(), p -> weights.get(t).get(p).times(value.applyAsDouble(p))));
        Surface surface = unit.surface();
        return new OperatingPoint(
                mean.apply(p -> points.get(p).fuel()),
                mean.apply(p -> points.get(p).power()),
                mean.apply(p -> points.get(p).heat()),
                mean.apply(p -> points.get(p).cost()),
                surface == null
                        ? null
                        : mean.apply(
                                p -> surface.control().get(p % surface.control().size())),
                curve != null && curve.enveloped());
    }
}
