package org.chpscheduler.audit.unit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.system.Renewable;

/** One renewable: the rule renewable. */
public final class RenewableAudit {
    private RenewableAudit() {}

    public static Schedule.RenewableSchedule check(Renewable renewable, AuditLedger ledger) {
        String id = renewable.id();
        List<Double> output = ledger.orZeros(
                ledger.stated(Schedule.RenewableSchedule.class, id).outputMw());
        Figure least = Figure.of(ledger.profile.mustTakeMw().get(id), null);
        List<Double> most = requireNonNull(ledger.profile.availableMw().get(id));
        for (int t = 0; t < ledger.periods; t++) {
            ledger.findings.between(Rule.RENEWABLE, id, t, "the output", output.get(t), least.at(t), most.get(t));
        }
        ledger.feedsOf(renewable).add(renewable.place(), 1, output);
        return new Schedule.RenewableSchedule(id, output);
    }
}
