package org.chpscheduler.audit.trading;

import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.audit.core.Findings;
import org.chpscheduler.audit.core.Sum;
import org.chpscheduler.audit.unit.RampAudit;
import org.chpscheduler.audit.unit.UnitRun;
import org.chpscheduler.model.result.Rule;

/** The rule reserve. */
public final class SpinningReserveAudit {
    private SpinningReserveAudit() {}

    public static void check(Collection<UnitRun> runs, AuditLedger ledger) {
        List<Sum> held = Stream.generate(Sum::new).limit(ledger.periods).toList();
        for (UnitRun run : runs) {
            boolean provides = run.unit.holdsReserve();
            for (int t = 0; t < run.periods; t++) {
                double reserve = run.schedule.reserveMw().get(t);
                if (reserve != 0) {
                    double room = provides ? headroom(run, t) : 0;
                    ledger.findings.between(
                            Rule.RESERVE,
                            run.unit.id(),
                            t,
                            "the unit's reserve",
                            reserve,
                            0,
                            room + Findings.RELATIVE * run.data.at(t).most());
                    held.get(t).add(1, reserve);
                }
            }
        }
        List<Double> needed = requireNonNullElse(ledger.profile.reserveMw(), List.of());
        for (int t = 0; t < needed.size(); t++) {
            double lack = needed.get(t) - held.get(t).value();
            if (lack > held.get(t).tolerance() + ledger.findings.toleranceMw()) {
                ledger.findings.add(
                        Rule.RESERVE,
                        null,
                        t,
                        lack,
                        "the reserve is " + Findings.number(lack) + " MW short in period " + t);
            }
        }
    }

    /** The most reserve that a unit which provides it can hold. */
    public static double headroom(UnitRun run, int t) {
        return run.onShape(t) ? Math.max(0, RampAudit.ceiling(run, t) - run.output(t)) : 0;
    }
}
