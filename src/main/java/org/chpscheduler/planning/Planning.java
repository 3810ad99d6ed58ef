package org.chpscheduler.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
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
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.Finding;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Progress;
import org.chpscheduler.model.Schedule;
import org.chpscheduler.model.check.Wording;
import org.jspecify.annotations.Nullable;

/** Plans one problem. One thread calls {@link #run()}; any other may watch it, take what it has so far, or stop it. */
public final class Planning {

    /** Warnings come with every poll of a job; the schedule lists all overloads. */
    private static final int MOST_LINES_WARNED_OF = 20;

    private static final int MOST_FINDINGS = 1_000;
    /** Prices may take this long past the time limit. */
    private static final double PRICE_SECONDS = 1.5;

    private static final double PRICE_SECONDS_AFTER_STOP = 0.2;
    /** For a large model the search ends this much earlier, but by no more than the share of the time limit below. */
    private static final double PRICE_SECONDS_PER_ROW = 2e-5;

    private static final double MOST_FOR_PRICES = 0.1;
    /** A line with its angles slows the prices as much as this many other rows. */
    private static final double ROWS_PER_LINE = 10;

    private final String id;
    private final Problem problem;
    private final Solvers.Order order;
    private final long beganNanos;
    private final AtomicBoolean stopRequested = new AtomicBoolean();
    private final List<Stage> stages = new CopyOnWriteArrayList<>();
    private volatile @Nullable Stage costStage;
    private volatile @Nullable Diagnosis diagnosis;
    /** Every stage is proven, and only prices are still to come. */
    private volatile boolean finished;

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
        Models models = new Models(problem);
        List<Expr> objectives = models.lean().objectives();
        int last = objectives.size() - 1;
        plainBound = last == 0 ? plainBound : models.lean().model().plainBound(objectives.get(last));
        double forPrices = Math.min(
                MOST_FOR_PRICES * budget.seconds(),
                PRICE_SECONDS_PER_ROW
                        * (models.lean().model().rowCount()
                                + ROWS_PER_LINE * problem.system().lines().size() * problem.periods()));
        Budget forSearch = Budget.of(beganNanos, problem.options().seconds() - forPrices, stopRequested::get);

        boolean proven = true;
        for (int i = 0; i <= last; i++) {
            Stage stage = new Stage(problem, models, objectives.get(i), best());
            if (i == last) {
                costStage = stage;
            }
            stages.add(stage);
            Stage.Verdict verdict = stage.run(order, forSearch, i == last);
            if (verdict == Stage.Verdict.INFEASIBLE) {
                Diagnosis begun = new Diagnosis(problem, order);
                diagnosis = begun;
                begun.run(budget);
            }
            if (best() == null) {
                return withoutSchedule(verdict);
            }
            proven &= verdict == Stage.Verdict.PROVEN;
            if (i < last) {
                models.hold(
                        objectives.get(i),
                        stage.standing().value()
                                + Standing.noise(stage.standing().value()));
            }
        }
        finished = proven;
        return outcome(
                Prices.addTo(
                        requireNonNull(best()),
                        models.unheld(),
                        order.solvers(),
                        budget.orAtLeast(stopRequested.get() ? PRICE_SECONDS_AFTER_STOP : PRICE_SECONDS)),
                proven);
    }

    public void stop() {
        stopRequested.set(true);
    }

    /** The outcome if the search ended now. */
    public Outcome soFar() {
        Candidate best = best();
        return best == null
                ? withoutSchedule(diagnosis == null ? Stage.Verdict.STOPPED : Stage.Verdict.INFEASIBLE)
                : outcome(best, finished);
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
        return stages.isEmpty()
                ? null
                : stages.get(stages.size() - 1).standing().best();
    }

    private double bound() {
        Stage stage = costStage;
        return stage == null ? plainBound : stage.standing().bound();
    }

    private List<String> setbacks() {
        return stages.stream()
                .flatMap(stage -> stage.setbacks().stream())
                .distinct()
                .toList();
    }

    private Outcome outcome(Candidate best, boolean proven) {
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
                Stream.of(
                                setbacks().stream(),
                                describe(overloads),
                                dispatch.buses().get(0).pricePerMwh() == null
                                        ? Stream.of("the job ended before its prices were found")
                                        : Stream.<String>of())
                        .flatMap(each -> each)
                        .toList(),
                null);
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
            case INFEASIBLE -> infeasible(requireNonNull(diagnosis), routes);
            case STOPPED ->
                Outcome.without(
                        Outcome.Kind.STOPPED,
                        "The time limit of " + Wording.number(problem.options().seconds())
                                + " s ended before a schedule was found or ruled out; raise timeLimitSeconds."
                                + routes);
            case FAILED, PROVEN -> Outcome.without(Outcome.Kind.FAILED, "No solver gave a valid answer." + routes);
        };
    }

    private static Outcome infeasible(Diagnosis diagnosis, String routes) {
        List<Finding> findings = diagnosis.findings();
        List<String> warnings = new ArrayList<>();
        if (findings == null) {
            warnings.add("the job ended before a diagnosis was found; a longer timeLimitSeconds may give one");
        } else if (findings.isEmpty()) {
            warnings.add("the rules are missed by less than the audit can measure, so the diagnosis is empty");
        } else if (!diagnosis.least()) {
            warnings.add("the job ended before the diagnosis was proven: it makes the day possible, but less may do");
        }
        if (findings != null && findings.size() > MOST_FINDINGS) {
            warnings.add("the diagnosis lists the first " + Wording.count(MOST_FINDINGS) + " of "
                    + Wording.count(findings.size()) + " findings");
            findings = findings.subList(0, MOST_FINDINGS);
        }
        return new Outcome(
                Outcome.Kind.INFEASIBLE, null, "No schedule keeps all the rules." + routes, warnings, findings);
    }
}
