package org.chpscheduler.audit;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.audit.core.Findings;
import org.chpscheduler.model.check.ScheduleCheck;
import org.chpscheduler.model.grid.DcPowerFlow;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Faults;
import org.jspecify.annotations.Nullable;

@Doc("What the audit makes of a schedule.")
public record AuditReport(
        @Doc("Whether it keeps every rule.") boolean valid,

        @Doc("What it costs at the request's prices, money, valid or not.")
        double totalCost,

        @Doc("The parts of that cost.") Costs costs,
        @Doc("CO2 emitted, tonnes.") double co2Tonnes,

        @Doc("Where it breaks a rule; the first 10,000 places.")
        List<Finding> violations,

        @Doc("What is allowed but may not be meant.") List<String> warnings) {
    /** Throws where the schedule cannot be audited. {@code faults} is for the pointers inside the schedule. */
    public static AuditReport of(Problem problem, Schedule schedule, @Nullable Double toleranceMw, Faults faults) {
        new ScheduleCheck(problem, faults).check(schedule);
        boolean lacksFlows = schedule.lines().stream()
                        .filter(line -> !line.flowMw().isEmpty())
                        .count()
                < problem.system().lines().size();
        if (problem.options().secure() && DcPowerFlow.cancels(problem.system())) {
            faults.add("/lines", "cannot be audited under N_1: " + DcPowerFlow.CANCELS);
        } else if (lacksFlows && DcPowerFlow.cancels(problem.system())) {
            faults.add(
                    "/lines",
                    "needs every line's flowMw: reactances cancel in this grid, so the flows do not follow from the rest");
        }
        faults.throwIfAny();
        Audit audit = Audit.ofPosted(problem, schedule, requireNonNullElse(toleranceMw, 0.0));
        double cost = audit.completed().totalCost();
        // A total that is left out reads as NaN, which is never too far off.
        if (Math.abs(schedule.totalCost() - cost) > Math.max(0.01, Findings.tolerance(cost))) {
            faults.warn(
                    "/totalCost",
                    "is " + Findings.number(schedule.totalCost()) + ", but the schedule costs "
                            + Findings.number(cost));
        }
        return new AuditReport(
                audit.violations().isEmpty(),
                cost,
                audit.completed().costs(),
                audit.completed().co2Tonnes(),
                audit.violations(),
                faults.warnings());
    }
}
