package org.chpscheduler.formulation.unit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.system.Output;

/**
 * The weights of a curve, from how full each segment is. Segments must fill in order, which takes a binary between two
 * of them, unless they add power and heat in the same proportion and the second costs no less for it. Then no optimum
 * gains by filling it first, and any solution can be put in order at no loss. That is decided period by period, since a
 * negative price turns the costs round. A constraint on the fuel can make the wrong order pay as well.
 */
public final class Curve {
    private static final String LABEL = Rule.OPERATING_POINT.label();
    /** Relative; what floating point makes of equal. */
    private static final double EQUAL = 1e-12;

    /** With more segments, rows for each would make the model too large. */
    private static final int MOST_ENVELOPED = 12;

    private final List<Point> points;
    private final double[] output;
    /** Of each segment, in the plane of power and heat. */
    private final double[] length;

    private final boolean enveloped;
    private final FuelBounds fuelBounds;
    private final Envelope envelope;
    private final LinearModel model;

    /** Whether constraints bound a unit's fuel from above, and from below. */
    public record FuelBounds(boolean above, boolean below) {
        public static final FuelBounds NONE = new FuelBounds(false, false);
    }

    Curve(List<Point> points, Output counted, FuelBounds fuelBounds, Envelope envelope, LinearModel model) {
        this.points = points;
        this.fuelBounds = fuelBounds;
        this.envelope = envelope;
        this.model = model;
        output = points.stream().mapToDouble(counted::of).toArray();
        length = IntStream.range(0, points.size() - 1)
                .mapToDouble(s -> Math.hypot(step(s, Point::power), step(s, Point::heat)))
                .toArray();
        enveloped = length.length <= MOST_ENVELOPED
                && IntStream.range(0, length.length).allMatch(s -> output[s + 1] > output[s]);
    }

    /** Whether each segment is held to the {@link Envelope}, which needs an output that rises along the whole curve. */
    boolean enveloped() {
        return enveloped;
    }

    List<Expr> weights(Expr on, int t, double fuelPrice) {
        List<Expr> fill = Stream.generate(() -> model.continuous(0, 1))
                .limit(length.length)
                .toList();
        List<Integer> gates = IntStream.range(1, length.length)
                .filter(s -> !parallel(s) || tempting(s, fuelPrice))
                .boxed()
                .toList();
        for (int first = 0, s = 1; s <= length.length; s++) {
            if (s == length.length || !parallel(s)) {
                putInOrder(fill, first, s);
                first = s;
            }
        }
        for (int g = 0; g < gates.size(); g++) {
            model.binaryBetween(
                    LABEL,
                    fill.subList(gates.get(g), g + 1 < gates.size() ? gates.get(g + 1) : fill.size()),
                    fill.subList(g == 0 ? 0 : gates.get(g - 1), gates.get(g)));
        }
        for (int s = 0; s < fill.size(); s++) {
            double top = output[s + 1];
            double width = top - output[s];
            if (enveloped && envelope.cutsBelow(top, t)) {
                envelope.limit(fill.get(s), 1, ceiling -> Math.min(1, (top - ceiling) / width), t, false);
            } else if (gates.isEmpty() || s < gates.get(0)) {
                model.atMost(LABEL, fill.get(s), on);
            }
        }
        return IntStream.range(0, points.size())
                .mapToObj(p -> (p == 0 ? on : fill.get(p - 1)).minus(p < fill.size() ? fill.get(p) : Expr.ZERO))
                .toList();
    }

    private void putInOrder(List<Expr> fill, int from, int to) {
        if (to - from > 1) {
            model.tidyWith(solution -> {
                double left = 0;
                for (int s = from; s < to; s++) {
                    left += length[s] * fill.get(s).valueAt(solution);
                }
                for (int s = from; s < to; s++) {
                    fill.get(s).set(solution, Math.max(0, Math.min(1, left / length[s])));
                    left -= length[s];
                }
            });
        }
    }

    /** Whether a segment goes on in the direction of the one before it. */
    private boolean parallel(int s) {
        return length[s - 1] > 0
                && length[s] > 0
                && Stream.<ToDoubleFunction<Point>>of(Point::power, Point::heat)
                        .allMatch(part ->
                                Math.abs(step(s, part) / length[s] - step(s - 1, part) / length[s - 1]) <= EQUAL);
    }

    /** Whether a solver could gain by filling a segment before the one that it follows. */
    private boolean tempting(int s, double fuelPrice) {
        return takesLess(s, point -> point.fuel() * fuelPrice + point.cost())
                || (fuelBounds.above() && takesLess(s, Point::fuel))
                || (fuelBounds.below() && takesLess(s, point -> -point.fuel()));
    }

    private boolean takesLess(int s, ToDoubleFunction<Point> cost) {
        double before = step(s - 1, cost) / length[s - 1];
        return step(s, cost) / length[s] < before - EQUAL * Math.abs(before);
    }

    private double step(int s, ToDoubleFunction<Point> part) {
        return part.applyAsDouble(points.get(s + 1)) - part.applyAsDouble(points.get(s));
    }
}
