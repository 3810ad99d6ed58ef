package org.chpscheduler.audit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chpscheduler.audit.core.AuditLedger;
import org.chpscheduler.audit.core.Findings;
import org.chpscheduler.audit.core.Sum;
import org.chpscheduler.audit.unit.UnitRun;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.permit.Permit;

/** One of the system's constraints: the rule constraint. */
final class ConstraintAudit {
    private ConstraintAudit() {}

    static Schedule.ConstraintSchedule check(Constraint constraint, Map<String, UnitRun> units, AuditLedger ledger) {
        String id = constraint.id();
        Schedule.ConstraintSchedule given = ledger.stated(Schedule.ConstraintSchedule.class, id);
        boolean byPeriod = constraint.per() == Constraint.Per.PERIOD;
        InitialState initial = ledger.problem.initialState();
        List<Double> values = new ArrayList<>();
        List<Double> excesses = new ArrayList<>();
        for (Clock.Span span : constraint.spans(Clock.of(ledger.profile))) {
            double used = span.from() == 0 && initial != null ? initial.used(constraint) : 0;
            Sum sum = Sum.of(used).allow(constraint.allowance(used));
            double metered = 0;
            for (Constraint.Term term : constraint.terms()) {
                Permit.check();
                UnitRun run = requireNonNull(units.get(term.unit()));
                double factor =
                        term.weight() * (byPeriod || term.quantity() == Constraint.Quantity.STARTS ? 1 : ledger.dt);
                for (int t = span.from(); t < span.to(); t++) {
                    sum.add(factor, quantity(term.quantity(), run, t));
                }
                metered += Math.abs(factor) * (span.to() - span.from()) * perMeteredMw(term.quantity(), run);
            }
            double most = constraint.most(ledger.profile).at(span.from());
            double above = sum.value() - (used > 0 ? Math.max(used, most) : most);
            double least = span.ends() ? constraint.least(ledger.profile).at(span.from()) : Double.NEGATIVE_INFINITY;
            double excess = Math.max(0, Math.max(above, least - sum.value()));
            if (constraint.costPerExcess() != null) {
                double price = constraint.costPerExcess() * (byPeriod ? ledger.dt : 1);
                ledger.cost(Costs.Heading.PENALTIES)
                        .add(span.to() - 1, price, excess)
                        .allow(price * sum.tolerance());
            } else if (!(excess <= sum.tolerance() + metered * ledger.findings.toleranceMw())) {
                ledger.findings.add(
                        Rule.CONSTRAINT,
                        id,
                        span.from(),
                        excess,
                        "constraint " + Wording.quoted(id) + " comes to " + Findings.number(sum.value())
                                + (byPeriod
                                        ? " in period " + span.from()
                                        : " over periods " + span.from() + " to " + (span.to() - 1))
                                + (above > 0
                                        ? ", above its max of " + Findings.number(most)
                                        : ", below its min of " + Findings.number(least)));
            }
            if (given.value().size() > values.size()) {
                ledger.findings.equal(
                        Rule.SHAPE,
                        id,
                        span.from(),
                        "the constraint's value",
                        given.value().get(values.size()),
                        sum);
            }
            values.add(sum.rounded());
            excesses.add(excess);
        }
        return new Schedule.ConstraintSchedule(id, values, excesses);
    }

    private static double quantity(Constraint.Quantity quantity, UnitRun run, int t) {
        return switch (quantity) {
            case FUEL -> run.fuelWithStart(t);
            case POWER -> run.schedule.powerMw().get(t);
            case HEAT -> run.schedule.heatMw().get(t);
            case CO2 -> run.fuelWithStart(t) * run.data.co2TonnesPerMwh();
            case ON -> run.on(t) ? 1 : 0;
            case STARTS -> run.startsAt(t) ? 1 : 0;
        };
    }

    /** How far a quantity is off where a meter is off by 1 MW. */
    private static double perMeteredMw(Constraint.Quantity quantity, UnitRun run) {
        return switch (quantity) {
            case FUEL, POWER, HEAT -> 1;
            case CO2 -> Math.abs(run.data.co2TonnesPerMwh());
            case ON, STARTS -> 0;
        };
    }
}
