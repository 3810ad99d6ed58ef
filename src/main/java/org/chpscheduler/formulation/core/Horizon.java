package org.chpscheduler.formulation.core;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** The periods of a problem, and what lies before the first. */
public record Horizon(
        int periods, int stepMinutes, Clock clock, @Nullable InitialState initial) {
    /** Keeps 0.3 h / 0.1 h from being rounded up to four periods. */
    private static final double ROUNDING = 1e-9;

    /** Periods. A longer moving sum gets a variable, so that the model grows with the horizon alone. */
    public static final int LONGEST_SUM = 48;

    static Horizon of(Problem problem) {
        return new Horizon(
                problem.periods(),
                problem.profile().minutesPerPeriod(),
                Clock.of(problem.profile()),
                problem.initialState());
    }

    public double dt() {
        return stepMinutes / 60.0;
    }

    public boolean cyclic() {
        return initial == null;
    }

    /** A time in whole periods, rounded up and cut off at the horizon's length. */
    public int periodsIn(double hours) {
        return (int) Math.max(0, Math.min(periods, Math.ceil(hours / dt() - ROUNDING)));
    }

    /** The value in period t, where t may lie beyond either end: the other end if the day is cyclic, else nothing. */
    public Expr at(List<Expr> series, int t) {
        return cyclic() || (t >= 0 && t < periods) ? series.get(Math.floorMod(t, periods)) : Expr.ZERO;
    }

    public List<Expr> series(IntFunction<Expr> value) {
        Permit.check();
        return IntStream.range(0, periods).mapToObj(value).toList();
    }

    public List<Expr> zeros() {
        return Collections.nCopies(periods, Expr.ZERO);
    }

    /** For each period, the sum of a series that is never negative, from {@code from} periods ago up to, and without, {@code to}. */
    public List<Expr> movingSums(List<Expr> series, int from, int to, LinearModel model, Rule rule) {
        IntFunction<Expr> written = t -> Expr.sum(from, to, ago -> at(series, t - ago));
        if (to - from <= LONGEST_SUM) {
            return series(written);
        }
        List<Expr> sums = series(t -> model.continuous(0, to - from));
        for (int t = 0; t < periods; t++) {
            model.equal(
                    rule.label(),
                    sums.get(t),
                    t == 0
                            ? written.apply(0)
                            : sums.get(t - 1).plus(at(series, t - from)).minus(at(series, t - to)));
        }
        return sums;
    }
}
