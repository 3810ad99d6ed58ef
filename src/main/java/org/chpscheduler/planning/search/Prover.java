package org.chpscheduler.planning.search;

import java.util.function.BooleanSupplier;
import org.chpscheduler.milp.Fixings;
import org.chpscheduler.milp.MilpSolver;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.heuristics.Diving;
import org.chpscheduler.planning.search.heuristics.NeighbourhoodSearch;
import org.chpscheduler.planning.search.relaxation.Basis;
import org.chpscheduler.planning.search.relaxation.Probing;
import org.chpscheduler.planning.search.relaxation.Relaxation;
import org.chpscheduler.planning.search.tree.Proof;
import org.chpscheduler.planning.search.tree.Tree;

/**
 * Works on the bound. It solves the relaxation, branches on counts for as long as that pays, or dives where it cannot, and then
 * proves what choices it can and hands the rest to HiGHS. Where it is the only thread, it takes an improver's turns too.
 */
final class Prover {
    private final SearchState state;
    private final Parameters.Proving parameters;
    private final Tree tree;
    private final Handover handover;
    private final Improver improver;
    private final boolean alone;

    Prover(SearchState state, Tree tree, Handover handover, Improver improver) {
        this.state = state;
        this.parameters = state.parameters().proving();
        this.tree = tree;
        this.handover = handover;
        this.improver = improver;
        alone = state.parameters().threads() == 1;
    }

    MilpSolver.Ending run() throws SolverException {
        Fixings proven;
        try (Relaxation root = new Relaxation(state, new Fixings(), true)) {
            proven = narrow(root);
        } finally {
            handover.giveNoRoot();
        }
        return statistics().during(Step.PROOF, () -> Proof.of(proven, state));
    }

    /** Gives fixings that every solution below the cutoff has. */
    private Fixings narrow(Relaxation root) throws SolverException {
        if (alone) {
            improver.startRoughly();
        }
        boolean branching = !root.interior() && tree.pays();
        if (!statistics()
                .during(
                        Step.RELAXATION,
                        () -> solve(
                                root, branching ? state.parameters().cutting().rootRounds() : 0))) {
            return new Fixings();
        } else if (root.interior()) {
            findSchedulesFromInterior(root.solution());
            return new Fixings();
        } else if (branching || alone) {
            branch(root);
        } else {
            double[] relaxed = root.solution();
            improver.dive(root);
            handover.giveRoot(relaxed, Basis.NONE);
        }
        return state.incumbent().best() == null || state.budget().spent()
                ? new Fixings()
                : statistics()
                        .during(Step.PROBING, () -> Probing.of(root, state.withinShare(parameters.probingShare())));
    }

    private boolean solve(Relaxation root, int roundsOfCuts) throws SolverException {
        boolean solved = root.solveWithCuts(Double.POSITIVE_INFINITY, roundsOfCuts) == Simplex.Status.SOLVED;
        if (solved) {
            state.incumbent().raiseBound(root.bound());
        }
        return solved;
    }

    private void findSchedulesFromInterior(double[] relaxed) throws SolverException {
        handover.giveRoot(relaxed, Basis.NONE);
        Budget forSchedules = state.budget().share(parameters.schedulesFirstShare());
        state.during(
                Step.DIVE,
                () -> Diving.fromInterior(
                        relaxed, state.withinShare(state.parameters().dives().share())));
        improver.neighbourhoods(relaxed, state.budget()).run(forSchedules);
    }

    /** Ends once the tree has stalled and the first schedules are found, with the relaxation back at the root. */
    private void branch(Relaxation root) throws SolverException {
        double[] relaxed = root.solution();
        Basis basis = root.basis();
        state.pool().keepCutsOf(basis);
        handover.giveRoot(relaxed, basis);
        StallDetector stall = new StallDetector(
                state.incumbent(), state.parameters().branching().firstLookNodes());
        BooleanSupplier stalled = () -> stall.lostAfter(tree.nodes()) || !tree.pays();
        if (alone) {
            Budget forSchedules = state.budget().share(parameters.schedulesFirstShare());
            improver.dive(root);

            NeighbourhoodSearch near = improver.neighbourhoods(relaxed, state.budget());
            BooleanSupplier searched =
                    () -> near.failures() >= state.parameters().neighbourhoods().patience() || forSchedules.spent();
            improver.takeTurns(
                    near, root, state.budget().until(() -> stalled.getAsBoolean() && searched.getAsBoolean()));
        } else {
            improver.diveHurriedly(root);
            root.startFrom(basis);
            improver.branch(
                    root, state.budget().until(() -> !tree.pays() || (handover.dived() && stalled.getAsBoolean())));
            improver.searchNear(relaxed, state.budget().until(() -> handover.dived() || tree.exhausted()));
        }
        tree.giveUp();
        root.startFrom(basis);
    }

    private Statistics statistics() {
        return state.incumbent().statistics();
    }
}
