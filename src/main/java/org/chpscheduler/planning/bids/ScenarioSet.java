package org.chpscheduler.planning.bids;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;

/** A plan's scenarios, and which of them differ in nothing but the prices that are bid at. */
final class ScenarioSet {
    final PlanProblem plan;
    final PlanRequest.Bids bids;
    private final List<Problem> problems;
    private final List<Integer> kinds;

    ScenarioSet(PlanProblem plan) {
        this.plan = plan;
        bids = requireNonNull(plan.bids());
        problems = plan.problems();
        Map<Profile, Integer> first = new HashMap<>();
        kinds = all().stream()
                .map(s -> first.computeIfAbsent(priced(s, t -> 0).profile(), profile -> s))
                .toList();
    }

    List<Integer> all() {
        return IntStream.range(0, problems.size()).boxed().toList();
    }

    Problem problem(int scenario) {
        return problems.get(scenario);
    }

    List<Double> prices(int scenario) {
        return bids.pricesIn(problems.get(scenario).profile());
    }

    /** The first scenario that is like this one. */
    int kind(int scenario) {
        return kinds.get(scenario);
    }

    List<Integer> kinds() {
        return kinds.stream().distinct().toList();
    }

    List<Integer> ofKind(int kind) {
        return all().stream().filter(s -> kind(s) == kind).toList();
    }

    /** A scenario at other prices in the periods that are bid for. */
    Problem priced(int scenario, IntToDoubleFunction price) {
        Problem problem = problems.get(scenario);
        List<Double> own = prices(scenario);
        List<Double> prices = IntStream.range(0, own.size())
                .mapToObj(t -> bids.openIn(problem.profile(), t) ? Double.valueOf(price.applyAsDouble(t)) : own.get(t))
                .toList();
        return Copy.of(problem)
                .set(Problem::profile)
                .to(bids.priced(problem.profile(), prices))
                .build();
    }

    IntToDoubleFunction meanPrice(List<Integer> scenarios) {
        double weights = scenarios.stream().mapToDouble(plan::weight).sum();
        return t -> scenarios.stream()
                        .mapToDouble(s -> plan.weight(s) * prices(s).get(t))
                        .sum()
                / weights;
    }

    IntToDoubleFunction lowestPrice(List<Integer> scenarios) {
        return t -> scenarios.stream().mapToDouble(s -> prices(s).get(t)).min().orElseThrow();
    }

    /** A schedule as it is in a scenario of its own kind. */
    Schedule in(int scenario, Dispatch dispatch) {
        Schedule own = dispatch.schedule();
        Schedule priced =
                Audit.price(plan.withPositionsOf(problem(scenario), own), own).completed();
        return Copy.of(own)
                .set(Schedule::costs)
                .to(priced.costs())
                .set(Schedule::totalCost)
                .to(priced.totalCost())
                .build();
    }

    /** A name that no scenario has. */
    String unused(String name) {
        return plan.scenarios().stream().anyMatch(scenario -> scenario.id().equals(name)) ? unused(name + "+") : name;
    }
}
