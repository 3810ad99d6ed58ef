package org.chpscheduler.audit;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Storage;

/** The rules storage-level and storage-rate. */
final class StorageAudit {
    private StorageAudit() {}

    static void check(Problem problem, Storage storage, Dispatch.StorageSchedule run, Findings findings) {
        String id = storage.id();
        List<Double> level = run.levelMwh();
        double dt = problem.profile().dt();
        double left = storage.lossPerHour() == null ? 1 : Math.exp(dt * Math.log1p(-storage.lossPerHour()));
        int end = problem.periods();
        for (int t = 0; t < end; t++) {
            double charge = run.chargeMw().get(t);
            double discharge = run.dischargeMw().get(t);
            findings.atLeast(
                    Rule.STORAGE_RATE, id, t, "the lesser of charge and discharge", Math.min(charge, discharge), 0);
            findings.atMost(
                    Rule.STORAGE_RATE, id, t, "the lesser of charge and discharge", Math.min(charge, discharge), 0.0);
            findings.atMost(Rule.STORAGE_RATE, id, t, "the charge", charge, storage.maxChargeMw());
            findings.atMost(Rule.STORAGE_RATE, id, t, "the discharge", discharge, storage.maxDischargeMw());

            double next = level.get(t + 1);
            findings.equal(
                    Rule.STORAGE_LEVEL,
                    id,
                    t,
                    "the level at the period's end",
                    next,
                    new Sum()
                            .add(left, level.get(t))
                            .add(dt * storage.efficiencyIn(), charge)
                            .add(-dt / storage.efficiencyOut(), discharge));
            findings.atMost(Rule.STORAGE_LEVEL, id, t, "the level at the period's end", next, storage.capacityMwh());
            findings.atLeast(Rule.STORAGE_LEVEL, id, t, "the level at the period's end", next, storage.lowestMwh());
        }
        if (problem.initialState() == null) {
            findings.equal(
                    Rule.STORAGE_LEVEL,
                    id,
                    0,
                    "on a cyclic day, the first level",
                    level.get(0),
                    Sum.of(level.get(end)));
        } else {
            InitialState.StorageState state = problem.initialState().storage(id);
            findings.equal(Rule.STORAGE_LEVEL, id, 0, "the first level", level.get(0), Sum.of(state.levelMwh()));
            findings.atLeast(
                    Rule.STORAGE_LEVEL,
                    id,
                    end - 1,
                    "the final level",
                    level.get(end),
                    requireNonNullElse(state.finalLevelMwh(), state.levelMwh()));
        }
    }
}
