package org.chpscheduler.planning.search.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.milp.Fixings;
import org.chpscheduler.milp.Simplex;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.planning.search.SearchState;

/**
 * Proves choices. Where the relaxation with a choice made one way costs the cutoff or more, so does every schedule that
 * makes it that way, and the search for a cheaper one may make it the other way. That holds for any costs and any signs.
 */
public final class Probing {

    private final SearchState state;
    private final Relaxation relaxation;
    private final Fixings fixed = new Fixings();
    /** For each element: 2 until it is tried, 1 after a proof, and less after each trial, the further that fell short. */
    private final double[] promise;

    private Probing(SearchState state, Relaxation relaxation) {
        this.state = state;
        this.relaxation = relaxation;

        promise = new double[state.formulation().choices().elements()];
        Arrays.fill(promise, 2);
    }

    /** Fixings that every solution below the present cutoff has. Raises the bound as it goes. */
    public static Fixings of(Relaxation root, SearchState state) throws SolverException {
        Probing probing = new Probing(state, root);
        boolean proven = true;
        while (proven) {
            proven = probing.tighten();
        }
        return probing.fixed;
    }

    /** Says whether it has proven a further choice. */
    private boolean tighten() throws SolverException {
        double cutoff = state.incumbent().cutoff();
        Simplex.Status status = relaxation.solve(cutoff);
        if (status != Simplex.Status.SOLVED) {
            state.incumbent().raiseBound(status == Simplex.Status.CUT_OFF ? cutoff : Double.NEGATIVE_INFINITY);
            return false;
        }
        double bound = relaxation.bound();
        double[] at = relaxation.solution();
        state.incumbent().raiseBound(bound);
        IntToDoubleFunction costOfMoving = relaxation.reducedCosts();
        List<Choices.Choice> open = new ArrayList<>();
        for (Choices.Choice choice : state.choices()) {
            int column = choice.column();
            if (!fixed.has(column)
                    && !relaxation.isFixed(column)
                    && state.formulation().model().isBinary(column)) {
                if (SearchState.fractional(at[column])) {
                    open.add(choice);
                } else if (bound + costOfMoving.applyAsDouble(column) >= cutoff) {
                    fix(column, Math.rint(at[column]));
                }
            }
        }
        double[] best = state.best();
        boolean proven = false;
        for (int failures = 0;
                failures < state.parameters().proving().probingPatience()
                        && !open.isEmpty()
                        && !state.budget().spent(); ) {
            Choices.Choice choice = Collections.max(open, Comparator.comparingDouble(each -> prospect(each, at, best)));
            open.remove(choice);
            double kept = Math.rint(best[choice.column()]);
            relaxation.fix(List.of(choice.column()), column -> 1 - kept);

            status = relaxation.tryOut(cutoff);
            if (status == Simplex.Status.CUT_OFF) {
                fix(choice.column(), kept);
                promise[choice.element()] = 1;
                proven = true;
                failures = 0;
            } else {
                relaxation.free(List.of(choice.column()));
                promise[choice.element()] = Math.min(promise[choice.element()], 1)
                        * (0.3 + 0.6 * (relaxation.bound() - bound) / (cutoff - bound));
                failures++;
            }
        }

        return proven;
    }

    /** Orders the trials: who is on counts for more than where it runs, and a long way to the trial's side for more than a short one. */
    private double prospect(Choices.Choice choice, double[] at, double[] best) {
        return promise[choice.element()]
                * (choice.on() ? 2 : 1)
                * (1 - 0.8 * Math.abs(at[choice.column()] - best[choice.column()]));
    }

    private void fix(int column, double at) throws SolverException {
        fixed.fix(column, at);
        relaxation.fix(List.of(column), same -> at);
    }
}
