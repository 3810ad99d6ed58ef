package org.chpscheduler.formulation.core;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.schema.Doubles;
import org.jspecify.annotations.Nullable;

/** The values of a model's variables, as a schedule states them. {@code duals} is empty until prices are found. */
@SuppressWarnings("ArrayRecordComponent")
public // never compared, and too long to box
record Solution(double[] values, double[] duals) {
    public double of(Expr quantity) {
        return Rounding.of(quantity.valueAt(values));
    }

    public List<Double> of(List<Expr> series) {
        return Doubles.of(series.size(), t -> of(series.get(t)));
    }

    public List<Double> positive(List<Expr> series) {
        return Doubles.of(series.size(), t -> Math.max(0, of(series.get(t))));
    }

    public List<Double> negative(List<Expr> series) {
        return Doubles.of(series.size(), t -> Math.max(0, -of(series.get(t))));
    }

    /** Null without duals. One more MWh that may itself go unserved never costs more than {@code cap}, whatever they say. */
    public @Nullable List<Double> prices(Horizon horizon, IntFunction<Load> load, IntToDoubleFunction cap) {
        return duals.length == 0
                ? null
                : Doubles.of(
                        horizon.periods(),
                        t -> Rounding.of(
                                Math.min(cap.applyAsDouble(t), load.apply(t).priceAt(duals) / horizon.dt())));
    }
}
