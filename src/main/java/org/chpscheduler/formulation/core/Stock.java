package org.chpscheduler.formulation.core;

import java.util.function.IntFunction;
import org.chpscheduler.milp.Expr;

/**
 * An amount that each period hands to the next, however long the horizon: a storage's level, or what a HORIZON constraint
 * has counted.
 *
 * @param more how one more of it at a period's end moves the model's rows
 */
public record Stock(String name, Expr first, IntFunction<Expr> change, IntFunction<Load> more) {
    public Expr after(int periods) {
        return first.plus(Expr.sum(0, periods, change));
    }

    /** What one more of it at this period's end adds to the cost. */
    public double priceAt(int t, double[] duals) {
        return more.apply(t).priceAt(duals);
    }
}
