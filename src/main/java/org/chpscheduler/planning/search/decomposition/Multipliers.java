package org.chpscheduler.planning.search.decomposition;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.result.Rule;

/**
 * Prices on the rows that a plan's scenarios share. With each row's excess charged at its price in place of the row, the
 * scenarios fall apart, and at any prices their optima sum to a bound: Lagrangian relaxation.
 */
final class Multipliers {
    /** The weight of earlier rounds in the solution that a step follows, which keeps the prices from swinging. */
    private static final double MEMORY = 0.5;

    private static final int PASSES = 300;

    private final List<MPConstraintProto> rows;
    private final int[] places;
    private final double[] prices;
    private double[] mean = new double[0];
    /** Of the last step, in money for each MW squared. */
    private double length = 1e-3;

    /** All 0 at first. The rows of the risk, whose variables belong to no scenario, are left out. */
    Multipliers(MPModelProto model, int columnsOfScenarios) {
        places = IntStream.range(0, model.getConstraintCount())
                .filter(r -> model.getConstraint(r).getName().equals(Rule.SHARED.label())
                        && model.getConstraint(r).getVarIndexList().stream()
                                .allMatch(column -> column < columnsOfScenarios))
                .toArray();
        rows = Arrays.stream(places).mapToObj(model::getConstraint).toList();
        prices = new double[places.length];
    }

    /** From the dual value of every row of the model. */
    void take(double[] duals) {
        Arrays.setAll(prices, r -> Double.isFinite(duals[places[r]]) ? allowed(r, -duals[places[r]]) : 0);
    }

    /** The charge on the columns from one up to, and without, another, which count from 1 in their own model. */
    Expr charge(int from, int to) {
        List<Expr> terms = new ArrayList<>();
        for (int r = 0; r < prices.length; r++) {
            MPConstraintProto row = rows.get(r);
            for (int i = 0; i < row.getVarIndexCount(); i++) {
                if (row.getVarIndex(i) >= from && row.getVarIndex(i) < to) {
                    terms.add(Expr.variable(row.getVarIndex(i) - from + 1).times(prices[r] * row.getCoefficient(i)));
                }
            }
        }
        return Expr.sum(terms);
    }

    /** The part of the charges that depends on no column. */
    double constant() {
        return -IntStream.range(0, prices.length)
                .mapToDouble(r -> prices[r] * rows.get(r).getUpperBound())
                .sum();
    }

    /**
     * A subgradient step from the scenarios' own optima, so long that it would raise the bound by about {@code rise} if they
     * stayed optimal. It moves the charge on each column by its distance from the nearest point that keeps the rows, as progressive
     * hedging does: along a chain of ordered positions, steps row by row would pass a price on by one scenario a round.
     */
    void step(double[] solution, double rise) {
        double[] earlier = mean.length == 0 ? solution : mean;
        mean = IntStream.range(0, solution.length)
                .mapToDouble(c -> MEMORY * earlier[c] + (1 - MEMORY) * solution[c])
                .toArray();
        double[] trial = projected(mean);
        double[] moved = new double[mean.length];
        IntStream.range(0, prices.length).forEach(r -> add(r, (trial[r] - prices[r]) / length, moved));
        double square = Arrays.stream(moved).map(each -> each * each).sum();
        if (square > LinearModel.WHOLE && rise > 0) {
            length = rise / square;
        }
        System.arraycopy(projected(mean), 0, prices, 0, prices.length);
    }

    private void add(int r, double times, double[] byColumn) {
        MPConstraintProto row = rows.get(r);
        for (int i = 0; i < row.getVarIndexCount(); i++) {
            byColumn[row.getVarIndex(i)] += times * row.getCoefficient(i);
        }
    }

    /** The prices whose charges lie nearest to the present ones plus {@code length} times a solution, by Hildreth's method. */
    private double[] projected(double[] solution) {
        double[] next = prices.clone();
        double[] left = Arrays.stream(solution).map(value -> length * value).toArray();
        for (int pass = 0; pass < PASSES; pass++) {
            for (int r = 0; r < next.length; r++) {
                MPConstraintProto row = rows.get(r);
                double excess = -length * row.getUpperBound();
                double square = 0;
                for (int i = 0; i < row.getVarIndexCount(); i++) {
                    excess += row.getCoefficient(i) * left[row.getVarIndex(i)];
                    square += row.getCoefficient(i) * row.getCoefficient(i);
                }
                double change = square == 0 ? 0 : allowed(r, next[r] + excess / square) - next[r];
                next[r] += change;
                add(r, -change, left);
            }
        }
        return next;
    }

    /** An inequality's price is never negative. */
    private double allowed(int r, double price) {
        return Double.isFinite(rows.get(r).getLowerBound()) ? price : Math.max(0, price);
    }
}
