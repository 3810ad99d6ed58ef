package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Mixed-integer rounding of equations, as in Marchand and Wolsey (2001). A cut holds for every solution with whole integers,
 * and is broken by the fractional one that it was made for.
 */
public final class RoundingCuts {
    /** In units of the integer that is rounded. */
    private static final double LEAST_VIOLATION = 0.01;
    /** A right-hand side nearer than this to a whole number gives a cut that is weak, or badly scaled. */
    private static final double LEAST_FRACTION = 0.01;

    private static final double LEAST_DIVISOR = 1e-4;
    private static final double FRACTIONAL = 1e-3;
    /** Solvers drop smaller coefficients. */
    private static final double NEGLIGIBLE = 1e-9;

    private final List<MPVariableProto> columns;
    private final int[] switches;

    /** {@code switches} has, for a column from 0 to 1 that never exceeds some binary, that binary, and -1 for all others. */
    public RoundingCuts(MPModelProto model, int[] switches) {
        this.columns = model.getVariableList();
        this.switches = switches;
    }

    /** At most one cut for each side of the equation. */
    public Stream<MPConstraintProto> from(MPConstraintProto equation, double[] at) {
        boolean fractional = IntStream.range(0, equation.getVarIndexCount())
                .map(equation::getVarIndex)
                .map(c -> switches[c] < 0 ? c : switches[c])
                .anyMatch(c -> columns.get(c).getIsInteger() && fractional(at[c]));
        return fractional
                ? Stream.of(1, -1).flatMap(side -> new Knapsack(equation, side, at).cut().stream())
                : Stream.empty();
    }

    private static boolean fractional(double value) {
        return Math.abs(value - Math.rint(value)) > FRACTIONAL;
    }

    /** {@code (at[column] - bound) × direction}, which is never negative, stands in the row with this coefficient. */
    private record Integral(int column, double bound, int direction, double coefficient) {}

    /** One side of an equation, relaxed to: a sum of integers, less a slack that is never negative, is at most a capacity. */
    private final class Knapsack {
        private final double[] at;
        private final List<Integral> integrals = new ArrayList<>();
        private final Map<Integer, Double> slack = new TreeMap<>();
        private double slackConstant;
        private double capacity;

        Knapsack(MPConstraintProto equation, int side, double[] at) {
            this.at = at;
            capacity = side * equation.getUpperBound();
            Map<Integer, Double> integers = new TreeMap<>();
            for (int i = 0; i < equation.getVarIndexCount(); i++) {
                int column = equation.getVarIndex(i);
                if (columns.get(column).getIsInteger()) {
                    integers.merge(column, side * equation.getCoefficient(i), Double::sum);
                } else {
                    substitute(column, side * equation.getCoefficient(i), integers);
                }
            }
            integers.forEach((column, coefficient) -> {
                MPVariableProto variable = columns.get(column);
                int direction = at[column] > variable.getUpperBound() - LinearModel.WHOLE ? -1 : 1;
                double bound = direction < 0 ? variable.getUpperBound() : variable.getLowerBound();
                capacity -= coefficient * bound;
                integrals.add(new Integral(column, bound, direction, direction * coefficient));
            });
        }

        /** Puts a continuous column at its nearer bound. Its distance from there joins the slack, or is dropped. */
        private void substitute(int column, double coefficient, Map<Integer, Double> integers) {
            MPVariableProto variable = columns.get(column);
            int on = switches[column];
            double nearerTop = 2 * at[column] - variable.getLowerBound() - (on < 0 ? variable.getUpperBound() : at[on]);
            boolean top = Math.abs(nearerTop) < NEGLIGIBLE ? coefficient < 0 : nearerTop > 0;
            boolean kept = top == (coefficient > 0);
            if (kept) {
                slack.merge(column, -coefficient, Double::sum);
            }
            if (top && on >= 0) {
                integers.merge(on, coefficient, Double::sum);
                slack.merge(on, kept ? coefficient : 0, Double::sum);
            } else {
                double atBound = coefficient * (top ? variable.getUpperBound() : variable.getLowerBound());
                capacity -= atBound;
                slackConstant += kept ? atBound : 0;
            }
        }

        Optional<MPConstraintProto> cut() {
            double slackValue = slackConstant
                    + slack.entrySet().stream()
                            .mapToDouble(term -> term.getValue() * at[term.getKey()])
                            .sum();
            return integrals.stream()
                    .filter(each -> fractional(at[each.column()]))
                    .map(each -> Math.abs(each.coefficient()))
                    .distinct()
                    .filter(divisor -> divisor > LEAST_DIVISOR
                            && remainder(divisor) > LEAST_FRACTION
                            && remainder(divisor) < 1 - LEAST_FRACTION
                            && violation(divisor, slackValue) > LEAST_VIOLATION)
                    .max(Comparator.comparingDouble(divisor -> violation(divisor, slackValue)))
                    .flatMap(this::row);
        }

        private double remainder(double divisor) {
            return capacity / divisor - Math.floor(capacity / divisor);
        }

        private double rounded(Integral term, double divisor) {
            double scaled = term.coefficient() / divisor;
            return Math.floor(scaled)
                    + Math.max(0, scaled - Math.floor(scaled) - remainder(divisor)) / (1 - remainder(divisor));
        }

        private double violation(double divisor, double slackValue) {
            double left = -slackValue / (divisor * (1 - remainder(divisor)));
            for (Integral term : integrals) {
                left += rounded(term, divisor) * term.direction() * (at[term.column()] - term.bound());
            }
            return left - Math.floor(capacity / divisor);
        }

        private Optional<MPConstraintProto> row(double divisor) {
            double perSlack = 1 / (divisor * (1 - remainder(divisor)));
            double most = Math.floor(capacity / divisor) + perSlack * slackConstant;
            Map<Integer, Double> terms = new TreeMap<>();
            slack.forEach((column, coefficient) -> terms.put(column, -perSlack * coefficient));
            for (Integral term : integrals) {
                double coefficient = rounded(term, divisor) * term.direction();
                terms.merge(term.column(), coefficient, Double::sum);
                most += coefficient * term.bound();
            }
            MPConstraintProto.Builder row = MPConstraintProto.newBuilder().setLowerBound(Double.NEGATIVE_INFINITY);
            for (Map.Entry<Integer, Double> term : terms.entrySet()) {
                MPVariableProto variable = columns.get(term.getKey());
                double coefficient = term.getValue();
                if (Math.abs(coefficient) > NEGLIGIBLE) {
                    row.addVarIndex(term.getKey()).addCoefficient(coefficient);
                } else if (coefficient != 0) {
                    most -= coefficient * (coefficient > 0 ? variable.getLowerBound() : variable.getUpperBound());
                }
            }
            return Double.isFinite(most) ? Optional.of(row.setUpperBound(most).build()) : Optional.empty();
        }
    }
}
