package org.chpscheduler.planning;

import java.util.List;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Finding;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The best solution and the bound of one objective, shared by all threads that work on it or watch it. A solution counts
 * only once it has passed the audit.
 */
final class Standing {
    /** Two values of an objective that differ by less than this, relative to their size, are one. */
    static final double NOISE = 1e-6;

    private final Problem problem;
    private final Expr objective;
    private final double plainBound;
    private volatile @Nullable Candidate best;
    private volatile double value;
    private volatile double bound;
    private volatile String rejection = "";

    Standing(Problem problem, Expr objective, double plainBound, @Nullable Candidate start) {
        this.problem = problem;
        this.objective = objective;
        this.plainBound = plainBound;
        bound = plainBound;
        best = start;
        value = start == null ? Double.POSITIVE_INFINITY : objective.valueAt(start.solution());
    }

    static double noise(double value) {
        return NOISE * Math.max(1, Math.abs(value));
    }

    Expr objective() {
        return objective;
    }

    @Nullable
    Candidate best() {
        return best;
    }

    /** The objective's value at the best solution; infinite without one. */
    double value() {
        return value;
    }

    double bound() {
        return bound;
    }

    /** Why the audit last refused a solution, as the end of a sentence; empty if it refused none. */
    String rejection() {
        return rejection;
    }

    /** A solution that costs this much or more need not be looked for: without one below it, the gap is closed. */
    double cutoff() {
        double now = value;
        return Double.isFinite(now)
                ? now - Math.max(problem.options().gap() - NOISE / 10, NOISE / 10) * Math.max(1, Math.abs(now))
                : now;
    }

    boolean closedWithin(double allowance) {
        return best != null
                && Progress.gapBetween(value, bound) <= problem.options().gap() + allowance;
    }

    boolean closed() {
        return closedWithin(NOISE / 5);
    }

    synchronized void raiseBound(double proven) {
        if (Double.isFinite(proven) && proven > bound) {
            bound = proven;
        }
    }

    /** For a solver that is no longer believed. */
    synchronized void forgetBound() {
        bound = plainBound;
        rejection = "";
    }

    /** Takes a solution that is better than the best, or worse by at most {@code allowance}. False if the audit refuses it. */
    boolean offer(Formulation formulation, double[] found, double allowance, String solver) {
        double[] solution = formulation.model().tidy(found);
        double offered = objective.valueAt(solution);
        if (offered >= value + allowance) {
            return true;
        }
        Dispatch dispatch = formulation.read(solution);
        List<Finding> violations = Audit.violations(problem, dispatch);
        if (!violations.isEmpty()) {
            Finding first = violations.get(0);
            rejection = "; the audit refused one under the rule " + first.rule() + " (" + first.element() + ", period "
                    + first.period() + ": " + first.detail() + ")";
            return false;
        }
        synchronized (this) {
            if (offered < value + allowance) {
                best = new Candidate(solution, dispatch, solver);
                value = offered;
            }
        }
        return true;
    }
}
