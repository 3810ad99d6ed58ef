package org.chpscheduler.model.result;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.schema.Doc;
import org.jspecify.annotations.Nullable;

@Doc("An audited plan: a schedule for each scenario, and the bids that lead to them.")
public record Plan(
        @Doc("Its job's id.") String id,

        @Doc("OPTIMAL where the objective is proven within the gap asked for, else FEASIBLE.")
        Schedule.Status status,

        @Doc("The expected cost, weighed with that of the dearest tail where `risk` asks for it, money.")
        double objective,

        @Doc("The scenarios' total costs, weighted, money.") double expectedCost,
        @Doc("No plan has an objective below this, money.") double bound,

        @Doc("(objective − bound) / max(|objective|, 1), a fraction.")
        double gap,

        @Doc("Seconds from the request being read to the plan being checked.")
        double solveSeconds,

        @Doc("The currency of all money.") String currency,
        @Doc("The scenarios, in the request's order.") List<PlannedScenario> scenarios,

        @Doc("A curve for each period that is bid for; none without `bids`.")
        List<Bid> bids)
        implements Result {

    @Doc("What the plant does where one scenario comes true.")
    public record PlannedScenario(
            @Doc("The scenario's id.") String id,
            @Doc("Its probability.") double weight,

            @Doc("Its schedule, without prices. Its status, bound and gap are the plan's.")
            Schedule schedule) {}

    @Doc("The positions that the scenarios take in one period.")
    public record Bid(
            @Doc("The period, counted from 0.") int period,

            @Doc("When it begins, ISO 8601; absent where the profile has no start.") @Nullable
            String start,

            @Doc("One for each distinct price, rising.") List<PlanProblem.Offer> points) {}

    /** {@code schedules} are audited, and carry the plan's id, status, bound and gap. */
    public static Plan of(PlanProblem problem, List<Schedule> schedules) {
        List<Double> costs = schedules.stream().map(Schedule::totalCost).toList();
        Schedule first = schedules.get(0);
        List<Problem> problems = problem.problems();
        List<Bid> bids = new ArrayList<>();
        for (int t = 0; problem.bids() != null && t < problem.request().periods(); t++) {
            List<PlanProblem.Offer> points = new ArrayList<>();
            for (PlanProblem.Offer offer : problem.offers(problems, schedules, t)) {
                PlanProblem.Offer last = points.isEmpty() ? null : points.get(points.size() - 1);
                if (last == null || last.pricePerMwh() < offer.pricePerMwh()) {
                    // Rounding may have put a position a watt below the one before.
                    points.add(
                            last == null
                                    ? offer
                                    : new PlanProblem.Offer(
                                            offer.pricePerMwh(), Math.max(last.netExportMw(), offer.netExportMw())));
                }
            }
            if (!points.isEmpty()) {
                bids.add(new Bid(
                        t,
                        first.periodStarts() == null
                                ? null
                                : first.periodStarts().get(t),
                        points));
            }
        }
        return new Plan(
                first.id(),
                first.status(),
                Rounding.of(problem.objective(costs)),
                Rounding.of(problem.expected(costs)),
                requireNonNull(first.bound()),
                requireNonNull(first.gap()),
                first.solveSeconds(),
                first.currency(),
                IntStream.range(0, schedules.size())
                        .mapToObj(s -> new PlannedScenario(
                                problem.scenarios().get(s).id(), problem.weight(s), schedules.get(s)))
                        .toList(),
                bids);
    }

    @Override
    public Progress progress() {
        return new Progress(objective, bound, gap);
    }
}
