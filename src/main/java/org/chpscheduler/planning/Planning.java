package org.chpscheduler.planning;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.formulation.Formulation;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Finding;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Progress;
import org.chpscheduler.model.Schedule;
import org.chpscheduler.model.check.Wording;
import org.jspecify.annotations.Nullable;

/** Plans one problem. One thread calls {@link #run()}; any other may watch it, take what it has so far, or stop it. */
public final class Planning {
    private static final String HELD_STAGE = "held-stage";

    /** Warnings come with every poll of a job; the schedule lists all overloads. */
    private static final int MOST_LINES_WARNED_OF = 20;

    private final String id;
    private final Problem problem;
    private final Solvers.Order order;
    private final long beganNanos;
    private final AtomicBoolean stopRequested = new AtomicBoolean();
    private final List<Stage> stages = new CopyOnWriteArrayList<>();
    private volatile @Nullable Stage costStage;

    /** A bound on the total cost that holds before its own stage has begun. */
    private volatile double plainBound = Double.NEGATIVE_INFINITY;

    /** The time limit counts from {@code beganNanos}, a reading of {@link System#nanoTime()}. */
    public Planning(String id, Problem problem, Solvers solvers, boolean highsCrashed, long beganNanos) {
        this.id = id;
        this.problem = problem;
        this.order = solvers.order(problem.options().solverOrDefault(), highsCrashed);
        this.beganNanos = beganNanos;
    }

    public Outcome run() {
        Budget budget = Budget.of(beganNanos, problem.options().seconds(), stopRequested::get);
        Formulation formulation = new Formulation(problem);
        List<Expr> objectives = formulation.objectives();
        int last = objectives.size() - 1;
        if (last > 0) {
            plainBound = LinearModel.plainBound(formulation.model().minimising(objectives.get(last)));
        }
        boolean proven = true;
        for (int i = 0; i <= last; i++) {
            Stage stage = new Stage(problem, formulation, objectives.get(i), best());
            if (i == last) {
                costStage = stage;
            }
            stages.add(stage);
            Stage.Verdict verdict = stage.run(order, budget, i == last);
            if (stage.best() == null) {
                return withoutSchedule(verdict);
            }
            proven &= verdict == Stage.Verdict.PROVEN;
            if (i < last) {
                formulation
                        .model()
                        .atMost(
                                HELD_STAGE,
                                objectives.get(i),
                                Expr.constant(stage.value() + Stage.noise(stage.value())));
            }
        }
        return outcome(proven);
    }

    public void stop() {
        stopRequested.set(true);
    }

    /** The outcome if the search ended now. */
    public Outcome soFar() {
        return outcome(false);
    }

    public Progress progress() {
        Candidate best = best();
        if (best == null) {
            return new Progress(null, Double.isFinite(bound()) ? Double.valueOf(bound()) : null, null);
        }
        return progressAt(best.dispatch().totalCost(), false);
    }

    private Progress progressAt(double cost, boolean proven) {
        double bound = Math.min(cost, bound());
        double gap = Progress.gapBetween(cost, bound);
        // A proof holds to within noise, which must not show as a gap above the one asked for.
        return new Progress(
                cost, bound, proven ? Math.min(gap, problem.options().gap()) : gap);
    }

    private @Nullable Candidate best() {
        return stages.isEmpty() ? null : stages.get(stages.size() - 1).best();
    }

    private double bound() {
        Stage stage = costStage;
        return stage == null ? plainBound : stage.bound();
    }

    private List<String> setbacks() {
        return stages.stream()
                .flatMap(stage -> stage.setbacks().stream())
                .distinct()
                .toList();
    }

    private Outcome outcome(boolean proven) {
        Candidate best = best();
        if (best == null) {
            return withoutSchedule(Stage.Verdict.STOPPED);
        }
        Dispatch dispatch = best.dispatch();
        Progress progress = progressAt(dispatch.totalCost(), proven);
        // Where lines are limited, the audit has already ruled overloads out.
        List<Finding> overloads = problem.options().limitsLines() ? List.of() : Audit.overloads(problem, dispatch);
        Schedule schedule = new Schedule(
                id,
                proven ? Schedule.Status.OPTIMAL : Schedule.Status.FEASIBLE,
                dispatch.totalCost(),
                requireNonNull(progress.bound()),
                requireNonNull(progress.gap()),
                best.solver(),
                TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - beganNanos) / 1e3,
                problem.system().currencyOrDefault(),
                dispatch.costs(),
                dispatch.co2Tonnes(),
                problem.profile().minutesPerPeriod(),
                problem.profile().periodStarts(),
                dispatch.units(),
                dispatch.lines(),
                dispatch.storages(),
                dispatch.zones(),
                dispatch.buses(),
                dispatch.markets(),
                dispatch.renewables(),
                dispatch.pipes(),
                overloads,
                dispatch.finalState());
        return new Outcome(
                Outcome.Kind.SCHEDULED,
                schedule,
                null,
                Stream.concat(setbacks().stream(), describe(overloads)).toList());
    }

    private static Stream<String> describe(List<Finding> overloads) {
        Map<String, DoubleSummaryStatistics> byLine = overloads.stream()
                .collect(Collectors.groupingBy(
                        finding -> String.valueOf(finding.element()),
                        LinkedHashMap::new,
                        Collectors.summarizingDouble(Finding::amount)));
        return byLine.entrySet().stream()
                .limit(MOST_LINES_WARNED_OF)
                .map(line -> String.format(
                        Locale.ROOT,
                        "line '%s' is overloaded in %d of the periods, by up to %.2f MW",
                        line.getKey(),
                        line.getValue().getCount(),
                        line.getValue().getMax()));
    }

    private Outcome withoutSchedule(Stage.Verdict verdict) {
        String routes = setbacks().isEmpty() ? "" : " " + String.join("; ", setbacks()) + ".";
        return switch (verdict) {
            case INFEASIBLE ->
                new Outcome(Outcome.Kind.INFEASIBLE, null, "No schedule keeps all the rules." + routes, List.of());
            case STOPPED ->
                new Outcome(
                        Outcome.Kind.STOPPED,
                        null,
                        "The time limit of " + Wording.number(problem.options().seconds())
                                + " s ended before a schedule was found or ruled out; raise timeLimitSeconds." + routes,
                        List.of());
            case FAILED, PROVEN ->
                new Outcome(Outcome.Kind.FAILED, null, "No solver gave a valid answer." + routes, List.of());
        };
    }
}
