package org.chpscheduler.planning;

import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.Scip;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.planning.search.Fallbacks;
import org.chpscheduler.planning.search.Parameters;

/** The two solvers, what steers a search, and the order in which a job turns to the solvers. */
public record Solvers(MilpSolver highs, MilpSolver scip, Parameters parameters) {
    public static Solvers real() {
        return new Solvers(new Highs(), new Scip());
    }

    public Solvers(MilpSolver highs, MilpSolver scip) {
        this(
                highs,
                scip,
                Integer.getInteger("chp.solver.threads", Runtime.getRuntime().availableProcessors()));
    }

    public Solvers(MilpSolver highs, MilpSolver scip, int threads) {
        this(highs, scip, Parameters.of(threads));
    }

    /** {@code highsCrashed}: an earlier attempt at this job ended in a native crash. */
    public Fallbacks order(Options.Solver choice, boolean highsCrashed) {
        boolean scipFirst = choice == Options.Solver.SCIP || (choice == Options.Solver.AUTO && highsCrashed);
        return Fallbacks.of(scipFirst ? scip : highs, scipFirst ? highs : scip, choice != Options.Solver.AUTO);
    }
}
