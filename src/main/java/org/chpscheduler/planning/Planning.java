package org.chpscheduler.planning;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.planning.diagnosis.Diagnosis;
import org.chpscheduler.planning.prices.Prices;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Candidate;
import org.chpscheduler.planning.search.Fallbacks;
import org.chpscheduler.planning.search.Incumbent;
import org.chpscheduler.planning.search.Models;
import org.chpscheduler.planning.search.Parameters;
import org.chpscheduler.planning.search.Stage;
import org.chpscheduler.planning.search.Statistics;
import org.chpscheduler.planning.search.Step;
import org.jspecify.annotations.Nullable;

/** Plans one problem. */
public final class Planning implements Computation {
    /** Prices may take this long past the time limit. */
    private static final double PRICE_SECONDS = 1.5;

    private static final double PRICE_SECONDS_AFTER_STOP = 0.2;
    /** For a large model the search ends this much earlier, but by no more than the share of the time limit below. */
    private static final double PRICE_SECONDS_PER_ROW = 2e-5;

    private static final double MOST_FOR_PRICES = 0.1;
    /** A line with its angles slows the prices as much as this many other rows. */
    private static final double ROWS_PER_LINE = 10;

    private static final double MOST_FOR_IDLE_SECONDS = 15;

    private final String id;
    private final PlanProblem problem;
    private final Options options;
    private final Parameters parameters;
    private final Statistics statistics = new Statistics();
    private final Fallbacks order;
    private final long beganNanos;
    private final AtomicBoolean stopRequested = new AtomicBoolean();
    private final List<Stage> stages = new CopyOnWriteArrayList<>();
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private volatile @Nullable Stage costStage;
    private volatile @Nullable Diagnosis diagnosis;
    /** Every stage is proven, and only prices are still to come. */
    private volatile boolean finished;

    /** A bound on the total cost that holds before its own stage has begun. */
    private volatile double plainBound = Double.NEGATIVE_INFINITY;

    private double leftSeconds;

    /** The time limit counts from {@code beganNanos}, a reading of {@link System#nanoTime()}. */
    public Planning(String id, Problem problem, Solvers solvers, boolean highsCrashed, long beganNanos) {
        this(id, PlanProblem.of(problem), solvers, highsCrashed, beganNanos);
    }

    public Planning(String id, PlanProblem problem, Solvers solvers, boolean highsCrashed, long beganNanos) {
        options = problem.request().options();
        parameters = solvers.parameters();
        this.id = id;
        this.problem = problem;
        this.order = solvers.order(options.solverOrDefault(), highsCrashed);
        this.beganNanos = beganNanos;
    }

    @Override
    public Outcome run() {
        return run(true);
    }

    /** Once it has a schedule, it leaves this many seconds of the time limit to its caller. */
    public Outcome runLeaving(double seconds) {
        leftSeconds = seconds;
        return run(true);
    }

    /** Unless it is to {@code diagnose}, an impossible problem ends as soon as that is known. */
    public Outcome run(boolean diagnose) {
        Budget budget = Budget.of(beganNanos, options.seconds(), stopRequested::get);
        Models models = statistics.during(Step.MODEL, () -> new Models(problem));
        List<Expr> objectives = models.lean().objectives();
        int last = objectives.size() - 1;
        plainBound = last == 0 ? plainBound : models.lean().model().plainBound(objectives.get(last));
        double forPrices = Math.min(
                MOST_FOR_PRICES * budget.seconds(),
                PRICE_SECONDS_PER_ROW
                        * (models.lean().model().rowCount()
                                + ROWS_PER_LINE
                                        * problem.request().system().lines().size()
                                        * problem.request().periods()));
        Budget ownShare = Budget.of(beganNanos, options.seconds() - leftSeconds, () -> false);
        Budget forSearch = Budget.of(beganNanos, options.seconds() - forPrices, stopRequested::get)
                .until(() -> ownShare.spent() && best() != null);

        boolean proven = true;
        for (int i = 0; i <= last; i++) {
            Stage stage = new Stage(
                    models,
                    objectives.get(i),
                    i == last ? options::gapAt : value -> options.gap() * Math.max(1, Math.abs(value)),
                    best(),
                    statistics);
            if (i == last) {
                costStage = stage;
            }
            stages.add(stage);
            Stage.Verdict verdict = stage.run(order, parameters, forSearch, i == last);
            if (verdict == Stage.Verdict.INFEASIBLE) {
                Diagnosis begun = new Diagnosis(problem, order);
                diagnosis = begun;
                if (diagnose) {
                    statistics.run(Step.DIAGNOSIS, () -> begun.run(budget));
                }
            }
            if (best() == null) {
                return withoutSchedule(verdict);
            }
            proven &= verdict == Stage.Verdict.PROVEN;
            if (i < last) {
                models.hold(
                        objectives.get(i),
                        stage.incumbent().value()
                                + Incumbent.noise(stage.incumbent().value()));
            }
        }
        finished = proven;
        return outcome(finish(models.lean(), objectives.get(last), budget), proven);
    }

    /** Adds prices to the best schedule, and switches its idle units off. */
    private Candidate finish(Formulation formulation, Expr cost, Budget budget) {
        Candidate best = requireNonNull(best());
        double grace = stopRequested.get() ? PRICE_SECONDS_AFTER_STOP : PRICE_SECONDS;
        Candidate priced = problem.single()
                ? statistics.during(
                        Step.PRICES, () -> Prices.addTo(best, formulation, order.solvers(), budget.orAtLeast(grace)))
                : best;
        return IdleUnits.switchOff(
                priced,
                formulation,
                cost,
                order.solvers(),
                budget.orAtLeast(grace).atMost(MOST_FOR_IDLE_SECONDS),
                warnings::add);
    }

    @Override
    public Statistics statistics() {
        return statistics;
    }

    @Override
    public void stop() {
        stopRequested.set(true);
    }

    @Override
    public Outcome soFar() {
        Candidate best = best();
        return best == null
                ? withoutSchedule(diagnosis == null ? Stage.Verdict.STOPPED : Stage.Verdict.INFEASIBLE)
                : outcome(best, finished);
    }

    @Override
    public Progress progress() {
        Candidate best = best();
        if (best == null) {
            return new Progress(null, Double.isFinite(bound()) ? Double.valueOf(bound()) : null, null);
        }
        return progressAt(best, false);
    }

    private Progress progressAt(Candidate best, boolean proven) {
        double cost = Rounding.of(problem.objective(best.costs()));
        double bound = Math.min(cost, bound());
        double gap = Progress.gapBetween(cost, bound);
        // A proof holds to within noise, which must not show as a gap above the one asked for.
        return new Progress(
                cost, bound, proven ? Math.min(gap, options.gapAt(cost) / Math.max(1, Math.abs(cost))) : gap);
    }

    private @Nullable Candidate best() {
        return stages.isEmpty()
                ? null
                : stages.get(stages.size() - 1).incumbent().best();
    }

    private double bound() {
        Stage stage = costStage;
        return stage == null ? plainBound : stage.incumbent().believedBound();
    }

    private List<String> setbacks() {
        return Stream.concat(stages.stream().flatMap(stage -> stage.setbacks().stream()), warnings.stream())
                .distinct()
                .toList();
    }

    private Outcome outcome(Candidate best, boolean proven) {
        double seconds = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - beganNanos) / 1e3;
        return new Outcomes(problem, setbacks()).scheduled(id, best, proven, progressAt(best, proven), seconds);
    }

    private Outcome withoutSchedule(Stage.Verdict verdict) {
        Outcomes outcomes = new Outcomes(problem, setbacks());
        return switch (verdict) {
            case INFEASIBLE -> outcomes.infeasible(requireNonNull(diagnosis));
            case STOPPED -> outcomes.outOfTime();
            case FAILED, PROVEN -> outcomes.failed();
        };
    }
}
