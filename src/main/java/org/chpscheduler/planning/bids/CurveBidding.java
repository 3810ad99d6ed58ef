package org.chpscheduler.planning.bids;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.PlanProblem.Offer;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.planning.Outcomes;
import org.chpscheduler.planning.Planning;
import org.chpscheduler.planning.Solvers;
import org.chpscheduler.planning.search.Budget;

/** A plan that bids curves: the scenarios' positions, and then the curves' two ends. */
final class CurveBidding extends Bidding {
    /** The ends get this share of the time limit, up to the seconds below. */
    private static final double SHARE = 0.15;

    private static final double MOST_SECONDS = 10;

    /** They may run this long past the time limit, or a request to stop. */
    private static final double GRACE_SECONDS = 0.5;

    CurveBidding(String id, PlanProblem problem, Solvers solvers, boolean highsCrashed, long beganNanos) {
        super(id, problem, solvers, highsCrashed, beganNanos);
    }

    @Override
    public Outcome run() {
        double forEnds = Math.min(MOST_SECONDS, SHARE * options.seconds());
        Outcome outcome = solveTogether(forEnds);
        Plan plan = outcome.plan();
        if (plan == null) {
            return outcome;
        }
        ScenarioSolver solver = scenarioSolver(plan);
        ScenarioSet scenarios = new ScenarioSet(problem);
        Budget allowed = budget.atMost(MOST_SECONDS).orAtLeast(GRACE_SECONDS);
        List<Optional<Map<Integer, List<Offer>>>> ends = ScenarioSolver.each(
                List.of(-1, 1),
                threads,
                allowed,
                (way, seconds) -> new CurveEnd(scenarios, plan, way, solver, allowed.atMost(seconds)).find());
        List<Plan.Bid> bids = plan.bids().stream()
                .map(bid -> new Plan.Bid(
                        bid.period(),
                        bid.start(),
                        bid.points(),
                        ends.get(0).map(steps -> steps.get(bid.period())).orElse(null),
                        ends.get(1).map(steps -> steps.get(bid.period())).orElse(null)))
                .toList();
        List<String> warnings = new ArrayList<>(outcome.warnings());
        if (!bids.stream().allMatch(Plan.Bid::hasEnds)) {
            warnings.add(
                    "the job ended before the ends of its curves were found, so they stay level beyond the scenarios' prices");
        }
        return Copy.of(outcome)
                .set(Outcome::result)
                .to(Copy.of(plan)
                        .set(Plan::bids)
                        .to(bids)
                        .set(Plan::solveSeconds)
                        .to(seconds())
                        .build())
                .set(Outcome::warnings)
                .to(warnings)
                .build();
    }

    @Override
    public Outcome soFar() {
        return together().map(Planning::soFar).orElseGet(() -> new Outcomes(problem, List.of()).outOfTime());
    }

    @Override
    public Progress progress() {
        return together().map(Planning::progress).orElse(Progress.NONE);
    }
}
