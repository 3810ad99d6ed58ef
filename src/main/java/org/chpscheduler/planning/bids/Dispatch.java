package org.chpscheduler.planning.bids;

import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Schedule;

/**
 * An audited schedule of one scenario by itself.
 *
 * @param problem with the prices that it was solved at
 * @param positionMw in each period; 0 in those that are not bid for
 * @param bound no schedule of that problem, within the same limits on its positions, costs less
 */
record Dispatch(
        Problem problem,
        PlanRequest.Bids bids,
        Schedule schedule,
        String solver,
        List<Double> positionMw,
        double bound) {

    /** What the same schedule costs at other prices. */
    double costAt(List<Double> prices) {
        List<Double> own = bids.pricesIn(problem.profile());
        Schedule.MarketSchedule traded = bids.tradedIn(schedule);
        return schedule.totalCost()
                + problem.profile().dt()
                        * IntStream.range(0, own.size())
                                .mapToDouble(t -> (own.get(t) - prices.get(t))
                                        * (traded.exportMw().get(t)
                                                - traded.importMw().get(t)))
                                .sum();
    }

    /** What the auction pays for its positions at these prices. */
    double incomeAt(List<Double> prices) {
        return problem.profile().dt()
                * IntStream.range(0, prices.size())
                        .mapToDouble(t -> prices.get(t) * positionMw.get(t))
                        .sum();
    }

    /** Its cost without the auction's payments. */
    double ownCost() {
        return schedule.totalCost() + incomeAt(bids.pricesIn(problem.profile()));
    }

    /** The energy between its positions and others, MWh. */
    double distanceTo(List<Double> others) {
        return problem.profile().dt()
                * IntStream.range(0, others.size())
                        .mapToDouble(t -> Math.abs(positionMw.get(t) - others.get(t)))
                        .sum();
    }
}
