package org.chpscheduler.planning.search;

import java.util.function.Consumer;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.tree.Tree;

/** The search that HiGHS does not make by itself. The calling thread is the {@link Prover}, and each further one an {@link Improver}. */
public final class TunedSearch {
    private TunedSearch() {}

    /** It goes on without an improver that fails, and tells {@code failures}. */
    public static MilpSolver.Ending run(SearchState begun, Consumer<Exception> failures) throws SolverException {
        Incumbent incumbent = begun.incumbent();
        MilpSolver.Ending ending;
        try (HelperThreads helpers = new HelperThreads(failures)) {
            SearchState state = begun.within(helpers.limiting(begun.budget().until(incumbent::closed)));
            Tree tree = Tree.ofWhole(state);
            Handover handover = new Handover();
            int improvers = state.parameters().threads() - 1;
            for (int i = 0; i < improvers; i++) {
                helpers.start(new Improver(state, tree, handover, i)::run);
            }
            ending = new Prover(state, tree, handover, new Improver(state, tree, handover, improvers)).run();
        }
        Candidate best = incumbent.best();
        if (best != null && !best.polished()) {
            begun.during(Step.POLISHING, () -> begun.polish(begun.best()));
        }
        return incumbent.closed() ? MilpSolver.Ending.OPTIMAL : ending;
    }
}
