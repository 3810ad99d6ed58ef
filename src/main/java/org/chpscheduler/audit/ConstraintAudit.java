package org.chpscheduler.audit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.Clock;
import org.chpscheduler.model.Constraint;
import org.chpscheduler.model.Costs;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Schedule;
import org.chpscheduler.model.check.Wording;

/** One of the system's constraints: the rule constraint. */
final class ConstraintAudit {
    private ConstraintAudit() {}

    static Schedule.ConstraintSchedule check(Constraint constraint, Map<String, UnitRun> units, Books books) {
        String id = constraint.id();
        Schedule.ConstraintSchedule given = books.stated(Schedule.ConstraintSchedule.class, id);
        boolean byPeriod = constraint.per() == Constraint.Per.PERIOD;
        InitialState initial = books.problem.initialState();
        List<Double> values = new ArrayList<>();
        List<Double> excesses = new ArrayList<>();
        for (Clock.Span span : constraint.spans(Clock.of(books.profile))) {
            double used = span.from() == 0 && initial != null ? initial.used(constraint) : 0;
            Sum sum = Sum.of(used).allow(constraint.allowance(used));
            double metered = 0;
            for (Constraint.Term term : constraint.terms()) {
                UnitRun run = requireNonNull(units.get(term.unit()));
                double factor =
                        term.weight() * (byPeriod || term.quantity() == Constraint.Quantity.STARTS ? 1 : books.dt);
                for (int t = span.from(); t < span.to(); t++) {
                    sum.add(factor, quantity(term.quantity(), run, t));
                }
                metered += Math.abs(factor) * (span.to() - span.from()) * perMeteredMw(term.quantity(), run);
            }
            double most = constraint.most(books.profile).at(span.from());
            double above = sum.value() - (used > 0 ? Math.max(used, most) : most);
            double least = span.ends() ? constraint.least(books.profile).at(span.from()) : Double.NEGATIVE_INFINITY;
            double excess = Math.max(0, Math.max(above, least - sum.value()));
            if (constraint.costPerExcess() != null) {
                double price = constraint.costPerExcess() * (byPeriod ? books.dt : 1);
                books.cost(Costs.Heading.PENALTIES).add(price, excess).allow(price * sum.tolerance());
            } else if (!(excess <= sum.tolerance() + metered * books.findings.toleranceMw())) {
                books.findings.add(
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
                books.findings.equal(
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
