package org.chpscheduler.planning.search.heuristics;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.function.DoubleConsumer;
import org.chpscheduler.milp.Fixings;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.Reduction;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.Incumbent;
import org.chpscheduler.planning.search.SearchState;

/** HiGHS's branch and cut on what some fixings leave of the model. Its solutions go to the incumbent. */
public final class SubMip implements MilpSolver.Observer {
    private final SearchState state;
    private final int rows;
    private final Reduction part;
    private final DoubleConsumer bounds;
    private double[] refused = new double[0];
    private double told = Double.POSITIVE_INFINITY;
    private boolean outdated;

    /** {@code bounds} hears what no solution under the fixings is cheaper than. */
    public SubMip(SearchState state, Fixings fixed, DoubleConsumer bounds) {
        this.state = state;
        MPModelProto whole =
                state.formulation().model().minimising(state.incumbent().objective());
        this.rows = whole.getConstraintCount();
        this.part = new Reduction(whole, fixed);
        this.bounds = bounds;
    }

    /** Ends as STOPPED also where it turned out to lack a line limit. */
    public MilpSolver.Ending run(Highs.Aim aim, double gap, double cutoff, boolean presolve) throws SolverException {
        if (part.infeasible()) {
            return MilpSolver.Ending.INFEASIBLE;
        }
        double[] start = aim == Highs.Aim.PROVE ? new double[0] : part.shrink(state.best());
        told = state.incumbent().value();
        MilpSolver.Ending ending = state.highs()
                .solve(
                        part.model(),
                        new MilpSolver.Settings(gap, state.budget().seconds(), presolve, start),
                        aim,
                        cutoff,
                        this);
        if (refused.length > 0) {
            state.polish(refused);
        }
        return outdated ? MilpSolver.Ending.STOPPED : ending;
    }

    @Override
    public void found(double[] reduced) {
        double[] solution = part.expand(reduced);
        double value = state.incumbent().objective().valueAt(solution);
        told = Math.min(told, value);
        if (value < state.incumbent().value() - Incumbent.noise(value) / 100) {
            boolean overloads = state.formulation().addLimitsFor(solution);
            outdated |= overloads && state.formulation().model().rowCount() > rows;
            if (overloads || !state.incumbent().offer(state.formulation(), solution, state.highs())) {
                refused = solution;
            }
        }
    }

    @Override
    public double[] news() {
        if (state.incumbent().value() >= told) {
            return new double[0];
        }
        told = state.incumbent().value();
        return part.shrink(state.best());
    }

    @Override
    public void bounded(double bound) {
        bounds.accept(bound);
    }

    @Override
    public boolean stopRequested() {
        return outdated || state.budget().spent();
    }
}
