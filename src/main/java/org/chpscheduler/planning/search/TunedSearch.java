package org.chpscheduler.planning.search;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.chpscheduler.formulation.Choices;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;

/**
 * The search that HiGHS does not make by itself. One thread solves the relaxation, dives for a first schedule, proves
 * what choices it can against that schedule's cost, and has HiGHS search the rest for the bound. A second thread meanwhile
 * looks for better schedules.
 */
final class TunedSearch {

    /** The most of the time left that the dive, and then probing, may take. */
    private static final double DIVE_SHARE = 0.5;

    private static final double PROBING_SHARE = 0.1;
    /** On a large model HiGHS needs minutes to better the relaxation's bound, so both threads first look for schedules. */
    private static final double LARGE_SHARE = 0.5;
    /** An interior point this near a whole value is taken to have it. */
    private static final double NEARLY_WHOLE = 1e-3;

    private final SearchState state;
    private final Incumbent incumbent;
    private final Budget budget;
    private final int threads;
    private final AtomicBoolean over = new AtomicBoolean();

    TunedSearch(Formulation formulation, Incumbent incumbent, Highs highs, int threads, Budget budget) {
        this.threads = threads;
        this.incumbent = incumbent;
        this.budget = budget;
        this.state =
                new SearchState(formulation, incumbent, highs, budget.until(() -> over.get() || incumbent.closed()));
    }

    MilpSolver.Ending run() throws SolverException {
        MilpSolver.Ending ending = search();
        Candidate best = incumbent.best();
        if (best != null && !best.polished()) {
            state.within(budget).polish(state.best());
        }
        return incumbent.closed() ? MilpSolver.Ending.OPTIMAL : ending;
    }

    private MilpSolver.Ending search() throws SolverException {
        CompletableFuture<?> improving = CompletableFuture.completedFuture(null);
        try {
            double[] fixed = state.nothingFixed();
            try (Relaxation root = new Relaxation(state, fixed, true)) {
                if (root.solve(Double.POSITIVE_INFINITY) == Simplex.Status.SOLVED) {
                    incumbent.raiseBound(root.bound());
                    double[] relaxed = root.solution();
                    dive(root);
                    if (!state.budget().spent()) {
                        improving =
                                threads < 2 ? improving : onSecondThread(new NeighbourhoodSearch(state, relaxed, 0));
                        if (root.interior()) {
                            new NeighbourhoodSearch(state.within(state.budget().share(LARGE_SHARE)), relaxed, 1).run();
                        } else if (incumbent.best() != null) {
                            Decommitment.tryOut(
                                    root, relaxed, state.within(state.budget().share(PROBING_SHARE)));
                            fixed = Probing.of(root, state.within(state.budget().share(PROBING_SHARE)));
                        }
                    }
                }
            }
            return prove(fixed);
        } finally {
            over.set(true);
            improving.join();
        }
    }

    private void dive(Relaxation root) throws SolverException {
        SearchState limited = state.within(state.budget().share(DIVE_SHARE));
        if (!root.interior()) {
            Diving.from(root, limited, Double.POSITIVE_INFINITY);
            return;
        }
        double[] at = root.solution();
        Set<Integer> undecided = state.choices().stream()
                .filter(choice ->
                        choice.on() && Math.abs(at[choice.column()] - Math.rint(at[choice.column()])) > NEARLY_WHOLE)
                .map(Choices.Choice::element)
                .collect(Collectors.toSet());
        try (Relaxation rest = new Relaxation(
                state, state.holding(at, choice -> choice.on() && !undecided.contains(choice.element())))) {
            if (rest.solve(Double.POSITIVE_INFINITY) == Simplex.Status.SOLVED) {
                Diving.from(rest, limited, Double.POSITIVE_INFINITY);
            }
        }
    }

    /** {@code fixed} holds for every solution below the present cutoff, and the cutoff only falls. */
    private MilpSolver.Ending prove(double[] fixed) throws SolverException {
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

    private static CompletableFuture<?> onSecondThread(NeighbourhoodSearch neighbourhoods) {
        return CompletableFuture.runAsync(
                () -> {
                    try {
                        neighbourhoods.run();
                    } catch (SolverException e) {
                        // The first thread finds schedules too, only later, and reports a solver that keeps failing.
                    }
                },
                work -> new Thread(work, "neighbourhoods").start());
    }
}
