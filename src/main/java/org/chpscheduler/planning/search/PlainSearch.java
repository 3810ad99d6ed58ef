package org.chpscheduler.planning.search;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.Arrays;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;

/** Hands the whole model to one solver, and again where a solution shows that it lacks a line limit. */
final class PlainSearch implements MilpSolver.Observer {
    private final Formulation formulation;
    private final Incumbent incumbent;
    private final SolverSetup setup;
    private final Budget budget;
    private double[] latest = new double[0];
    private volatile boolean outdated;

    PlainSearch(Formulation formulation, Incumbent incumbent, SolverSetup setup, Budget budget) {
        this.formulation = formulation;
        this.incumbent = incumbent;
        this.setup = setup;
        this.budget = budget.until(incumbent::closed);
    }

    MilpSolver.Ending run() throws SolverException {
        MilpSolver.Ending ending;
        do {
            outdated = false;
            MPModelProto model = formulation.model().minimising(incumbent.objective());
            Candidate known = incumbent.best();
            double[] start = known == null || known.solution().length != model.getVariableCount()
                    ? new double[0]
                    : known.solution();
            ending = setup.solver()
                    .solve(
                            model,
                            new MilpSolver.Settings(
                                    formulation.problem().request().options().gap(),
                                    budget.seconds(),
                                    setup.presolve(),
                                    start),
                            this);
            if (latest.length > 0) {
                incumbent.offerPolished(formulation, latest, setup.solver(), budget);
            }
        } while (outdated && !budget.spent());
        return outdated ? MilpSolver.Ending.STOPPED : ending;
    }

    @Override
    public void found(double[] solution) {
        if (!Arrays.equals(solution, latest)) {
            latest = solution;
            int rows = formulation.model().rowCount();
            formulation.addLimitsFor(solution);
            outdated = outdated || formulation.model().rowCount() > rows;
            incumbent.offer(formulation, solution, setup.solver());
        }
    }

    @Override
    public void bounded(double proven) {
        incumbent.raiseBound(proven);
    }

    @Override
    public boolean stopRequested() {
        return outdated || budget.spent();
    }
}
