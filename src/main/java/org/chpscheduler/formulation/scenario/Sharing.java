package org.chpscheduler.formulation.scenario;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.Plant;
import org.chpscheduler.formulation.trading.BidModel;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.result.Rule;

/** What the scenarios of a plan share, which is the rule shared, and the objective that weighs them. */
public record Sharing(PlanProblem problem, List<Plant> plants, LinearModel model) {
    private static final String LABEL = Rule.SHARED.label();

    /** Adds the rows, and gives the objective. */
    public Expr add() {
        problem.commonUnits()
                .forEach(id -> alike(plant ->
                        requireNonNull(plant.units.get(id)).commitment().on()));
        IntStream.range(0, plants.get(0).reserves.size())
                .forEach(r -> alike(plant -> plant.reserves.get(r).soldByBlock()));
        for (int t = 0; problem.bidsCurves() && t < problem.request().periods(); t++) {
            BidModel.order(plants.stream().map(plant -> plant.bids).toList(), t, model);
        }
        List<Expr> costs =
                plants.stream().map(plant -> plant.frame.ledger().total()).toList();
        PlanRequest.Risk risk = problem.risk();
        return risk == null || risk.weight() == 0
                ? expected(costs)
                : expected(costs)
                        .times(1 - risk.weight())
                        .plus(meanOfTail(costs, risk.tail()).times(risk.weight()));
    }

    private void alike(Function<Plant, List<Expr>> decision) {
        List<Expr> first = decision.apply(plants.get(0));
        for (Plant plant : plants.subList(1, plants.size())) {
            List<Expr> own = decision.apply(plant);
            for (int i = 0; i < own.size(); i++) {
                if (!own.get(i).isZero() || !first.get(i).isZero()) {
                    model.equal(LABEL, own.get(i), first.get(i));
                }
            }
        }
    }

    private Expr expected(List<Expr> byScenario) {
        return Expr.sum(0, byScenario.size(), s -> byScenario.get(s).times(problem.weight(s)));
    }

    /** The conditional value at risk, in the linear form of Rockafellar and Uryasev (2000). */
    private Expr meanOfTail(List<Expr> costs, double tail) {
        Expr threshold = model.continuous(
                costs.stream().mapToDouble(model::plainBound).min().orElseThrow(), Double.POSITIVE_INFINITY);
        List<Expr> above = costs.stream()
                .map(cost -> model.continuous(0, Double.POSITIVE_INFINITY))
                .toList();
        IntStream.range(0, costs.size()).forEach(s -> model.atMost(LABEL, costs.get(s), threshold.plus(above.get(s))));
        model.tidyWith(solution -> {
            List<Double> values =
                    costs.stream().map(cost -> cost.valueAt(solution)).toList();
            double valueAtRisk = problem.valueAtRisk(values);
            threshold.set(solution, valueAtRisk);
            IntStream.range(0, values.size())
                    .forEach(s -> above.get(s).set(solution, Math.max(0, values.get(s) - valueAtRisk)));
        });
        return threshold.plus(expected(above).times(1 / tail));
    }
}
