package org.chpscheduler.audit;

import java.util.List;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Finding;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Unit;

/** The audit's table of contents. */
public final class Audit {
    private Audit() {}

    /** Every place where the dispatch breaks a rule of the problem; none if it may be served. */
    public static List<Finding> violations(Problem problem, Dispatch dispatch) {
        Findings findings = new Findings();
        ShapeAudit.check(problem, dispatch, findings);
        if (!findings.list().isEmpty()) {
            return findings.list();
        }
        List<UnitRun> runs = UnitRun.all(problem, dispatch.units());
        for (UnitRun run : runs) {
            OperatingPointAudit.check(run, findings);
            CommitmentAudit.check(run, findings);
            CommitmentAudit.checkOrders(problem, run, findings);
            RampAudit.check(run, findings);
            FinalStateAudit.check(run, dispatch.finalState(), findings);
        }
        for (int i = 0; i < dispatch.storages().size(); i++) {
            StorageAudit.check(
                    problem, problem.storages().get(i), dispatch.storages().get(i), findings);
            FinalStateAudit.check(dispatch.storages().get(i), dispatch.finalState(), findings);
        }
        ReserveAudit.check(problem, runs, findings);
        ExchangeAudit.check(problem, dispatch, findings);
        HeatAudit.check(problem, dispatch, findings);
        GridAudit.checkBalances(problem, dispatch, findings);
        LineFlowAudit.check(problem, dispatch, findings);
        if (problem.options().limitsLines()) {
            GridAudit.checkLimits(problem, dispatch, findings);
        }
        new CostAudit(problem, runs, dispatch).compareWith(dispatch, findings);
        return findings.list();
    }

    /** The rules of its own that a unit would break, were it on in just these periods. */
    public static List<Finding> ifRunAs(Problem problem, Unit unit, Dispatch.UnitSchedule schedule) {
        Findings findings = new Findings();
        CommitmentAudit.checkTimes(new UnitRun(problem, unit, schedule), findings);
        return findings.list();
    }

    /** Each line and period above its limit, whether or not the problem holds lines to their limits. */
    public static List<Finding> overloads(Problem problem, Dispatch dispatch) {
        Findings findings = new Findings();
        GridAudit.checkLimits(problem, dispatch, findings);
        return findings.list();
    }
}
