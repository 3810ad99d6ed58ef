package org.chpscheduler.textbook;

import static org.chpscheduler.textbook.TextbookModel.INFINITY;

import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.PlanRequest;

/** A plan as one {@link TextbookModel} for each scenario, with plain rows for what they share. */
final class TextbookPlan {
    final LinearModel model = new LinearModel();
    private final PlanProblem plan;
    private final List<TextbookModel> copies;

    TextbookPlan(PlanProblem plan) {
        this.plan = plan;
        copies = plan.problems().stream()
                .map(problem -> new TextbookModel(problem, model, plan.bids()))
                .toList();
        TextbookModel first = copies.get(0);
        for (TextbookModel copy : copies.subList(1, copies.size())) {
            plan.commonUnits().forEach(id -> equal(first.units.get(id).on, copy.units.get(id).on));
            equal(first.reserves.sold, copy.reserves.sold);
        }
        copies.forEach(a -> copies.stream().filter(b -> !b.equals(a)).forEach(b -> orderBids(a, b)));
    }

    private void equal(List<Expr> a, List<Expr> b) {
        IntStream.range(0, a.size()).forEach(i -> model.equal("", a.get(i), b.get(i)));
    }

    private void orderBids(TextbookModel a, TextbookModel b) {
        a.bids.forEach((t, position) -> {
            if (b.bids.containsKey(t) && price(a, t) <= price(b, t)) {
                model.atMost("", position, b.bids.get(t));
            }
        });
    }

    private double price(TextbookModel copy, int t) {
        return copy.problem
                .profile()
                .powerPricePerMwh()
                .get(plan.bids().market())
                .get(t);
    }

    /** CVaR as Rockafellar and Uryasev write it. */
    Expr objective() {
        double total = plan.scenarios().stream()
                .mapToDouble(PlanRequest.Scenario::weight)
                .sum();
        Expr expected = Expr.ZERO;
        Expr threshold = model.free();
        Expr tail = threshold;
        for (int s = 0; s < copies.size(); s++) {
            double probability = plan.scenarios().get(s).weight() / total;
            Expr cost = Expr.sum(copies.get(s).costs);
            expected = expected.plus(cost.times(probability));
            if (plan.risk() != null) {
                Expr beyond = model.continuous(0, INFINITY);
                model.atMost("", cost.minus(threshold), beyond);
                tail = tail.plus(beyond.times(probability / plan.risk().tail()));
            }
        }
        return plan.risk() == null
                ? expected
                : expected.times(1 - plan.risk().weight())
                        .plus(tail.times(plan.risk().weight()));
    }
}
