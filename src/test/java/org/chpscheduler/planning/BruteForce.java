package org.chpscheduler.planning;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Unit;

/**
 * The optimum by trying every commitment. The on/off rules are checked by walking through the day, and each commitment
 * that passes is dispatched by {@link FixedDispatch}. Neither uses the formulation or the audit.
 */
final class BruteForce {
    private final Problem problem;
    private final int periods;
    private final double dt;

    private BruteForce(Problem problem) {
        this.problem = problem;
        this.periods = problem.periods();
        this.dt = problem.profile().dt();
    }

    /** Infinite where there is no schedule. The horizon must be a day or less. */
    static double leastCost(Problem problem) {
        return new BruteForce(problem).extend(new ArrayList<>());
    }

    private double extend(List<boolean[]> chosen) {
        if (chosen.size() == problem.system().units().size()) {
            return FixedDispatch.leastCost(problem, chosen);
        }
        Unit unit = problem.system().units().get(chosen.size());
        double least = Double.POSITIVE_INFINITY;
        for (int bits = 0; bits < 1 << periods; bits++) {
            boolean[] on = new boolean[periods];
            for (int t = 0; t < periods; t++) {
                on[t] = ((bits >> t) & 1) == 1;
            }
            if (allowed(unit, on)) {
                chosen.add(on);
                least = Math.min(least, extend(chosen));
                chosen.remove(chosen.size() - 1);
            }
        }
        return least;
    }

    /** A cyclic day is walked twice, and judged the second time. */
    private boolean allowed(Unit unit, boolean[] on) {
        boolean cyclic = problem.initialState() == null;
        InitialState.UnitState before = cyclic
                ? new InitialState.UnitState(on[periods - 1], null, null, null, null, null)
                : problem.initialState().unit(unit.id());
        boolean state = before.on();
        double hours = requireNonNullElse(before.hoursInState(), 1e9);
        int starts = 0;
        for (int t = cyclic ? -periods : 0; t < periods; t++) {
            boolean next = on[(t + periods) % periods];
            if (next != state) {
                if (t >= 0 && hours + 1e-9 < requireNonNullElse(state ? unit.minUpHours() : unit.minDownHours(), 0.0)) {
                    return false;
                }
                starts += (t >= 0 && next) ? 1 : 0;
                hours = 0;
            }
            state = next;
            hours += dt;
        }
        return starts <= requireNonNullElse(unit.maxStartsPerDay(), periods);
    }
}
