package org.chpscheduler.formats.matpower;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;

/** A generator's cost an hour at outputs from its least to its most, and how far straight lines between them are off. */
record CostCurve(List<Double> outputsMw, DoubleUnaryOperator cost, double error) {
    private static final int MODEL = 1;
    private static final int NCOST = 4;
    private static final int COST = 5;
    private static final int MOST_COEFFICIENTS = 10;

    /** The error that is aimed at, as a fraction of the cost at the dearer end. */
    private static final double TOLERANCE = 1e-5;

    static CostCurve free(double least, double most) {
        return new CostCurve(evenly(least, most, 1), mw -> 0, 0);
    }

    static CostCurve of(Matrix.Row row, double least, double most, int mostSegments, Faults faults) {
        double model = row.get(MODEL);
        double count = row.get(NCOST);
        boolean piecewise = model == 1;
        int fewest = piecewise ? 2 : 0;
        int limit = piecewise ? Limits.POINTS_PER_UNIT - 2 : MOST_COEFFICIENTS;
        double needed = piecewise ? 2 * count : count;
        if (!piecewise && model != 2) {
            row.refuse(MODEL, "MODEL", "must be 1 (piecewise linear) or 2 (polynomial)", faults);
        } else if (count != Math.rint(count) || count < fewest || count > limit) {
            row.refuse(NCOST, "NCOST", "must be a whole number from " + fewest + " to " + limit, faults);
        } else if (NCOST + needed > row.width()) {
            row.refuse(
                    NCOST,
                    "NCOST",
                    "asks for " + (int) needed + " values after it, and the row has " + (row.width() - NCOST),
                    faults);
        } else {
            double[] values = IntStream.range(COST, COST + (int) needed)
                    .mapToDouble(column -> row.finite(column, "COST", faults))
                    .toArray();
            return piecewise
                    ? piecewise(row, values, least, most, faults)
                    : polynomial(values, least, most, mostSegments);
        }
        return free(least, most);
    }

    /** Beyond its first and last point the curve runs straight on, as in MATPOWER. */
    private static CostCurve piecewise(Matrix.Row row, double[] pairs, double least, double most, Faults faults) {
        TreeSet<Double> outputs = new TreeSet<>(evenly(least, most, 1));
        for (int i = 2; i < pairs.length; i += 2) {
            if (pairs[i] <= pairs[i - 2]) {
                if (least == most && pairs[i] == least) { // a fixed output, with its one point repeated
                    double fixed = pairs[i + 1];
                    return new CostCurve(List.of(least), mw -> fixed, 0);
                }
                row.refuse(COST + i, "COST", "must be above the output before it", faults);
                return free(least, most);
            } else if (i + 2 < pairs.length && pairs[i] > least && pairs[i] < most) {
                outputs.add(pairs[i]);
            }
        }
        DoubleUnaryOperator cost = mw -> {
            int i = 0;
            while (i + 4 < pairs.length && mw >= pairs[i + 2]) {
                i += 2;
            }
            return pairs[i + 1] + (pairs[i + 3] - pairs[i + 1]) * (mw - pairs[i]) / (pairs[i + 2] - pairs[i]);
        };
        return new CostCurve(List.copyOf(outputs), cost, 0);
    }

    private static CostCurve polynomial(double[] highestFirst, double least, double most, int mostSegments) {
        DoubleUnaryOperator cost =
                mw -> Arrays.stream(highestFirst).reduce(0, (sum, coefficient) -> sum * mw + coefficient);
        if (least == most
                || Arrays.stream(highestFirst)
                        .limit(Math.max(0, highestFirst.length - 2))
                        .allMatch(c -> c == 0)) {
            return new CostCurve(evenly(least, most, 1), cost, 0);
        }
        double allowed = TOLERANCE * Math.max(Math.abs(cost.applyAsDouble(least)), Math.abs(cost.applyAsDouble(most)));
        // The error falls with the square of the number of segments.
        double finest = error(evenly(least, most, mostSegments), cost);
        int segments = (int) Math.max(1, Math.min(mostSegments, Math.ceil(mostSegments * Math.sqrt(finest / allowed))));
        List<Double> outputs = evenly(least, most, segments);
        return new CostCurve(outputs, cost, error(outputs, cost));
    }

    private static double error(List<Double> outputs, DoubleUnaryOperator cost) {
        double worst = 0;
        for (int i = 1; i < outputs.size(); i++) {
            double from = outputs.get(i - 1);
            double to = outputs.get(i);
            double chord = (cost.applyAsDouble(from) + cost.applyAsDouble(to)) / 2;
            worst = Math.max(worst, Math.abs(chord - cost.applyAsDouble((from + to) / 2)));
        }
        return worst;
    }

    private static List<Double> evenly(double least, double most, int segments) {
        return IntStream.rangeClosed(0, segments)
                .mapToObj(i -> (i == segments ? most : least + (most - least) * i / segments) + 0.0)
                .distinct()
                .toList();
    }
}
