package org.chpscheduler.audit;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Doc;
import org.chpscheduler.model.Finding;
import org.chpscheduler.model.Line;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Proposal;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.check.Faults;
import org.chpscheduler.model.check.ProposalCheck;

@Doc("What the audit makes of a schedule.")
public record AuditReport(
        @Doc("Whether it keeps every rule.") boolean valid,

        @Doc("What it costs at the request's prices, money, valid or not.")
        double totalCost,

        @Doc("The parts of that cost.") Dispatch.Costs costs,
        @Doc("CO2 emitted, tonnes.") double co2Tonnes,

        @Doc("Where it breaks a rule; the first 10,000 places.")
        List<Finding> violations,

        @Doc("What is allowed but may not be meant.") List<String> warnings) {

    private static final int MOST_VIOLATIONS = 10_000;

    /** Throws where the proposal cannot be audited. {@code faults} is for the pointers inside the proposal. */
    public static AuditReport of(Problem problem, Proposal proposal, Faults faults) {
        ProposalCheck.check(proposal, problem, faults);
        faults.throwIfAny();
        Dispatch completed = Completion.of(problem, proposal);
        Set<Finding> violations = new LinkedHashSet<>();
        for (Finding found : Audit.violations(
                problem, withStatedFlows(completed, proposal, problem.system().lines(), faults))) {
            // The final state is worked out from the series, so a fault in it is one in them.
            if (!found.rule().equals(Rule.FINAL_STATE.label())) {
                violations.add(found);
            }
        }
        if (problem.options().limitsLines()) {
            // Stated flows must not hide an overload.
            Set<String> known = violations.stream().map(AuditReport::place).collect(Collectors.toSet());
            Audit.overloads(problem, completed).stream()
                    .filter(found -> !known.contains(place(found)))
                    .forEach(violations::add);
        }
        if (proposal.totalCost() != null
                && Math.abs(proposal.totalCost() - completed.totalCost())
                        > Math.max(0.01, Findings.tolerance(completed.totalCost()))) {
            faults.warn(
                    "/totalCost",
                    "is " + Findings.number(proposal.totalCost()) + ", but the schedule costs "
                            + Findings.number(completed.totalCost()));
        }
        return new AuditReport(
                violations.isEmpty(),
                completed.totalCost(),
                completed.costs(),
                completed.co2Tonnes(),
                violations.stream().limit(MOST_VIOLATIONS).toList(),
                faults.warnings());
    }

    private static String place(Finding finding) {
        return finding.rule() + "/" + finding.period() + "/" + finding.element();
    }

    private static Dispatch withStatedFlows(Dispatch completed, Proposal proposal, List<Line> lines, Faults faults) {
        Map<String, Dispatch.LineSchedule> byId = new HashMap<>();
        completed.lines().forEach(line -> byId.put(line.id(), line));
        for (Proposal.ProposedLine line : proposal.lines()) {
            if (line.flowMw() != null) {
                byId.put(line.id(), new Dispatch.LineSchedule(line.id(), line.flowMw(), null));
            }
        }
        if (byId.size() < lines.size()) {
            faults.add(
                    "/lines",
                    "needs every line's flowMw: reactances cancel in this grid, so the flows do not follow from the rest");
            faults.throwIfAny();
        }
        return new Dispatch(
                completed.totalCost(),
                completed.costs(),
                completed.co2Tonnes(),
                completed.units(),
                lines.stream().map(line -> requireNonNull(byId.get(line.id()))).toList(),
                completed.storages(),
                completed.zones(),
                completed.buses(),
                completed.markets(),
                completed.renewables(),
                completed.pipes(),
                completed.finalState());
    }
}
