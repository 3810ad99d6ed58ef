package org.chpscheduler.model.result;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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

        @Doc("A curve for each period that is bid for; none without `bids`, or for blocks.")
        List<Bid> bids,

        @Doc("The exclusive group, where `bids.form` is BLOCKS.") @Nullable
        Blocks blocks)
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

            @Doc("One for each distinct price, rising.") List<PlanProblem.Offer> points,

            @Doc(
                    "Below the scenarios' prices, falling: the position under each of these prices. Absent where it was not found.")
            @Nullable
            List<PlanProblem.Offer> below,

            @Doc(
                    "Above the scenarios' prices, rising: the position over each of these prices. Absent where it was not found.")
            @Nullable
            List<PlanProblem.Offer> above) {
        public boolean hasEnds() {
            return below != null && above != null;
        }
    }

    @Doc(
            "An exclusive group, of which the auction accepts one block at most. Series cover the periods of the auction, with 0 in those that were traded before.")
    public record Blocks(
            @Doc("The least net export of all blocks in each period, MW. It is bid at any price.")
            List<Double> baseMw,

            @Doc("The blocks that sell more than the base.") List<Order> orders,

            @Doc("The expected cost where only the base is accepted, money.")
            double costIfRejected) {

        /** The block with the greatest surplus at these prices, if any has one. */
        public Optional<Order> accepted(List<Double> prices) {
            return orders.stream()
                    .filter(order -> order.surplusAt(prices) > Rounding.ERROR)
                    .max(Comparator.comparingDouble(order -> order.surplusAt(prices)));
        }
    }

    @Doc("A block: a whole schedule, to be accepted all or not at all.")
    public record Order(
            @Doc("The id of the scenario that it was made for, or a name for another day, such as `dear-day`.")
            String name,

            @Doc(
                    "What its schedule costs more than delivering the base, without the auction's payments, money per MWh.")
            double pricePerMwh,

            @Doc("What it sells beyond the base in each period, MW.")
            List<Double> volumeMw) {

        /** For each hour that a period lasts. */
        double surplusAt(List<Double> prices) {
            return IntStream.range(0, volumeMw.size())
                    .mapToDouble(t -> (prices.get(t) - pricePerMwh) * volumeMw.get(t))
                    .sum();
        }
    }

    /** {@code schedules} are audited, and carry the plan's id, status, bound and gap. */
    public static Plan of(PlanProblem problem, List<Schedule> schedules) {
        List<Double> costs = schedules.stream().map(Schedule::totalCost).toList();
        Schedule first = schedules.get(0);
        List<Problem> problems = problem.problems();
        List<Bid> bids = new ArrayList<>();
        for (int t = 0; problem.bidsCurves() && t < problem.request().periods(); t++) {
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
                        points,
                        null,
                        null));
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
                bids,
                null);
    }

    @Override
    public Progress progress() {
        return new Progress(objective, bound, gap);
    }
}
