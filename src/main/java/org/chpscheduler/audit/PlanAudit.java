package org.chpscheduler.audit;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.audit.core.Findings;
import org.chpscheduler.audit.core.Sum;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.Market;

/** The audit of each scenario of a plan, and of what they share: the rule shared. A schedule is the plan of one. */
public record PlanAudit(List<Audit> scenarios, List<Finding> shared) {
    public static PlanAudit of(PlanProblem plan, List<Schedule> schedules) {
        List<Problem> problems = plan.problems();
        Findings findings = new Findings(0, plan.request().profile().dt());
        List<Audit> audits = IntStream.range(0, problems.size())
                .mapToObj(s -> Audit.ofOwn(plan.withPositionsOf(problems.get(s), schedules.get(s)), schedules.get(s)))
                .toList();
        Schedule first = schedules.get(0);
        Set<String> common = Set.copyOf(plan.commonUnits());
        for (int s = 1; s < schedules.size(); s++) {
            Schedule other = schedules.get(s);
            String where = "against the first scenario, in "
                    + Wording.quoted(plan.scenarios().get(s).id());
            for (int t = 0; t < plan.request().periods(); t++) {
                for (int u = 0; u < first.units().size(); u++) {
                    Schedule.UnitSchedule unit = other.units().get(u);
                    if (common.contains(unit.id())
                            && !unit.on()
                                    .get(t)
                                    .equals(first.units().get(u).on().get(t))) {
                        findings.add(
                                Rule.SHARED,
                                unit.id(),
                                t,
                                1,
                                where + " this common unit is " + (unit.on().get(t) ? "on" : "off"));
                    }
                }
                for (int r = 0; r < first.reserves().size(); r++) {
                    Schedule.ReserveSchedule product = other.reserves().get(r);
                    findings.equal(
                            Rule.SHARED,
                            product.id(),
                            t,
                            where + " the reserve sold",
                            product.soldMw().get(t),
                            Sum.of(first.reserves().get(r).soldMw().get(t)));
                }
            }
        }
        if (plan.bids() != null) {
            checkBids(plan, plan.bids(), problems, schedules, findings);
        }
        return new PlanAudit(audits, findings.list());
    }

    public List<Finding> violations() {
        return Stream.concat(scenarios.stream().flatMap(audit -> audit.violations().stream()), shared.stream())
                .toList();
    }

    private static void checkBids(
            PlanProblem plan,
            PlanRequest.Bids bids,
            List<Problem> problems,
            List<Schedule> schedules,
            Findings findings) {
        Market market = bids.marketIn(plan.request().system());
        for (int t = 0; t < plan.request().periods(); t++) {
            List<PlanProblem.Offer> offers = plan.offers(problems, schedules, t);
            for (int i = 0; i < offers.size(); i++) {
                PlanProblem.Offer offer = offers.get(i);
                String what = "at a price of " + Findings.number(offer.pricePerMwh()) + ", the position";
                findings.between(
                        Rule.SHARED,
                        bids.market(),
                        t,
                        what,
                        offer.netExportMw(),
                        -market.importLimitMw(),
                        market.exportLimitMw());
                if (i > 0 && plan.bidsCurves()) {
                    PlanProblem.Offer below = offers.get(i - 1);
                    findings.between(
                            Rule.SHARED,
                            bids.market(),
                            t,
                            what,
                            offer.netExportMw(),
                            below.netExportMw(),
                            below.pricePerMwh() < offer.pricePerMwh() ? null : Double.valueOf(below.netExportMw()));
                }
            }
        }
    }
}
