package org.chpscheduler.planning.search;

import java.util.List;
import org.chpscheduler.milp.MilpSolver;

/** The setups in the order in which a job turns to them. Where a solver was {@code chosen} by name, the other only checks a claim of infeasibility. */
public record Fallbacks(List<SolverSetup> setups, boolean chosen) {
    public static Fallbacks of(MilpSolver first, MilpSolver other, boolean chosen) {
        return new Fallbacks(
                List.of(
                        new SolverSetup(first, true),
                        new SolverSetup(other, true),
                        new SolverSetup(first, false),
                        new SolverSetup(other, false)),
                chosen);
    }

    public List<MilpSolver> solvers() {
        return setups.stream().map(SolverSetup::solver).distinct().toList();
    }

    boolean allows(SolverSetup setup, boolean infeasibilityClaimed) {
        return !chosen
                || infeasibilityClaimed
                || setup.solver().equals(setups.get(0).solver());
    }
}
