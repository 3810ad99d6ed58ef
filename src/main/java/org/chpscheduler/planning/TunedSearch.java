package org.chpscheduler.planning;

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
    /** Settling a solution may run this long past the budget. */
    static final double SETTLE_SECONDS = 1;
    /** The most of the time left that the dive, and then probing, may take. */
    private static final double DIVE_SHARE = 0.5;

    private static final double PROBING_SHARE = 0.1;
    /** On a large model HiGHS needs minutes to better the relaxation's bound, so both threads first look for schedules. */
    private static final double LARGE_SHARE = 0.5;
    /** An interior point this near a whole value is taken to have it. */
    private static final double NEARLY_WHOLE = 1e-3;

    private final Workbench bench;
    private final Standing standing;
    private final Budget budget;
    private final AtomicBoolean over = new AtomicBoolean();

    TunedSearch(Formulation formulation, Standing standing, Highs highs, double gap, Budget budget) {
        this.standing = standing;
        this.budget = budget;
        this.bench =
                new Workbench(formulation, standing, highs, gap, budget.until(() -> over.get() || standing.closed()));
    }

    MilpSolver.Ending run() throws SolverException {
        MilpSolver.Ending ending = search();
        if (standing.best() != null) {
            bench.within(budget.orAtLeast(SETTLE_SECONDS)).settle(bench.best());
        }
        return standing.closed() ? MilpSolver.Ending.OPTIMAL : ending;
    }

    private MilpSolver.Ending search() throws SolverException {
        CompletableFuture<?> improving = CompletableFuture.completedFuture(null);
        try {
            double[] fixed = bench.nothingFixed();
            try (Relaxation root = new Relaxation(bench, fixed, true)) {
                if (root.solve(Double.POSITIVE_INFINITY) == Simplex.Status.SOLVED) {
                    standing.raiseBound(root.bound());
                    double[] relaxed = root.solution();
                    dive(root);
                    if (!bench.budget().spent()) {
                        improving = onSecondThread(new Neighbourhoods(bench, relaxed, 0));
                        if (root.interior()) {
                            new Neighbourhoods(bench.within(bench.budget().share(LARGE_SHARE)), relaxed, 1).run();
                        } else if (standing.best() != null) {
                            Retirements.tryOut(
                                    root, relaxed, bench.within(bench.budget().share(PROBING_SHARE)));
                            fixed = Probing.of(root, bench.within(bench.budget().share(PROBING_SHARE)));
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
        Workbench limited = bench.within(bench.budget().share(DIVE_SHARE));
        if (!root.interior()) {
            Dive.from(root, limited, Double.POSITIVE_INFINITY);
            return;
        }
        double[] at = root.solution();
        Set<Integer> undecided = bench.choices().stream()
                .filter(choice ->
                        choice.on() && Math.abs(at[choice.column()] - Math.rint(at[choice.column()])) > NEARLY_WHOLE)
                .map(Choices.Choice::element)
                .collect(Collectors.toSet());
        try (Relaxation rest = new Relaxation(
                bench, bench.holding(at, choice -> choice.on() && !undecided.contains(choice.element())))) {
            if (rest.solve(Double.POSITIVE_INFINITY) == Simplex.Status.SOLVED) {
                Dive.from(rest, limited, Double.POSITIVE_INFINITY);
            }
        }
    }

    /** {@code fixed} holds for every solution below the present cutoff, and the cutoff only falls. */
    private MilpSolver.Ending prove(double[] fixed) throws SolverException {
        boolean presolve = true;
        while (!bench.budget().spent()) {
            double cutoff = standing.cutoff();
            boolean known = Double.isFinite(cutoff);
            double boundBefore = standing.bound();
            AtomicBoolean relaxationSolved = new AtomicBoolean();
            PartSearch proof = new PartSearch(bench, fixed, bound -> {
                relaxationSolved.compareAndSet(false, bound >= boundBefore - Standing.noise(boundBefore));
                standing.raiseBound(Math.min(cutoff, bound));
            });
            MilpSolver.Ending ending =
                    proof.run(known ? Highs.Aim.PROVE : Highs.Aim.ALL_ROUND, bench.gap(), cutoff, presolve);
            if (ending == MilpSolver.Ending.INFEASIBLE && known) {
                if (relaxationSolved.get() || !presolve) {
                    standing.raiseBound(cutoff);
                    return MilpSolver.Ending.OPTIMAL;
                }
                presolve = false; // it has called feasible models infeasible, so its word alone is no proof
            } else if (ending != MilpSolver.Ending.STOPPED) {
                return ending;
            }
        }
        return MilpSolver.Ending.STOPPED;
    }

    private static CompletableFuture<?> onSecondThread(Neighbourhoods neighbourhoods) {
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
