package org.chpscheduler.planning.bids;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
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
import org.chpscheduler.model.result.Rounding;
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

    /** The dearest scenario for a way of 1, and the cheapest for -1. */
    int outermost(int way) {
        return Collections.max(all(), Comparator.comparingDouble(s -> way * level(s)));
    }

    /** The mean price of the periods that are bid for. */
    private double level(int scenario) {
        return bids.openPeriods(plan.request().profile()).stream()
                .mapToDouble(prices(scenario)::get)
                .average()
                .orElse(0);
    }

    /** A scenario at other prices in the periods that are bid for. */
    Problem priced(int scenario, IntToDoubleFunction price) {
        Problem problem = problems.get(scenario);
        List<Double> own = prices(scenario);
        List<Double> prices = IntStream.range(0, own.size())
                .mapToObj(t -> bids.openIn(problem.profile(), t) ? Double.valueOf(price.applyAsDouble(t)) : own.get(t))
                .toList();
        return bids.priced(problem, prices);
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

    /** A day that may come though no scenario has it. It is like one of them but for its prices. */
    record ShiftedDay(String name, int scenario, Problem problem) {}

    /**
     * The days of each period's lowest and highest price. Then each scenario, shifted down and up by the standard deviation
     * of their mean prices; those that lie furthest out come first. None where all have one mean price.
     */
    List<ShiftedDay> shiftedDays() {
        List<Double> levels = all().stream().map(this::level).toList();
        double mean = plan.expected(levels);
        double shift = Math.sqrt(plan.expected(
                levels.stream().map(level -> (level - mean) * (level - mean)).toList()));
        if (shift <= Rounding.ERROR) {
            return List.of();
        }
        List<Integer> rising =
                all().stream().sorted(Comparator.comparing(levels::get)).toList();
        int dearest = rising.get(rising.size() - 1);
        List<ShiftedDay> days = new ArrayList<>(List.of(
                new ShiftedDay(unused("lowest-prices"), rising.get(0), priced(rising.get(0), lowestPrice(all()))),
                new ShiftedDay(
                        unused("highest-prices"),
                        dearest,
                        priced(
                                dearest,
                                t -> all().stream()
                                        .mapToDouble(s -> prices(s).get(t))
                                        .max()
                                        .orElseThrow()))));
        for (int i = 0; i < rising.size(); i++) {
            days.add(shifted(rising.get(i), -shift));
            days.add(shifted(rising.get(rising.size() - 1 - i), shift));
        }
        return days;
    }

    private ShiftedDay shifted(int scenario, double by) {
        return new ShiftedDay(
                unused(plan.scenarios().get(scenario).id() + (by < 0 ? "-cheaper" : "-dearer")),
                scenario,
                priced(scenario, t -> prices(scenario).get(t) + by));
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
