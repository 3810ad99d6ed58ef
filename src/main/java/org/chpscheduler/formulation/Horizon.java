package org.chpscheduler.formulation;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Problem;
import org.jspecify.annotations.Nullable;

/** The periods of a problem, and what lies before the first. */
record Horizon(int periods, int stepMinutes, @Nullable InitialState initial) {
    /** Keeps 0.3 h / 0.1 h from being rounded up to four periods. */
    private static final double ROUNDING = 1e-9;

    static Horizon of(Problem problem) {
        return new Horizon(problem.periods(), problem.profile().minutesPerPeriod(), problem.initialState());
    }

    double dt() {
        return stepMinutes / 60.0;
    }

    boolean cyclic() {
        return initial == null;
    }

    /** A time in whole periods, rounded up and cut off at the horizon's length. */
    int periodsIn(double hours) {
        return (int) Math.max(0, Math.min(periods, Math.ceil(hours / dt() - ROUNDING)));
    }

    /** The value in period t, where t may lie beyond either end: the other end if the day is cyclic, else nothing. */
    Expr at(List<Expr> series, int t) {
        return cyclic() || (t >= 0 && t < periods) ? series.get(Math.floorMod(t, periods)) : Expr.ZERO;
    }

    List<Expr> series(IntFunction<Expr> value) {
        return IntStream.range(0, periods).mapToObj(value).toList();
    }
}
