package org.chpscheduler.model.request;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Doc;
import org.jspecify.annotations.Nullable;

/**
 * A plan request that has passed its checks. Each scenario's profile is inline and at the request's step, and the weights
 * sum to 1. As JSON it is a plan request again, and a job's snapshot. A schedule is the plan of one scenario.
 */
public record PlanProblem(
        Problem request,
        List<PlanRequest.Scenario> scenarios,
        List<String> commonUnits,
        PlanRequest.@Nullable Bids bids,
        PlanRequest.@Nullable Risk risk) {

    public static PlanProblem of(Problem problem) {
        return new PlanProblem(problem, List.of(new PlanRequest.Scenario("", 1.0, null, null)), List.of(), null, null);
    }

    public PlanRequest asRequest() {
        return new PlanRequest(request.asRequest(), scenarios, commonUnits, bids, risk, null);
    }

    /** Whether it stands for a request for one schedule. */
    public boolean single() {
        return scenarios.get(0).id().isEmpty();
    }

    /** Whether the scenarios' positions must lie on one curve in each period. */
    public boolean bidsCurves() {
        return bids != null && !bids.inBlocks();
    }

    public List<Problem> problems() {
        return scenarios.stream()
                .map(scenario -> scenario.profile() == null
                        ? request
                        : Copy.of(request)
                                .set(Problem::profile)
                                .to(request.profile().overlaidWith(scenario.profile()))
                                .build())
                .toList();
    }

    /** One scenario by itself, free to take any position. */
    public PlanProblem alone(int scenario) {
        return new PlanProblem(
                request,
                List.of(Copy.of(scenarios.get(scenario))
                        .set(PlanRequest.Scenario::weight)
                        .to(1.0)
                        .build()),
                List.of(),
                bids,
                null);
    }

    /** The weights under which these costs sum to their {@link #objective}. No other costs sum to more than theirs. */
    public double[] weightsAt(List<Double> costs) {
        double[] weights =
                IntStream.range(0, costs.size()).mapToDouble(this::weight).toArray();
        if (risk != null) {
            double left = risk.tail();
            for (int s : dearestFirst(costs)) {
                double inTail = Math.min(left, weights[s]);
                left -= inTail;
                weights[s] = (1 - risk.weight()) * weights[s] + risk.weight() * inTail / risk.tail();
            }
        }
        return weights;
    }

    private static List<Integer> dearestFirst(List<Double> costs) {
        return IntStream.range(0, costs.size())
                .boxed()
                .sorted(Comparator.<Integer, Double>comparing(costs::get).reversed())
                .toList();
    }

    public double weight(int scenario) {
        return requireNonNull(scenarios.get(scenario).weight());
    }

    public double expected(List<Double> costs) {
        return IntStream.range(0, costs.size())
                .mapToDouble(s -> weight(s) * costs.get(s))
                .sum();
    }

    /** What is minimised, where the scenarios cost this. */
    public double objective(List<Double> costs) {

        double[] weights = weightsAt(costs);
        return IntStream.range(0, costs.size())
                .mapToDouble(s -> weights[s] * costs.get(s))
                .sum();
    }

    /** The cost at which the tail begins. */
    public double valueAtRisk(List<Double> costs) {
        double left = requireNonNull(risk).tail();
        double cost = 0;
        for (int s : dearestFirst(costs)) {
            cost = costs.get(s);
            left -= weight(s);
            if (left <= 0) {
                break;
            }
        }
        return cost;
    }

    /** A scenario's price in a period, and the position that it takes there. */
    @Doc("A point of a bid curve.")
    public record Offer(
            @Doc("Money per MWh.") double pricePerMwh,

            @Doc("The position at this price, MW; negative where power is bought.")
            double netExportMw) {}

    /** Those of the scenarios that bid in a period, by rising price. */
    public List<Offer> offers(List<Problem> problems, List<Schedule> schedules, int t) {
        PlanRequest.Bids wanted = requireNonNull(bids);
        return IntStream.range(0, problems.size())
                .filter(s -> wanted.openIn(problems.get(s).profile(), t))
                .mapToObj(s -> new Offer(
                        wanted.pricesIn(problems.get(s).profile()).get(t),
                        position(wanted.tradedIn(schedules.get(s)), t)))
                .sorted(Comparator.comparingDouble(Offer::pricePerMwh))
                .toList();
    }

    /** A scenario's problem once its bids have cleared as its schedule says. */
    public Problem withPositionsOf(Problem scenario, Schedule schedule) {
        if (bids == null) {
            return scenario;
        }
        Profile profile = scenario.profile();
        Schedule.MarketSchedule traded = bids.tradedIn(schedule);
        List<@Nullable Double> positions = new ArrayList<>(profile.positionMw()
                .getOrDefault(bids.market(), Collections.<@Nullable Double>nCopies(profile.periods(), null)));
        IntStream.range(0, positions.size())
                .filter(t -> bids.openIn(profile, t))
                .forEach(t -> positions.set(t, position(traded, t)));
        Profile cleared = Copy.blank(Profile.class)
                .set(Profile::positionMw)
                .to(Map.of(bids.market(), positions))
                .build();
        return Copy.of(scenario)
                .set(Problem::profile)
                .to(profile.overlaidWith(cleared))
                .build();
    }

    /** What was traded ahead, MW. */
    public static double position(Schedule.MarketSchedule traded, int t) {
        return Rounding.of(traded.exportMw().get(t)
                - traded.importMw().get(t)
                - traded.deviationMw().get(t));
    }
}
