package org.chpscheduler.model.profile;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A figure in each period: constant, unless a series of the profile says otherwise. */
public record Figure(@Nullable List<? extends @Nullable Double> series, double otherwise) {
    /** 0 where neither the series nor the element gives one. */
    public static Figure of(@Nullable List<? extends @Nullable Double> series, @Nullable Double own) {
        return new Figure(series, requireNonNullElse(own, 0.0));
    }

    /** Infinite where neither gives one. */
    public static Figure limit(@Nullable List<? extends @Nullable Double> series, @Nullable Double own) {
        return new Figure(series, requireNonNullElse(own, Double.POSITIVE_INFINITY));
    }

    public double at(int t) {
        Double value = series == null ? null : series.get(t);
        return value == null ? otherwise : value;
    }

    /** Whether the series has a value in this period. */
    public boolean givenAt(int t) {
        return series != null && series.get(t) != null;
    }
}
