package org.chpscheduler.planning.bids;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.Plant;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.planning.IdleUnits;
import org.chpscheduler.planning.Solvers;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Candidate;
import org.chpscheduler.planning.search.Fallbacks;
import org.chpscheduler.planning.search.HelperThreads;
import org.chpscheduler.planning.search.Models;
import org.chpscheduler.planning.search.Parameters;
import org.chpscheduler.planning.search.Stage;
import org.chpscheduler.planning.search.Statistics;
import org.chpscheduler.planning.search.Work;
import org.jspecify.annotations.Nullable;

/** Solves a plan's scenarios one at a time, at any prices, and with what they share held as it was decided. */
final class ScenarioSolver {
    private final PlanRequest.Bids bids;
    private final List<String> commonUnits;
    private final Fallbacks order;
    private final Parameters parameters;
    private final Statistics statistics;
    private final @Nullable Schedule decided;
    private final Set<String> setbacks = new ConcurrentSkipListSet<>();

    /** What the positions must lie between, in each period. */
    record Between(List<Double> least, List<Double> most) {
        static Between anything(int periods) {
            return new Between(
                    Collections.nCopies(periods, Double.NEGATIVE_INFINITY),
                    Collections.nCopies(periods, Double.POSITIVE_INFINITY));
        }
    }

    /** {@code decided} is any scenario's schedule in a plan; null where the scenarios share nothing. */
    ScenarioSolver(
            PlanProblem plan,
            Solvers solvers,
            boolean highsCrashed,
            @Nullable Schedule decided,
            Statistics statistics) {
        this.statistics = statistics;
        bids = requireNonNull(plan.bids());
        commonUnits = plan.commonUnits();
        order = solvers.order(plan.request().options().solverOrDefault(), highsCrashed);
        parameters = solvers.parameters().withThreads(1);
        this.decided = decided;
    }

    /** Once it has a schedule it stops after {@code seconds}. Nothing where there is none within the budget. */
    Optional<Dispatch> solve(
            Problem problem, Between limits, DoubleUnaryOperator gapAt, double seconds, Budget budget) {
        if (budget.spent()) {
            return Optional.empty();
        }
        Models models = new Models(new PlanProblem(
                problem, List.of(new PlanRequest.Scenario("alone", 1.0, null, null)), List.of(), bids, null));
        Plant plant = models.lean().plant(0);
        plant.bids
                .positions()
                .forEach((t, position) -> hold(models, position, limits.least.get(t), limits.most.get(t)));
        if (decided != null) {
            holdShared(models, plant, decided);
        }
        Expr cost = models.lean().cost(0);
        Stage stage = new Stage(models, cost, gapAt, null, statistics);
        Budget turn = budget.atMost(seconds);
        var unused = stage.run(
                order, parameters, budget.until(() -> stage.incumbent().best() != null && turn.spent()), true);
        Candidate best = stage.incumbent().best();
        if (best == null) {
            return Optional.empty();
        }
        setbacks.addAll(stage.setbacks());
        Schedule schedule = (bids.inBlocks()
                        ? IdleUnits.switchOff(best, models.lean(), cost, order.solvers(), budget, this::warn)
                        : best)
                .schedules()
                .get(0);
        Schedule.MarketSchedule traded = bids.tradedIn(schedule);
        List<Double> positions = IntStream.range(0, problem.periods())
                .mapToObj(t -> plant.bids.positions().containsKey(t)
                        ? Math.min(Math.max(PlanProblem.position(traded, t), limits.least.get(t)), limits.most.get(t))
                        : 0)
                .toList();
        return Optional.of(new Dispatch(
                problem,
                bids,
                schedule,
                best.solver(),
                positions,
                stage.incumbent().believedBound()));
    }

    private void holdShared(Models models, Plant plant, Schedule schedule) {
        for (int t = 0; t < plant.frame.horizon().periods(); t++) {
            for (Schedule.UnitSchedule unit : schedule.units()) {
                if (commonUnits.contains(unit.id())) {
                    double on = unit.on().get(t) ? 1 : 0;
                    hold(
                            models,
                            requireNonNull(plant.units.get(unit.id()))
                                    .commitment()
                                    .on()
                                    .get(t),
                            on,
                            on);
                }
            }
            for (int r = 0; r < plant.reserves.size(); r++) {
                double sold = schedule.reserves().get(r).soldMw().get(t);
                // It was rounded as it was served, perhaps to just above what can be held.
                hold(
                        models,
                        plant.reserves.get(r).sold().get(t),
                        sold - Rounding.allowance(sold) / 2,
                        sold + Rounding.allowance(sold) / 2);
            }
        }
    }

    private static void hold(Models models, Expr value, double least, double most) {
        if (Double.isFinite(least)) {
            models.hold(value.times(-1), -least);
        }
        if (Double.isFinite(most)) {
            models.hold(value, most);
        }
    }

    void warn(String setback) {
        setbacks.add(setback);
    }

    /** What went wrong on the way to a schedule. */
    List<String> setbacks() {
        return List.copyOf(setbacks);
    }

    /** Does a task for each input, on the solver's threads. Each is told its share of the time that is left. */
    static <T, R> List<R> each(List<T> inputs, int threads, Budget budget, BiFunction<T, Double, R> task) {
        AtomicReferenceArray<R> results = new AtomicReferenceArray<>(inputs.size());
        try {
            HelperThreads.share(
                    threads,
                    IntStream.range(0, inputs.size())
                            .<Work>mapToObj(i -> () -> results.set(
                                    i,
                                    task.apply(
                                            inputs.get(i),
                                            budget.seconds() / Math.ceil((double) (inputs.size() - i) / threads))))
                            .toList());
        } catch (SolverException e) {
            throw new IllegalStateException(e);
        }
        return IntStream.range(0, inputs.size()).mapToObj(results::get).toList();
    }
}
