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
        Double gap,

        @Doc("With `rolling`: the periods that are done and stored.") @Nullable
        Integer periodsDone,

        @Doc("With `rolling`: the periods of the whole horizon.") @Nullable
        Integer periods) {

    public static final Progress NONE = new Progress(null, null, null);

    public Progress(@Nullable Double totalCost, @Nullable Double bound, @Nullable Double gap) {
        this(totalCost, bound, gap, null, null);
    }

    public static double gapBetween(double cost, double bound) {
        return Math.max(0, cost - bound) / Math.max(Math.abs(cost), 1);
    }
}
