package org.chpscheduler.planning;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.Arrays;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;

/** Hands the whole model to one solver. */
final class PlainSearch implements MilpSolver.Observer {
    /** Polishing may run this long past the budget. */
    private static final double POLISH_SECONDS = 1;

    private final Formulation formulation;
    private final Standing standing;
    private final Route route;
    private final double gap;
    private final Budget budget;
    private double[] latest = new double[0];

    PlainSearch(Formulation formulation, Standing standing, Route route, double gap, Budget budget) {
        this.formulation = formulation;
        this.standing = standing;
        this.route = route;
        this.gap = gap;
        this.budget = budget;
    }

    MilpSolver.Ending run() throws SolverException {
        MPModelProto model = formulation.model().minimising(standing.objective());
        Candidate known = standing.best();
        double[] start =
                known == null || known.solution().length != model.getVariableCount() ? new double[0] : known.solution();
        MilpSolver.Ending ending = route.solver()
                .solve(model, new MilpSolver.Settings(gap, budget.seconds(), route.presolve(), start), this);
        if (latest.length > 0) {
            polish(model);
        }
        return ending;
    }

    /**
     * A solver takes 0.000001 for "off", which lets a large unit leak kilowatts. Solving again with every choice
     * held at its whole value removes that, and gives the best dispatch for those choices.
     */
    private void polish(MPModelProto model) throws SolverException {
        Budget extra = budget.orAtLeast(POLISH_SECONDS);
        double[] polished = route.solve(LinearModel.withChoicesHeld(model, latest), 0, new double[0], extra, extra)
                .solution();
        if (polished.length > 0) {
            standing.offer(
                    formulation,
                    polished,
                    Standing.noise(standing.value()),
                    route.solver().name());
        }
    }

    @Override
    public void found(double[] solution) {
        if (!Arrays.equals(solution, latest)) {
            latest = solution;
            standing.offer(formulation, solution, 0, route.solver().name());
        }
    }

    @Override
    public void bounded(double proven) {
        standing.raiseBound(proven);
    }

    @Override
    public boolean stopRequested() {
        return budget.spent();
    }
}
