package org.chpscheduler.audit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.Costs;
import org.chpscheduler.model.Element;
import org.chpscheduler.model.Finding;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Records;
import org.chpscheduler.model.Schedule;
import org.chpscheduler.model.UnitData;

/**
 * The audit's table of contents. Each asset's audit works out what the schedule leaves out, keeps what it states, right or
 * wrong, checks it and prices it.
 *
 * @param completed the schedule with nothing left out, at the audit's own price
 * @param violations every place where it breaks a rule
 */
public record Audit(Schedule completed, List<Finding> violations) {
    /** Of anybody's schedule, once it has passed {@link ScheduleCheck}. */
    public static Audit ofPosted(Problem problem, Schedule schedule, double toleranceMw) {
        Books books = new Books(problem, schedule, toleranceMw);
        return new Audit(complete(books, true), books.findings.list());
    }

    /** Of the service's own, which must also be complete, and right in all that it claims. It may be served without violations. */
    public static Audit ofOwn(Problem problem, Schedule schedule) {
        Books books = new Books(problem, schedule, 0);
        ClaimsAudit claims = new ClaimsAudit(schedule, books);
        if (!claims.readable()) {
            return new Audit(schedule, books.findings.list());
        }
        Schedule completed = complete(books, false);
        claims.check(completed);
        return new Audit(completed, books.findings.list());
    }

    /** The rules of its own that a unit would break, were it on in just these periods. */
    public static List<Finding> ifRunAs(Problem problem, UnitData unit, Schedule.UnitSchedule schedule) {
        Findings findings = new Findings(0, problem.profile().dt());
        CommitmentAudit.checkTimes(new UnitRun(problem, unit, schedule), findings);
        return findings.list();
    }

    /** Assets feed the zones and buses, whose balances come last. */
    private static Schedule complete(Books books, boolean posted) {
        Problem problem = books.problem;
        ChpSystem system = problem.system();
        List<Element> entries = new ArrayList<>();
        Map<String, UnitRun> units = new LinkedHashMap<>();
        problem.unitData().forEach(unit -> units.put(unit.unit().id(), UnitAudit.check(unit, books)));
        units.values().forEach(run -> entries.add(run.schedule));
        SpinningReserveAudit.check(units.values(), books);
        List<Schedule.StorageSchedule> storages = problem.storages().stream()
                .map(storage -> StorageAudit.check(storage, books))
                .toList();
        entries.addAll(storages);
        system.markets().forEach(market -> entries.add(MarketAudit.check(market, books)));
        system.renewables().forEach(renewable -> entries.add(RenewableAudit.check(renewable, books)));
        entries.addAll(PipeAudit.checkAll(books));
        system.constraints().forEach(constraint -> entries.add(ConstraintAudit.check(constraint, units, books)));
        entries.addAll(new ReserveAudit(units, storages, books).checkAll());
        system.zones().forEach(zone -> entries.add(ZoneAudit.check(zone, books)));
        entries.addAll(new GridAudit(books).check(posted));
        Schedule completed = Schedule.of(
                problem, entries, Costs.of(heading -> books.cost(heading).rounded()), books.tonnes.rounded());
        return Records.with(completed, "overloads", books.overloads.list());
    }
}
