package org.chpscheduler.planning.bids;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.planning.Computation;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.planning.Planning;
import org.chpscheduler.planning.Solvers;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Statistics;
import org.jspecify.annotations.Nullable;

/** A plan with bids. Part of its time goes to solving all scenarios together, and the rest to solving one at a time. */
public abstract sealed class Bidding implements Computation permits CurveBidding, BlockBidding {
    final String id;
    final PlanProblem problem;
    final Options options;
    final Budget budget;
    final int threads;

    private final Solvers solvers;
    private final boolean highsCrashed;
    private final long beganNanos;
    private final AtomicBoolean stopRequested = new AtomicBoolean();
    private final Statistics statistics = new Statistics();
    private volatile @Nullable Planning together;

    Bidding(String id, PlanProblem problem, Solvers solvers, boolean highsCrashed, long beganNanos) {
        this.id = id;
        this.problem = problem;
        this.solvers = solvers;
        this.highsCrashed = highsCrashed;
        this.beganNanos = beganNanos;
        options = problem.request().options();
        budget = Budget.of(beganNanos, options.seconds(), stopRequested::get);
        threads = solvers.parameters().threads();
    }

    /** For any plan, with bids or without. */
    public static Computation of(
            String id, PlanProblem problem, Solvers solvers, boolean highsCrashed, long beganNanos) {
        PlanRequest.Bids bids = problem.bids();
        return bids == null
                ? new Planning(id, problem, solvers, highsCrashed, beganNanos)
                : bids.inBlocks()
                        ? new BlockBidding(id, problem, solvers, highsCrashed, beganNanos)
                        : new CurveBidding(id, problem, solvers, highsCrashed, beganNanos);
    }

    /** Solves all scenarios together. Once it has a plan, it leaves this many seconds of the time limit. */
    final Outcome solveTogether(double leftSeconds) {
        Planning planning = new Planning(id, problem, solvers, highsCrashed, beganNanos);
        together = planning;
        if (stopRequested.get()) {
            planning.stop();
        }
        Outcome outcome = planning.runLeaving(leftSeconds);
        statistics.add(planning.statistics());
        return outcome;
    }

    final Optional<Planning> together() {
        return Optional.ofNullable(together);
    }

    final ScenarioSolver scenarioSolver(@Nullable Plan decided) {
        return new ScenarioSolver(
                problem,
                solvers,
                highsCrashed,
                decided == null ? null : decided.scenarios().get(0).schedule(),
                statistics);
    }

    final double seconds() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - beganNanos) / 1e3;
    }

    @Override
    public final void stop() {
        stopRequested.set(true);
        together().ifPresent(Planning::stop);
    }

    @Override
    public final Statistics statistics() {
        return statistics;
    }
}
