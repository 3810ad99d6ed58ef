package org.chpscheduler.planning.search;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.heuristics.Decommitment;
import org.chpscheduler.planning.search.heuristics.Diving;
import org.chpscheduler.planning.search.heuristics.NeighbourhoodSearch;
import org.chpscheduler.planning.search.heuristics.RoughStart;
import org.chpscheduler.planning.search.relaxation.Probing;
import org.chpscheduler.planning.search.relaxation.Relaxation;
import org.chpscheduler.planning.search.tree.BranchAndCut;
import org.chpscheduler.planning.search.tree.Proof;
import org.chpscheduler.planning.search.tree.Tree;

/**
 * The search that HiGHS does not make by itself. The calling thread works on the bound: it solves the relaxation, branches
 * on counts for as long as that pays, or dives where it cannot, and then proves what choices it can and hands the rest to
 * HiGHS. Each further thread looks for schedules, and branches when it finds none.
 */
public final class TunedSearch {
    /** From this many rows on, a first schedule does not wait for the relaxation. */
    private static final int ROUGH_START_ROWS = 20_000;

    private static final int ROUNDS_OF_CUTS = 10;
    /** The most of the time left that the dive, and then probing, may take. */
    private static final double DIVE_SHARE = 0.5;

    private static final double PROBING_SHARE = 0.1;
    /** HiGHS needs minutes to better the bound of a very large model, and a single thread must find its schedules first. */
    private static final double SCHEDULES_FIRST_SHARE = 0.5;
    /** A single thread turns to HiGHS after this many neighbourhoods in a row held nothing better. */
    private static final int PATIENCE = 4;
    /** For each such neighbourhood, the tree gets this share of the time that the last one took. */
    private static final double TREE_TURN = 0.5;

    private static final int FIRST_LOOK_NODES = 64;

    private final HelperThreads helpers = new HelperThreads();
    private final SearchState state;
    private final Incumbent incumbent;
    private final Budget budget;
    private final int threads;
    private final Tree tree;
    private final CompletableFuture<Optional<Root>> solvedRoot = new CompletableFuture<>();
    /** The first helper has ended its dives, or itself. */
    private volatile boolean dived;

    /** The relaxation's solution. It has a basis only where the helpers are to branch from it. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and too long to box
    private record Root(double[] solution, byte[] basis) {}

    public TunedSearch(Formulation formulation, Incumbent incumbent, Highs highs, int threads, Budget budget) {
        this.threads = threads;
        this.incumbent = incumbent;
        this.budget = budget;
        state = SearchState.of(formulation, incumbent, highs, helpers.limiting(budget.until(incumbent::closed)));
        tree = Tree.ofWhole(state);
    }

    public MilpSolver.Ending run() throws SolverException {
        MilpSolver.Ending ending;
        try (helpers) {
            IntStream.range(0, threads - 1)
                    .forEach(helper -> helpers.start(() -> {
                        try {
                            help(helper);
                        } finally {
                            if (helper == 0) {
                                dived = true;
                            }
                        }
                    }));
            ending = Proof.of(lead(), state);
        }
        Candidate best = incumbent.best();
        if (best != null && !best.polished()) {
            state.within(budget).polish(state.best());
        }
        return incumbent.closed() ? MilpSolver.Ending.OPTIMAL : ending;
    }

    /** Gives fixings that every solution below the cutoff has. */
    private double[] lead() throws SolverException {
        try (Relaxation root = new Relaxation(state, state.nothingFixed(), true)) {
            if (threads == 1) {
                startRoughly();
            }
            boolean branching = !root.interior() && tree.pays();
            if (root.solveWithCuts(Double.POSITIVE_INFINITY, branching ? ROUNDS_OF_CUTS : 0) != Simplex.Status.SOLVED) {
                return state.nothingFixed();
            }
            incumbent.raiseBound(root.bound());
            double[] relaxed = root.solution();
            if (root.interior()) {
                callHelpers(relaxed, new byte[0]);
                Budget forSchedules = state.budget().share(SCHEDULES_FIRST_SHARE);
                Diving.fromInterior(relaxed, state.within(state.budget().share(DIVE_SHARE)));
                neighbourhoods(relaxed, threads - 1, state.budget()).run(forSchedules);
                return state.nothingFixed();
            }
            if (branching || threads == 1) {
                byte[] basis = root.basis();
                callHelpers(relaxed, basis);
                branch(root);
                tree.giveUp();
                root.startFrom(basis);
            } else {
                dive(root);
                callHelpers(relaxed, new byte[0]);
                decommit(root, relaxed);
            }
            return incumbent.best() == null || state.budget().spent()
                    ? state.nothingFixed()
                    : Probing.of(root, state.within(state.budget().share(PROBING_SHARE)));
        } finally {
            solvedRoot.complete(Optional.empty());
        }
    }

    private void callHelpers(double[] relaxed, byte[] basis) {
        solvedRoot.complete(Optional.of(new Root(relaxed, basis)));
    }

    /** Ends once the tree has stalled, and the first schedules are found. */
    private void branch(Relaxation root) throws SolverException {
        double[] relaxed = root.solution();
        StallDetector stall = new StallDetector(incumbent, FIRST_LOOK_NODES);
        BooleanSupplier stalled = () -> stall.lostAfter(tree.nodes()) || !tree.pays();
        if (threads == 1) {
            Budget forSchedules = state.budget().share(SCHEDULES_FIRST_SHARE);
            dive(root);
            decommit(root, relaxed);
            NeighbourhoodSearch near = neighbourhoods(relaxed, 0, state.budget());
            takeTurns(
                    near,
                    root,
                    state.budget()
                            .until(() ->
                                    stalled.getAsBoolean() && (near.failures() >= PATIENCE || forSchedules.spent())));
        } else {
            new BranchAndCut(state, tree, root)
                    .run(state.budget().until(() -> !tree.pays() || (dived && stalled.getAsBoolean())));
            Budget whileDiving = state.budget().until(() -> dived || tree.exhausted());
            neighbourhoods(relaxed, threads - 1, whileDiving).run(whileDiving);
        }
    }

    private void help(int helper) throws SolverException {
        double[] rough = helper == 0 ? startRoughly() : new double[0];
        if (rough.length > 0) {
            Budget meanwhile = state.budget().until(solvedRoot::isDone);
            neighbourhoods(rough, helper, meanwhile).run(meanwhile);
        }
        Root root = solvedRoot.join().orElse(null);
        if (root == null || state.budget().spent()) {
            return;
        }
        NeighbourhoodSearch near = neighbourhoods(root.solution(), helper, state.budget());
        if (root.basis().length == 0) {
            near.run(state.budget());
            return;
        }
        try (Relaxation own = new Relaxation(state, state.nothingFixed())) {
            own.startFrom(root.basis());
            if (helper == 0 && own.solve(Double.POSITIVE_INFINITY) == Simplex.Status.SOLVED) {
                double[] relaxed = own.solution();
                dive(own);
                decommit(own, relaxed);
            }
            if (helper == 0) {
                dived = true;
            }
            takeTurns(near, own, state.budget());
        }
    }

    /** Gives the solution of the rough LP, if it has solved one. */
    private double[] startRoughly() throws SolverException {
        return incumbent.best() == null && state.pool().base().getConstraintCount() >= ROUGH_START_ROWS
                ? RoughStart.run(state.within(state.budget().share(DIVE_SHARE)))
                : new double[0];
    }

    private void dive(Relaxation root) throws SolverException {
        Diving.from(root, state.within(state.budget().share(DIVE_SHARE)), incumbent.value());
    }

    private void decommit(Relaxation root, double[] relaxed) throws SolverException {
        if (incumbent.best() != null) {
            Decommitment.tryOut(root, relaxed, state.within(state.budget().share(PROBING_SHARE)));
        }
    }

    private NeighbourhoodSearch neighbourhoods(double[] relaxed, int thread, Budget allowed) {
        return new NeighbourhoodSearch(state.within(allowed), relaxed, thread, tree);
    }

    private void takeTurns(NeighbourhoodSearch near, Relaxation relaxation, Budget allowed) throws SolverException {
        while (!allowed.spent() && !tree.exhausted()) {
            double turn = TREE_TURN * near.step() * near.failures();
            if (tree.pays()) {
                new BranchAndCut(state, tree, relaxation).run(allowed.atMost(turn));
            }
        }
    }
}
