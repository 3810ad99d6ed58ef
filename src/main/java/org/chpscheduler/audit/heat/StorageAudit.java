package org.chpscheduler.audit.heat;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.chpscheduler.audit.core.Account;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.audit.core.Findings;
import org.chpscheduler.audit.core.Sum;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Storage;

/** One tank or battery: the rules storage-level and storage-rate. */
public final class StorageAudit {
    private StorageAudit() {}

    public static Schedule.StorageSchedule check(Storage storage, AuditLedger ledger) {
        String id = storage.id();
        Findings findings = ledger.findings;
        double dt = ledger.dt;
        double left = storage.lossPerHour() == null ? 1 : Math.exp(dt * Math.log1p(-storage.lossPerHour()));
        Schedule.StorageSchedule run = complete(storage, left, ledger);
        List<Double> level = run.levelMwh();
        InitialState initial = ledger.problem.initialState();
        double lowest = lowest(storage, ledger);
        Figure floors = Figure.of(ledger.profile.minLevelMwh().get(id), null);
        Figure ceilings = Figure.limit(ledger.profile.maxLevelMwh().get(id), null);
        int end = ledger.periods;
        for (int t = 0; t < end; t++) {
            double charge = run.chargeMw().get(t);
            double discharge = run.dischargeMw().get(t);
            findings.between(
                    Rule.STORAGE_RATE,
                    id,
                    t,
                    "the lesser of charge and discharge",
                    Math.min(charge, discharge),
                    0,
                    0.0);
            findings.atMost(Rule.STORAGE_RATE, id, t, "the charge", charge, storage.maxChargeMw());
            findings.atMost(Rule.STORAGE_RATE, id, t, "the discharge", discharge, storage.maxDischargeMw());
            ledger.cost(Costs.Heading.OPERATION_AND_MAINTENANCE)
                    .add(t, dt * requireNonNullElse(storage.costPerMwhDischarged(), 0.0), discharge);
            double next = level.get(t + 1);
            String what = "the level at the period's end";
            findings.equal(
                    Rule.STORAGE_LEVEL,
                    id,
                    t,
                    what,
                    next,
                    new Sum()
                            .add(left, level.get(t))
                            .add(dt * storage.efficiencyIn(), charge)
                            .add(-dt / storage.efficiencyOut(), discharge));
            findings.between(Rule.STORAGE_LEVEL, id, t, what, next, lowest, storage.capacityMwh());
            if (floors.givenAt(t)) {
                findings.atLeast(
                        Rule.STORAGE_LEVEL,
                        id,
                        t,
                        AuditLedger.against(floors, t, "minLevelMwh", what),
                        next,
                        floors.at(t));
            }
            findings.atMost(
                    Rule.STORAGE_LEVEL,
                    id,
                    t,
                    AuditLedger.against(ceilings, t, "maxLevelMwh", what),
                    next,
                    ceilings.at(t));
        }
        if (initial == null) {
            findings.equal(
                    Rule.STORAGE_LEVEL,
                    id,
                    0,
                    "on a cyclic day, the first level",
                    level.get(0),
                    Sum.of(level.get(end)));
        } else {
            findings.equal(
                    Rule.STORAGE_LEVEL, id, 0, "the first level", level.get(0), Sum.of(initial.firstLevel(storage)));
            findings.atLeast(
                    Rule.STORAGE_LEVEL, id, end - 1, "the final level", level.get(end), initial.floor(storage));
            double value = requireNonNullElse(storage.finalValuePerMwh(), 0.0);
            Account stock = ledger.cost(Costs.Heading.STORAGE)
                    .add(0, value, level.get(0))
                    .add(end - 1, -value, level.get(end));
            for (int t = 1; t < end; t++) {
                stock.carryInto(t, value * level.get(t));
            }
        }
        ledger.feedsOf(storage).add(storage.place(), 1, run.dischargeMw());
        ledger.feedsOf(storage).add(storage.place(), -1, run.chargeMw());
        return run;
    }

    /** Its minimum before the horizon's end. */
    public static double lowest(Storage storage, AuditLedger ledger) {
        InitialState initial = ledger.problem.initialState();
        return initial == null ? storage.lowestMwh() : initial.lowestLevel(storage);
    }

    private static Schedule.StorageSchedule complete(Storage storage, double left, AuditLedger ledger) {
        Schedule.StorageSchedule given = ledger.stated(Schedule.StorageSchedule.class, storage.id());
        List<Double> known = given.levelMwh();
        if (!known.isEmpty()
                && given.chargeMw().isEmpty()
                && given.dischargeMw().isEmpty()) {
            IntToDoubleFunction stored = t -> (known.get(t + 1) - left * known.get(t)) / ledger.dt;
            return new Schedule.StorageSchedule(
                    storage.id(),
                    known,
                    Doubles.of(ledger.periods, t -> Math.max(0, stored.applyAsDouble(t)) / storage.efficiencyIn()),
                    Doubles.of(ledger.periods, t -> Math.max(0, -stored.applyAsDouble(t)) * storage.efficiencyOut()));
        }
        List<Double> in = ledger.orZeros(given.chargeMw());
        List<Double> out = ledger.orZeros(given.dischargeMw());
        InitialState initial = ledger.problem.initialState();
        List<Double> level =
                new ArrayList<>(List.of(initial == null ? storage.lowestMwh() : initial.firstLevel(storage)));
        for (int t = 0; t < ledger.periods; t++) {
            level.add(left * level.get(t)
                    + ledger.dt * (in.get(t) * storage.efficiencyIn() - out.get(t) / storage.efficiencyOut()));
        }
        return new Schedule.StorageSchedule(storage.id(), known.isEmpty() ? level : known, in, out);
    }
}
