package org.chpscheduler.planning;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Finding;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Minimises one objective, turning to the next route when one fails. Nothing that a solver says is taken on trust: a
 * solution counts once audited, a bound while no audited solution lies below it, and infeasibility when two routes
 * agree. Other threads may read {@link #best()} and {@link #bound()} while it runs.
 */
final class Stage {
    /** Two values of an objective that differ by less than this, relative to their size, are one. */
    static final double NOISE = 1e-6;

    /** A stage that is not the last leaves time for those after it, once it has a solution to hand on. */
    private static final double EARLY_STAGE_SHARE = 0.6;

    /** The first route that checks a claim of infeasibility leaves time for another. */
    private static final double SECOND_OPINION_SHARE = 0.5;

    /** Polishing may run this long past the budget. */
    private static final double POLISH_SECONDS = 1;

    enum Verdict {
        PROVEN,
        STOPPED,
        INFEASIBLE,
        FAILED
    }

    private final Problem problem;
    private final Formulation formulation;
    private final Expr objective;
    private final MPModelProto model;
    private final double plainBound;
    private final List<String> setbacks = new CopyOnWriteArrayList<>();
    private volatile @Nullable Candidate best;
    private volatile double bound;

    Stage(Problem problem, Formulation formulation, Expr objective, @Nullable Candidate start) {
        this.problem = problem;
        this.formulation = formulation;
        this.objective = objective;
        this.model = formulation.model().minimising(objective);
        this.plainBound = LinearModel.plainBound(model);
        this.bound = plainBound;
        this.best = start;
    }

    @Nullable
    Candidate best() {
        return best;
    }

    double bound() {
        return bound;
    }

    /** What went wrong on each route that was given up. */
    List<String> setbacks() {
        return List.copyOf(setbacks);
    }

    /** The objective's value at the best solution; infinite without one. */
    double value() {
        Candidate candidate = best;
        return candidate == null ? Double.POSITIVE_INFINITY : objective.valueAt(candidate.solution());
    }

    Verdict run(Solvers.Order order, Budget budget, boolean last) {
        Budget own = last ? budget : budget.share(EARLY_STAGE_SHARE);
        int claims = 0;
        for (Route route : order.routes()) {
            if (budget.spent()) {
                return Verdict.STOPPED;
            } else if (!order.allows(route, claims > 0)) {
                continue;
            }
            Budget forFirstSolution = claims > 0 && route.presolve() ? budget.share(SECOND_OPINION_SHARE) : budget;
            Search search = new Search(route, () -> (best == null ? forFirstSolution : own).spent());
            try {
                MilpSolver.Ending ending = search.run(budget);
                if (ending == MilpSolver.Ending.INFEASIBLE) {
                    setbacks.add(route + " called the problem infeasible");
                    if (best == null && ++claims == 2) {
                        return Verdict.INFEASIBLE;
                    }
                } else if (best == null) {
                    setbacks.add(route + " found no schedule" + search.rejection);
                } else if (bound > value() + noise(value())) {
                    setbacks.add(route + " gave a bound above the cost of a valid schedule");
                } else if (Progress.gapBetween(value(), bound)
                        <= problem.options().gap() + (ending == MilpSolver.Ending.OPTIMAL ? NOISE : 0)) {
                    return Verdict.PROVEN;
                } else if (ending == MilpSolver.Ending.STOPPED) {
                    return Verdict.STOPPED;
                } else {
                    setbacks.add(route + " did not prove its optimum" + search.rejection);
                }
            } catch (SolverException e) {
                setbacks.add(route + " failed: " + e.getMessage());
            }
            bound = plainBound;
        }
        return budget.spent() ? Verdict.STOPPED : Verdict.FAILED;
    }

    static double noise(double value) {
        return NOISE * Math.max(1, Math.abs(value));
    }

    /** One route's run. */
    private final class Search implements MilpSolver.Observer {
        private final Route route;
        private final BooleanSupplier over;
        private double[] latest = new double[0];
        private String rejection = "";

        Search(Route route, BooleanSupplier over) {
            this.route = route;
            this.over = over;
        }

        MilpSolver.Ending run(Budget budget) throws SolverException {
            Candidate start = best;
            MilpSolver.Settings settings = new MilpSolver.Settings(
                    problem.options().gap(),
                    budget.seconds(),
                    route.presolve(),
                    start == null ? new double[0] : start.solution());
            MilpSolver.Ending ending = route.solver().solve(model, settings, this);
            if (latest.length > 0) {
                polish(
                        budget.stopRequested().getAsBoolean()
                                ? POLISH_SECONDS
                                : Math.max(POLISH_SECONDS, budget.seconds()));
            }
            return ending;
        }

        /**
         * A solver takes 0.000001 for "off", which lets a large unit leak kilowatts. Solving again with every choice
         * held at its whole value removes that, and gives the best dispatch for those choices.
         */
        private void polish(double seconds) {
            MilpSolver.Observer polished = new MilpSolver.Observer() {
                @Override
                public void found(double[] solution) {
                    offer(solution, noise(value()));
                }

                @Override
                public void bounded(double ofTheseChoicesAlone) {}

                @Override
                public boolean stopRequested() {
                    return false;
                }
            };
            try {
                route.solver()
                        .solve(
                                LinearModel.withChoicesHeld(model, latest),
                                new MilpSolver.Settings(0, seconds, route.presolve(), new double[0]),
                                polished);
            } catch (SolverException e) {
                setbacks.add(route + " could not polish its schedule: " + e.getMessage());
            }
        }

        @Override
        public void found(double[] solution) {
            if (!Arrays.equals(solution, latest)) {
                latest = solution;
                offer(solution, 0);
            }
        }

        private void offer(double[] found, double allowance) {
            double[] solution = formulation.model().tidy(found);
            if (objective.valueAt(solution) > value() + allowance) {
                return;
            }
            Dispatch dispatch = formulation.read(solution);
            List<Finding> violations = Audit.violations(problem, dispatch);
            if (violations.isEmpty()) {
                best = new Candidate(solution, dispatch, route.solver().name());
            } else {
                Finding first = violations.get(0);
                rejection = "; the audit refused one under the rule " + first.rule() + " (" + first.element()
                        + ", period " + first.period() + ": " + first.detail() + ")";
            }
        }

        @Override
        public void bounded(double proven) {
            if (Double.isFinite(proven)) {
                bound = Math.max(plainBound, proven);
            }
        }

        @Override
        public boolean stopRequested() {
            return over.getAsBoolean();
        }
    }
}
