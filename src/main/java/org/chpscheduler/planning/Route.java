package org.chpscheduler.planning;

import org.chpscheduler.milp.MilpSolver;

/** One way to solve a model. */
record Route(MilpSolver solver, boolean presolve) {
    @Override
    public String toString() {
        return solver.name() + (presolve ? "" : " without presolve");
    }
}
