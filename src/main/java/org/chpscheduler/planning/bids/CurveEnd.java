package org.chpscheduler.planning.bids;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.chpscheduler.model.request.PlanProblem.Offer;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Market;
import org.chpscheduler.planning.bids.ScenarioSolver.Between;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Incumbent;

/**
 * One end of a plan's curves: what the plant would trade at prices beyond all its scenarios'. Prices move together, so
 * the plant is solved for days on which no period is cheaper than some level, or none dearer. Its cost is concave in
 * the prices. So where the costs of two schedules cross, either a third is cheaper, or the curves step from the one to
 * the other (Eisner and Severance, 1976).
 */
final class CurveEnd {
    /** The furthest level is this, or so many times the furthest price: past any auction's limits, in any currency. */
    private static final double LEAST_REACH = 50_000;

    private static final double REACH = 100;
    private static final int MOST_SOLVES = 48;

    /** One solve may take this share of the time left. */
    private static final double TURN = 0.1;

    /** Relative: how well a step's price is sought. */
    private static final double PRECISION = 5e-4;

    private final ScenarioSolver solver;
    private final Budget budget;
    private final PlanRequest.Bids bids;

    /** 1 towards high prices, and -1 towards low ones. */
    private final int way;

    private final Map<Integer, Offer> edge = new HashMap<>();
    private final double reach;
    private final Problem scenario;
    private final List<Double> ownPrices;

    /** Outwards. */
    private final List<Rung> rungs = new ArrayList<>();

    private record Rung(double level, Dispatch dispatch) {}

    private record Pair(Rung inner, Rung outer) {
        double energy() {
            return inner.dispatch.distanceTo(outer.dispatch.positionMw());
        }
    }

    CurveEnd(ScenarioSet scenarios, Plan plan, int way, ScenarioSolver solver, Budget budget) {
        this.way = way;
        this.solver = solver;
        this.budget = budget;
        bids = scenarios.bids;
        Problem nearest = scenarios.problem(scenarios.outermost(way));
        plan.bids().stream()
                .filter(bid -> bids.openIn(nearest.profile(), bid.period()))
                .forEach(bid -> edge.put(
                        bid.period(), bid.points().get(way > 0 ? bid.points().size() - 1 : 0)));
        reach = Math.max(
                LEAST_REACH,
                REACH
                        * edge.values().stream()
                                .mapToDouble(offer -> Math.abs(offer.pricePerMwh()))
                                .max()
                                .orElse(0));
        scenario = ableToDeviate(nearest, bids.marketIn(nearest.system()));
        ownPrices = bids.pricesIn(nearest.profile());
    }

    /** The curves' last positions come from several scenarios, and the plant may be unable to deliver them all in one day. */
    private Problem ableToDeviate(Problem problem, Market market) {
        if (market.deviationCostPerMwh() != null) {
            return problem;
        }
        Market lenient =
                Copy.of(market).set(Market::deviationCostPerMwh).to(2 * reach).build();
        List<Market> markets = problem.system().markets().stream()
                .map(each -> each.equals(market) ? lenient : each)
                .toList();
        return Copy.of(problem)
                .set(Problem::system)
                .to(Copy.of(problem.system())
                        .set(ChpSystem::markets)
                        .to(markets)
                        .build())
                .build();
    }

    /** By period, outwards: the prices beyond which the position changes. Nothing where they were not found in time. */
    Optional<Map<Integer, List<Offer>>> find() {
        if (edge.isEmpty()) {
            return Optional.empty();
        }
        double first = way
                * edge.values().stream()
                        .mapToDouble(offer -> way * offer.pricePerMwh())
                        .min()
                        .orElseThrow();
        List<Double> inner = IntStream.range(0, ownPrices.size())
                .mapToObj(t -> edge.getOrDefault(t, new Offer(0, 0)).netExportMw())
                .toList();
        List<Double> unlimited = Collections.nCopies(ownPrices.size(), way * Double.POSITIVE_INFINITY);
        for (double level : new double[] {first, way * reach}) {
            Optional<Rung> rung = solve(level, inner, unlimited, cost -> PRECISION / 5 * Math.max(1, Math.abs(cost)));
            if (rung.isEmpty()) {
                return Optional.empty();
            }
            rungs.add(rung.get());
            inner = rung.get().dispatch.positionMw();
        }
        refine();
        return Optional.of(steps());
    }

    /** The largest steps first, for as long as there is time. */
    private void refine() {
        Queue<Pair> open = new PriorityQueue<>(Comparator.comparingDouble(pair -> -pair.energy()));
        open.add(new Pair(rungs.get(0), rungs.get(1)));
        for (int solves = 0;
                solves < MOST_SOLVES && !open.isEmpty() && open.element().energy() > Rounding.ERROR;
                solves++) {
            Pair pair = open.remove();
            double level = crossing(pair.inner, pair.outer);
            List<Double> prices = prices(level);
            double known = Math.min(pair.inner.dispatch.costAt(prices), pair.outer.dispatch.costAt(prices));
            double tolerance = PRECISION * Math.max(1, Math.abs(level)) * pair.energy() + Incumbent.noise(known);
            solve(level, pair.inner.dispatch.positionMw(), pair.outer.dispatch.positionMw(), cost -> tolerance)
                    .filter(rung -> rung.dispatch.costAt(prices) < known - tolerance)
                    .ifPresent(rung -> {
                        rungs.add(rungs.indexOf(pair.outer), rung);
                        open.addAll(List.of(new Pair(pair.inner, rung), new Pair(rung, pair.outer)));
                    });
        }
    }

    private Optional<Rung> solve(double level, List<Double> inner, List<Double> outer, DoubleUnaryOperator gapAt) {
        return solver.solve(
                        bids.priced(scenario, prices(level)),
                        way > 0 ? new Between(inner, outer) : new Between(outer, inner),
                        gapAt,
                        TURN * budget.seconds(),
                        budget)
                .map(dispatch -> new Rung(level, dispatch));
    }

    private List<Double> prices(double level) {
        return IntStream.range(0, ownPrices.size())
                .mapToObj(t -> {
                    Offer last = edge.get(t);
                    return last == null ? ownPrices.get(t) : Double.valueOf(outermost(last.pricePerMwh(), level));
                })
                .toList();
    }

    private double outermost(double one, double other) {
        return way > 0 ? Math.max(one, other) : Math.min(one, other);
    }

    /** The level, between their own, from which the outer is the cheaper. */
    private double crossing(Rung inner, Rung outer) {
        double from = inner.level;
        double to = outer.level;
        for (int halving = 0; halving < 50; halving++) {
            double middle = (from + to) / 2;
            List<Double> prices = prices(middle);
            if (outer.dispatch.costAt(prices) < inner.dispatch.costAt(prices)) {
                to = middle;
            } else {
                from = middle;
            }
        }
        return to;
    }

    private Map<Integer, List<Offer>> steps() {
        double[] levels = IntStream.range(0, rungs.size())
                .mapToDouble(i -> i == 0 ? rungs.get(0).level : crossing(rungs.get(i - 1), rungs.get(i)))
                .toArray();
        Map<Integer, List<Offer>> steps = new HashMap<>();
        edge.forEach((t, last) -> {
            List<Offer> own = new ArrayList<>();
            double position = last.netExportMw();
            for (int i = 0; i < levels.length; i++) {
                Offer step = new Offer(
                        Rounding.of(outermost(last.pricePerMwh(), levels[i])),
                        rungs.get(i).dispatch.positionMw().get(t));
                if (way * (step.netExportMw() - position) > Rounding.ERROR) {
                    own.removeIf(earlier -> earlier.pricePerMwh() == step.pricePerMwh());
                    own.add(step);
                    position = step.netExportMw();
                }
            }
            steps.put(t, own);
        });
        return steps;
    }
}
