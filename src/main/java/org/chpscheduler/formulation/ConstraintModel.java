package org.chpscheduler.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.chpscheduler.formulation.core.Component;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Load;
import org.chpscheduler.formulation.core.Solution;
import org.chpscheduler.formulation.core.Stock;
import org.chpscheduler.formulation.unit.Curve;
import org.chpscheduler.formulation.unit.UnitModel;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.request.Outlook;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Constraint;

/** One of the system's constraints, with a sum and an excess for each span: the rule constraint. */
record ConstraintModel(String id, List<Expr> value, List<Expr> excess, Optional<Stock> stock) implements Component {
    static ConstraintModel add(Constraint constraint, Map<String, UnitModel> units, Frame frame) {
        LinearModel model = frame.model();
        double dt = frame.horizon().dt();
        boolean byPeriod = constraint.per() == Constraint.Per.PERIOD;
        InitialState initial = frame.horizon().initial();
        Double price = constraint.costPerExcess();
        IntFunction<Expr> counted = t -> Expr.sum(constraint.terms().stream()
                .map(term -> requireNonNull(units.get(term.unit()))
                        .amount(term.quantity(), t)
                        .times(term.weight() / (byPeriod && term.quantity() != Constraint.Quantity.STARTS ? dt : 1)))
                .toList());
        Optional<Stock> stock = Optional.empty();
        List<Expr> values = new ArrayList<>();
        List<Expr> excesses = new ArrayList<>();
        for (Clock.Span span : constraint.spans(frame.horizon().clock())) {
            Expr sum = Expr.sum(span.from(), span.to(), counted);
            double used = span.from() == 0 && initial != null ? initial.used(constraint) : 0;
            double allowance = constraint.allowance(used);
            double least = span.ends()
                    ? constraint.least(frame.profile()).at(span.from()) - used - allowance
                    : Double.NEGATIVE_INFINITY;
            double left = constraint.most(frame.profile()).at(span.from()) - used + allowance;
            double most = used > 0 ? Math.max(0, left) : left;
            Expr excess = price == null ? frame.slacks().beyond(0) : model.continuous(0, Double.POSITIVE_INFINITY);
            Map<Integer, Double> moved = new TreeMap<>();
            if (Double.isFinite(least)) {
                moved.put(model.atMost(Rule.CONSTRAINT.label(), Expr.constant(least), sum.plus(excess)), 1.0);
            }
            if (Double.isFinite(most)) {
                moved.put(
                        model.atMost(
                                Rule.CONSTRAINT.label(),
                                sum,
                                Expr.constant(most).plus(excess)),
                        -1.0);
            }
            if (constraint.per() == Constraint.Per.HORIZON) {
                Load more = new Load(
                        moved.keySet().stream().mapToInt(row -> row).toArray(),
                        moved.values().stream().mapToDouble(factor -> factor).toArray());
                stock = Optional.of(new Stock(Outlook.stockOf(constraint), Expr.constant(used), counted, t -> more));
            }
            if (price != null) {
                frame.ledger().book(Costs.Heading.PENALTIES, excess.times(price * (byPeriod ? dt : 1)));
                model.tidyWith(solution -> excess.set(
                        solution, Math.max(0, Math.max(least - sum.valueAt(solution), sum.valueAt(solution) - most))));
            }
            values.add(sum.plus(Expr.constant(used)));
            excesses.add(price == null ? Expr.ZERO : excess);
        }
        return new ConstraintModel(constraint.id(), values, excesses, stock);
    }

    /** By unit id, from which sides constraints bound its fuel. */
    static Map<String, Curve.FuelBounds> fuelBounds(Problem problem) {
        Map<String, Curve.FuelBounds> bounds = new HashMap<>();
        for (Constraint constraint : problem.system().constraints()) {
            boolean hasMin = constraint.min() != null
                    || problem.profile().constraintMin().containsKey(constraint.id());
            boolean hasMax = constraint.max() != null
                    || problem.profile().constraintMax().containsKey(constraint.id());
            for (Constraint.Term term : constraint.terms()) {
                Curve.FuelBounds more = switch (term.quantity()) {
                    case FUEL ->
                        term.weight() > 0 ? new Curve.FuelBounds(hasMax, hasMin) : new Curve.FuelBounds(hasMin, hasMax);
                    case CO2 -> new Curve.FuelBounds(true, true); // a fuel's CO2 may have either sign
                    default -> Curve.FuelBounds.NONE;
                };
                bounds.merge(
                        term.unit(),
                        more,
                        (a, b) -> new Curve.FuelBounds(a.above() || b.above(), a.below() || b.below()));
            }
        }
        return bounds;
    }

    @Override
    public Element read(Solution solution) {
        return new Schedule.ConstraintSchedule(id, solution.of(value), solution.positive(excess));
    }
}
