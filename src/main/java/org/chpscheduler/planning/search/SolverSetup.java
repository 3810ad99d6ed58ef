package org.chpscheduler.planning.search;

import static java.util.Objects.requireNonNull;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.concurrent.atomic.AtomicReference;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;

/** A solver, with or without its presolve. */
public record SolverSetup(MilpSolver solver, boolean presolve) {

    /** Solves until {@code share} is spent, or, while there is no solution, until {@code budget} is. */
    public Answer solve(MPModelProto model, double gap, double[] start, Budget share, Budget budget)
            throws SolverException {
        AtomicReference<double[]> best = new AtomicReference<>(new double[0]);
        MilpSolver.Ending ending = solver.solve(
                model, new MilpSolver.Settings(gap, budget.seconds(), presolve, start), new MilpSolver.Observer() {
                    @Override
                    public void found(double[] solution) {
                        best.set(solution);
                    }

                    @Override
                    public void bounded(double bound) {}

                    @Override
                    public boolean stopRequested() {
                        return (requireNonNull(best.get()).length == 0 ? budget : share).spent();
                    }
                });
        return new Answer(ending, requireNonNull(best.get()));
    }

    @Override
    public String toString() {
        return solver.name() + (presolve ? "" : " without presolve");
    }
}
