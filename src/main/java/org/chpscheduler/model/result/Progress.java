package org.chpscheduler.model.result;

import org.chpscheduler.model.schema.Doc;
import org.jspecify.annotations.Nullable;

@Doc("How far the search has come.")
public record Progress(
        @Doc("The cost of the best audited schedule so far, money.") @Nullable
        Double totalCost,

        @Doc("No schedule costs less than this, money.") @Nullable
        Double bound,

        @Doc("(totalCost − bound) / max(|totalCost|, 1), a fraction.") @Nullable
        Double gap) {

    public static final Progress NONE = new Progress(null, null, null);

    public static double gapBetween(double cost, double bound) {
        return Math.max(0, cost - bound) / Math.max(Math.abs(cost), 1);
    }
}
