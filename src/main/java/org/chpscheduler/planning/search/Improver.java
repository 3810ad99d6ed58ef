package org.chpscheduler.planning.search;

import org.chpscheduler.milp.Fixings;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.heuristics.Diving;
import org.chpscheduler.planning.search.heuristics.NeighbourhoodSearch;
import org.chpscheduler.planning.search.heuristics.RoughStart;
import org.chpscheduler.planning.search.heuristics.UnitRounding;
import org.chpscheduler.planning.search.relaxation.Basis;
import org.chpscheduler.planning.search.relaxation.Relaxation;
import org.chpscheduler.planning.search.tree.BranchAndCut;
import org.chpscheduler.planning.search.tree.Tree;

/** Looks for schedules, and helps with the tree when it finds none. The {@link Prover} borrows its steps. */
final class Improver {
    private final SearchState state;
    private final Parameters parameters;
    private final Tree tree;
    private final Handover handover;
    private final int number;

    /** Number 0 finds the first schedules. */
    Improver(SearchState state, Tree tree, Handover handover, int number) {
        this.state = state;
        this.parameters = state.parameters();
        this.tree = tree;
        this.handover = handover;
        this.number = number;
    }

    void run() throws SolverException {
        try {
            double[] rough = number == 0 ? startRoughly() : new double[0];
            if (rough.length > 0) {
                searchNear(rough, state.budget().until(handover::rootSettled));
            }
            Handover.Root root = handover.awaitRoot().orElse(null);
            if (root == null || state.budget().spent()) {
                return;
            } else if (root.basis().isEmpty()) {
                searchNear(root.solution(), state.budget());
                return;
            }
            try (Relaxation own = new Relaxation(state, new Fixings())) {
                own.startFrom(root.basis());
                if (number == 0 && own.solve(Double.POSITIVE_INFINITY) == Simplex.Status.SOLVED) {
                    dive(own);
                }
                endDives();
                takeTurns(neighbourhoods(root.solution(), state.budget()), own, state.budget());
            }
        } finally {
            endDives();
        }
    }

    private void endDives() {
        if (number == 0) {
            handover.endDives();
        }
    }

    /** Gives the solution of the rough LP, if it has solved one. */
    double[] startRoughly() throws SolverException {
        return state.incumbent().best() == null
                        && state.pool().base().getConstraintCount()
                                >= parameters.dives().roughStartRows()
                ? state.incumbent()
                        .statistics()
                        .during(
                                Step.ROUGH_START,
                                () -> RoughStart.run(
                                        state.withinShare(parameters.dives().share())))
                : new double[0];
    }

    void dive(Relaxation root) throws SolverException {
        SearchState allowed = state.withinShare(parameters.dives().share());
        state.during(Step.DIVE, () -> {
            if (UnitRounding.suits(state)) {
                Basis basis = root.basis();
                double before = state.incumbent().value();
                UnitRounding.from(root, allowed, before);
                root.startFrom(basis);
                if (state.incumbent().value() < before
                        || root.solve(Double.POSITIVE_INFINITY) != Simplex.Status.SOLVED) {
                    return;
                }
            }
            if (allowed.budget().spent() && state.incumbent().best() == null) {
                Diving.hurriedly(root, state);
            } else {
                Diving.from(root, allowed, state.incumbent().value());
            }
        });
    }

    /** Some schedule at once, since rounding with care can take seconds. */
    void diveHurriedly(Relaxation root) throws SolverException {
        if (state.incumbent().best() == null) {
            state.during(
                    Step.DIVE,
                    () -> Diving.hurriedly(
                            root, state.withinShare(parameters.dives().share())));
        }
    }

    void searchNear(double[] relaxed, Budget allowed) throws SolverException {
        neighbourhoods(relaxed, allowed).run(allowed);
    }

    NeighbourhoodSearch neighbourhoods(double[] relaxed, Budget allowed) {
        return new NeighbourhoodSearch(state.within(allowed), relaxed, number, tree);
    }

    /** The longer the neighbourhoods hold nothing better, the more of the time goes to the tree. */
    void takeTurns(NeighbourhoodSearch near, Relaxation relaxation, Budget allowed) throws SolverException {
        while (!allowed.spent() && !tree.exhausted()) {
            double turn = parameters.neighbourhoods().treeTurn() * near.step() * near.failures();
            if (tree.pays()) {
                branch(relaxation, allowed.atMost(turn));
            }
        }
    }

    void branch(Relaxation relaxation, Budget turn) throws SolverException {
        state.during(Step.TREE, () -> new BranchAndCut(state, tree, relaxation).run(turn));
    }
}
