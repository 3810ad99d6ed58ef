package org.chpscheduler.audit;

import static java.util.Objects.requireNonNullElse;

import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Limits;
import org.chpscheduler.model.Rule;

/** The rule final-state: tomorrow's initial state is where this schedule ends. */
final class FinalStateAudit {
    private FinalStateAudit() {}

    static void check(UnitRun run, InitialState finalState, Findings findings) {
        String id = run.unit.id();
        InitialState.UnitState state = finalState.unit(id);
        int last = run.periods - 1;
        if (state.on() != run.on(last)) {
            findings.add(Rule.FINAL_STATE, id, last, 1, "the unit ends " + (run.on(last) ? "on" : "off"));
        }
        findings.equal(
                Rule.FINAL_STATE,
                id,
                last,
                "the final output",
                requireNonNullElse(state.outputMw(), 0.0),
                Sum.of(run.output(last)));
        double stated = Math.min(Limits.MAGNITUDE, requireNonNullElse(state.hoursInState(), Double.POSITIVE_INFINITY));
        findings.equal(
                Rule.FINAL_STATE,
                id,
                last,
                "the time in the final state",
                stated,
                Sum.of(Math.min(Limits.MAGNITUDE, run.hoursInStateAt(run.periods))));
    }

    static void check(Dispatch.StorageSchedule run, InitialState finalState, Findings findings) {
        InitialState.StorageState state = finalState.storages().get(run.id());
        int end = run.levelMwh().size() - 1;
        findings.equal(
                Rule.FINAL_STATE,
                run.id(),
                end - 1,
                "the final level",
                state == null ? Double.NaN : state.levelMwh(),
                Sum.of(run.levelMwh().get(end)));
    }
}
