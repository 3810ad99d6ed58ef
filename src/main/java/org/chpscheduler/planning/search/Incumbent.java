package org.chpscheduler.planning.search;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.chpscheduler.audit.PlanAudit;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.planning.search.relaxation.Polishing;
import org.jspecify.annotations.Nullable;

/**
 * The best solution and the bound of one objective, shared by all threads that work on it or watch it. A solution counts
 * only once it has passed the audit.
 */
public final class Incumbent {
    /** Two values of an objective that differ by less than this, relative to their size, are one. */
    static final double NOISE = 1e-6;

    private final Expr objective;
    private final double plainBound;
    private final DoubleUnaryOperator gapAt;
    private final Statistics statistics;
    private volatile @Nullable Candidate best;
    private volatile double value;
    private volatile double bound;
    private volatile String rejection = "";

    /** {@code gapAt}: how far above the bound a value may be and count as optimal. */
    public Incumbent(
            Expr objective,
            double plainBound,
            DoubleUnaryOperator gapAt,
            @Nullable Candidate start,
            Statistics statistics) {
        this.statistics = statistics;
        this.objective = objective;
        this.plainBound = plainBound;
        this.gapAt = gapAt;
        bound = plainBound;
        best = start;
        value = start == null ? Double.POSITIVE_INFINITY : objective.valueAt(start.solution());
    }

    public static double noise(double value) {
        return NOISE * Math.max(1, Math.abs(value));
    }

    public Expr objective() {
        return objective;
    }

    public Statistics statistics() {
        return statistics;
    }

    public @Nullable Candidate best() {
        return best;
    }

    /** The objective's value at the best solution; infinite without one. */
    public double value() {
        return value;
    }

    public double bound() {
        return bound;
    }

    /** Whether an audited solution lies below the bound, which is a fault of whatever gave that. */
    public boolean refuted() {
        double now = value;
        return bound > now + noise(now);
    }

    /** The bound to show. */
    public synchronized double believedBound() {
        return refuted() ? plainBound : bound;
    }

    /** Why the audit last refused a solution, as the end of a sentence; empty if it refused none. */
    String rejection() {
        return rejection;
    }

    /** A solution that costs this much or more need not be looked for: without one below it, the gap is closed. */
    public double cutoff() {
        double now = value;
        return Double.isFinite(now) ? now - Math.max(gapAt.applyAsDouble(now) - noise(now) / 10, noise(now) / 10) : now;
    }

    /** {@code allowance} is relative. */
    boolean closedWithin(double allowance) {
        double now = value;
        return Double.isFinite(now) && now - bound <= gapAt.applyAsDouble(now) + allowance * Math.max(1, Math.abs(now));
    }

    public boolean closed() {
        return closedWithin(NOISE / 5);
    }

    public synchronized void raiseBound(double proven) {
        if (Double.isFinite(proven) && proven > bound) {
            statistics.raised(proven - bound);
            bound = proven;
        }
    }

    /** For a solver that is no longer believed. */
    synchronized void forgetBound() {
        bound = plainBound;
        rejection = "";
    }

    /** Takes a solution that is better than the best. False if the audit refuses it. */
    public boolean offer(Formulation formulation, double[] found, MilpSolver solver) {
        return offer(formulation, found, solver, false);
    }

    /** Offers a solution as {@link Polishing} leaves it, which also takes the place of one that is better only by noise. */
    void offerPolished(Formulation formulation, double[] found, MilpSolver solver, Budget budget)
            throws SolverException {
        Polishing.of(found, formulation, objective, solver, budget)
                .ifPresent(polished -> offer(formulation, polished, solver, true));
    }

    private boolean offer(Formulation formulation, double[] found, MilpSolver solver, boolean polished) {
        double[] solution = formulation.model().tidy(found);
        double offered = objective.valueAt(solution);
        if (!improves(offered, polished)) {
            return true;
        }
        List<Schedule> schedules = formulation.read(solution);
        PlanAudit audit = PlanAudit.of(formulation.problem(), schedules);
        if (!audit.violations().isEmpty()) {
            Finding first = audit.violations().get(0);
            rejection = "; the audit refused one under the rule " + first.rule() + " (" + first.element() + ", period "
                    + first.period() + ": " + first.detail() + ")";
            return false;
        }
        List<Schedule> audited = IntStream.range(0, schedules.size())
                .mapToObj(s -> Copy.of(schedules.get(s))
                        .set(Schedule::overloads)
                        .to(audit.scenarios().get(s).completed().overloads())
                        .build())
                .toList();
        synchronized (this) {
            if (improves(offered, polished)) {
                best = new Candidate(solution, audited, solver.name(), polished);
                statistics.found(Math.max(0, value - offered));
                value = offered;
            }
        }
        return true;
    }

    private boolean improves(double offered, boolean polished) {
        Candidate known = best;
        return offered < (polished && known != null && !known.polished() ? value + noise(value) / 100 : value);
    }
}
