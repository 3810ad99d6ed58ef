package org.chpscheduler.planning;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.function.DoubleConsumer;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.Reduction;
import org.chpscheduler.milp.SolverException;

/** HiGHS's branch and cut on what some fixings leave of the model. Its solutions go to the standing. */
final class PartSearch implements MilpSolver.Observer {
    private final Workbench bench;
    private final int rows;
    private final Reduction part;
    private final DoubleConsumer bounds;
    private double[] refused = new double[0];
    private double told = Double.POSITIVE_INFINITY;
    private boolean outdated;

    /** {@code bounds} hears what no solution under the fixings is cheaper than. */
    PartSearch(Workbench bench, double[] fixed, DoubleConsumer bounds) {
        this.bench = bench;
        MPModelProto whole =
                bench.formulation().model().minimising(bench.standing().objective());
        this.rows = whole.getConstraintCount();
        this.part = new Reduction(whole, fixed);
        this.bounds = bounds;
    }

    /** Ends as STOPPED also where it turned out to lack a line limit. */
    MilpSolver.Ending run(Highs.Aim aim, double gap, double cutoff, boolean presolve) throws SolverException {
        if (part.infeasible()) {
            return MilpSolver.Ending.INFEASIBLE;
        }
        double[] start = aim == Highs.Aim.PROVE ? new double[0] : part.shrink(bench.best());
        told = bench.standing().value();
        MilpSolver.Ending ending = bench.highs()
                .solve(
                        part.model(),
                        new MilpSolver.Settings(gap, bench.budget().seconds(), presolve, start),
                        aim,
                        cutoff,
                        this);
        if (refused.length > 0) {
            bench.within(bench.budget().orAtLeast(TunedSearch.SETTLE_SECONDS)).settle(refused);
        }
        return outdated ? MilpSolver.Ending.STOPPED : ending;
    }

    @Override
    public void found(double[] reduced) {
        double[] solution = part.expand(reduced);
        double value = bench.standing().objective().valueAt(solution);
        told = Math.min(told, value);
        if (value < bench.standing().value() - Standing.noise(value) / 100
                && !bench.standing()
                        .offer(bench.formulation(), solution, 0, bench.highs().name())) {
            refused = solution;
            outdated |= bench.formulation().addLimitsFor(solution)
                    && bench.formulation().model().rowCount() > rows;
        }
    }

    @Override
    public double[] news() {
        if (bench.standing().value() >= told) {
            return new double[0];
        }
        told = bench.standing().value();
        return part.shrink(bench.best());
    }

    @Override
    public void bounded(double bound) {
        bounds.accept(bound);
    }

    @Override
    public boolean stopRequested() {
        return outdated || bench.budget().spent();
    }
}
