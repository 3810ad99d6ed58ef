package org.chpscheduler.audit.heat;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.IntFunction;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.audit.core.Sum;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.system.Zone;

/** One heating zone: the rules heat-balance and dump-limit. */
public final class ZoneAudit {
    private ZoneAudit() {}

    public static Schedule.ZoneSchedule check(Zone zone, AuditLedger ledger) {
        String id = zone.id();
        Schedule.ZoneSchedule given = ledger.stated(Schedule.ZoneSchedule.class, id);
        List<Double> load = requireNonNull(ledger.profile.heatLoadMw().get(id));
        List<Double> unserved = ledger.unserved(
                id,
                "the heat not served",
                given.unservedMw(),
                load::get,
                ledger.problem.options().unservedHeatCostPerMwh());
        IntFunction<Sum> delivered = t -> ledger.heat
                .at(id, t, requireNonNullElse(zone.efficiency(), 1.0))
                .add(1, unserved.get(t));
        List<Double> dumped =
                ledger.or(given.dumpedMw(), t -> Math.max(0, delivered.apply(t).value() - load.get(t)));
        for (int t = 0; t < ledger.periods; t++) {
            ledger.findings.balanced(Rule.HEAT_BALANCE, "zone", id, t, load.get(t) + dumped.get(t), delivered.apply(t));
            ledger.findings.atLeast(Rule.HEAT_BALANCE, id, t, "the heat dumped", dumped.get(t), 0);
            ledger.findings.atMost(Rule.DUMP_LIMIT, id, t, "the heat dumped", dumped.get(t), zone.dumpLimitMw());
        }
        return new Schedule.ZoneSchedule(id, dumped, unserved, null);
    }
}
