package org.chpscheduler.planning.search.tree;

import java.util.concurrent.atomic.AtomicBoolean;
import org.chpscheduler.milp.Fixings;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.Incumbent;
import org.chpscheduler.planning.search.SearchState;
import org.chpscheduler.planning.search.heuristics.SubMip;

/** Has HiGHS's own branch and cut search the model for anything below the cutoff. */
public final class Proof {
    private Proof() {}

    /** {@code fixed} holds for every solution below the present cutoff, and the cutoff only falls. */
    public static MilpSolver.Ending of(Fixings fixed, SearchState state) throws SolverException {
        Incumbent incumbent = state.incumbent();
        boolean presolve = true;
        while (!state.budget().spent()) {
            double cutoff = incumbent.cutoff();
            boolean known = Double.isFinite(cutoff);
            double boundBefore = incumbent.bound();
            AtomicBoolean relaxationSolved = new AtomicBoolean();
            SubMip proof = new SubMip(state, fixed, bound -> {
                relaxationSolved.compareAndSet(false, bound >= boundBefore - Incumbent.noise(boundBefore));
                incumbent.raiseBound(Math.min(cutoff, bound));
            });
            MilpSolver.Ending ending = proof.run(
                    known ? Highs.Aim.PROVE : Highs.Aim.ALL_ROUND,
                    state.formulation().problem().request().options().gap(),
                    cutoff,
                    presolve);
            if (ending == MilpSolver.Ending.INFEASIBLE && known) {
                if (relaxationSolved.get() || !presolve) {
                    incumbent.raiseBound(cutoff);
                    return MilpSolver.Ending.OPTIMAL;
                }
                presolve = false; // it has called feasible models infeasible, so its word alone is no proof
            } else if (ending != MilpSolver.Ending.STOPPED) {
                return ending;
            }
        }
        return MilpSolver.Ending.STOPPED;
    }
}
