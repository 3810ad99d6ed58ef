package org.chpscheduler.audit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.audit.core.Accounts;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.audit.core.Findings;
import org.chpscheduler.audit.grid.GridAudit;
import org.chpscheduler.audit.heat.PipeAudit;
import org.chpscheduler.audit.heat.StorageAudit;
import org.chpscheduler.audit.heat.ZoneAudit;
import org.chpscheduler.audit.trading.MarketAudit;
import org.chpscheduler.audit.trading.ReserveAudit;
import org.chpscheduler.audit.trading.SpinningReserveAudit;
import org.chpscheduler.audit.unit.CommitmentAudit;
import org.chpscheduler.audit.unit.RenewableAudit;
import org.chpscheduler.audit.unit.UnitAudit;
import org.chpscheduler.audit.unit.UnitRun;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.system.ChpSystem;

/**
 * The audit's table of contents. Each asset's audit works out what the schedule leaves out, keeps what it states, right or
 * wrong, checks it and prices it.
 *
 * @param completed the schedule with nothing left out, at the audit's own price
 * @param violations every place where it breaks a rule
 * @param accounts that price by period
 */
public record Audit(Schedule completed, List<Finding> violations, Accounts accounts) {
    /** Of anybody's schedule, once it has passed {@link ScheduleCheck}. */
    public static Audit ofPosted(Problem problem, Schedule schedule, double toleranceMw) {
        AuditLedger ledger = new AuditLedger(problem, schedule, toleranceMw);
        return new Audit(complete(ledger, true, new LinkedHashMap<>()), ledger.findings.list(), ledger.accounts);
    }

    /** Of the service's own, which must also be complete, and right in all that it claims. It may be served without violations. */
    public static Audit ofOwn(Problem problem, Schedule schedule) {
        AuditLedger ledger = new AuditLedger(problem, schedule, 0);
        ClaimsAudit claims = new ClaimsAudit(schedule, ledger);
        if (!claims.readable()) {
            return new Audit(schedule, ledger.findings.list(), ledger.accounts);
        }
        Schedule completed = complete(ledger, false, new LinkedHashMap<>());
        claims.check(completed);
        return new Audit(completed, ledger.findings.list(), ledger.accounts);
    }

    /** What a schedule costs period by period, whatever rules it breaks. Each unit that it lists must say when it is on. */
    public static Priced price(Problem problem, Schedule schedule) {
        AuditLedger ledger = new AuditLedger(problem, schedule, Double.POSITIVE_INFINITY);
        Map<String, UnitRun> units = new LinkedHashMap<>();
        return new Priced(complete(ledger, true, units), List.copyOf(units.values()), ledger.accounts);
    }

    /** {@code completed} has no lines, unless their overloads have a price. */
    public record Priced(Schedule completed, List<UnitRun> units, Accounts accounts) {}

    /** The rules of its own that a unit would break, were it on in just these periods. */
    public static List<Finding> ifRunAs(Problem problem, UnitData unit, Schedule.UnitSchedule schedule) {
        Findings findings = new Findings(0, problem.profile().dt());
        CommitmentAudit.checkTimes(new UnitRun(problem, unit, schedule), findings);
        return findings.list();
    }

    /** Assets feed the zones and buses, whose balances come last. */
    private static Schedule complete(AuditLedger ledger, boolean posted, Map<String, UnitRun> units) {
        Problem problem = ledger.problem;
        ChpSystem system = problem.system();
        List<Element> entries = new ArrayList<>();
        problem.unitData().forEach(unit -> units.put(unit.unit().id(), UnitAudit.check(unit, ledger)));
        units.values().forEach(run -> entries.add(run.schedule));
        SpinningReserveAudit.check(units.values(), ledger);
        List<Schedule.StorageSchedule> storages = problem.storages().stream()
                .map(storage -> StorageAudit.check(storage, ledger))
                .toList();
        entries.addAll(storages);
        system.markets().forEach(market -> entries.add(MarketAudit.check(market, ledger)));
        system.renewables().forEach(renewable -> entries.add(RenewableAudit.check(renewable, ledger)));
        entries.addAll(PipeAudit.checkAll(ledger));
        system.constraints().forEach(constraint -> entries.add(ConstraintAudit.check(constraint, units, ledger)));
        entries.addAll(new ReserveAudit(units, storages, ledger).checkAll());
        system.zones().forEach(zone -> entries.add(ZoneAudit.check(zone, ledger)));
        entries.addAll(new GridAudit(ledger).check(posted));
        Schedule completed = Schedule.of(
                problem,
                entries,
                Costs.of(heading -> ledger.cost(heading).total().rounded()),
                ledger.accounts.tonnes().total().rounded());
        return Copy.of(completed)
                .set(Schedule::overloads)
                .to(ledger.overloads.list())
                .build();
    }
}
