package org.chpscheduler.planning.rolling;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.Rolling;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.planning.Outcomes;
import org.chpscheduler.planning.Planning;
import org.chpscheduler.planning.Resumable;
import org.chpscheduler.planning.Solvers;
import org.chpscheduler.planning.search.Budget;
import org.chpscheduler.planning.search.Statistics;
import org.chpscheduler.planning.search.Step;
import org.jspecify.annotations.Nullable;

/**
 * Plans a long horizon: first its relaxation, where that is to guide, and then one window after another. All that it
 * knows follows from its checkpoints, so it does the same whether or not it has been resumed.
 */
public final class RollingHorizon implements Resumable<Checkpoint> {
    /** The least that a linear programme of the relaxation may take, whatever the time limit of a window. */
    private static final double LINEAR_SECONDS = 120;

    /** For what has no time limit of its own, such as building the relaxation, or the audit of the whole. */
    private static final Duration GRACE = Duration.ofMinutes(2);

    /** A window that has no schedule at its time limit is tried again for this many times as long. */
    private static final int SECOND_TRY = 5;

    private final String id;
    private final Problem whole;
    private final Solvers solvers;
    private final boolean highsCrashed;
    private final Sizes sizes;
    private final boolean guided;
    private final Spans spans;
    private final Kept kept;
    private final RollingOutcomes outcomes;
    private final Statistics statistics = new Statistics();

    private @Nullable Guide guide;
    private @Nullable Bound bound;
    private int failures;
    private double seconds;
    private long lastCheckpoint;
    private boolean saved;

    private final List<Checkpoint> untaken = new ArrayList<>();
    private volatile Progress progress;
    private volatile long deadline = System.nanoTime();
    private volatile @Nullable Planning window;
    private volatile boolean stopRequested;
    private volatile boolean pauseRequested;

    public RollingHorizon(
            String id, Problem whole, Solvers solvers, boolean highsCrashed, Sizes sizes, long beganNanos) {
        this.id = id;
        this.whole = whole;
        this.solvers = solvers;
        this.highsCrashed = highsCrashed;
        this.sizes = sizes;
        Rolling rolling = requireNonNull(whole.options().rolling());
        spans = new Spans(whole, rolling);
        guided = rolling.isGuided() && !spans.coversAll(spans.after(0));
        kept = new Kept(whole);
        outcomes = new RollingOutcomes(whole);
        lastCheckpoint = beganNanos;
        progress = new Progress(null, null, null, 0, whole.periods());
    }

    @Override
    public Outcome run() {
        if (guided && !statistics.during(Step.GUIDE, this::relax)) {
            return soFar();
        }
        Windows windows = new Windows(whole, kept, requireNonNullElse(guide, Guide.NONE));
        while (kept.periods() < whole.periods()) {
            if (interrupted()) {
                return soFar();
            }
            Outcome ended = solveNext(windows);
            if (ended != null) {
                return ended;
            }
        }
        allow(0);
        return outcomes.scheduled(
                kept.joined(id, seconds + (System.nanoTime() - lastCheckpoint) / 1e9),
                kept.pieces(),
                bound,
                Guide.NONE.equals(guide)
                        ? List.of("no solver solved the relaxation, so the windows were not guided")
                        : List.of());
    }

    /** False where it was interrupted. */
    private boolean relax() {
        BooleanSupplier finished = () -> bound != null && bound.sweep() == null;
        if (finished.getAsBoolean()) {
            return true;
        }
        WholeRelaxation relaxation = new WholeRelaxation(
                whole,
                spans.after(0).to(),
                sizes,
                new LinearSolvers(
                        solvers.order(whole.options().solverOrDefault(), highsCrashed),
                        () -> allow(Math.max(LINEAR_SECONDS, whole.options().seconds()))));
        while (!finished.getAsBoolean() && !interrupted()) {
            allow(0);
            if (guide == null) {
                WholeRelaxation.Solved solved = relaxation.solve();
                save(solved.guide(), solved.bound(), null, 0);
            } else {
                save(null, relaxation.sweep(guide, bound == null ? null : bound.sweep()), null, 0);
            }
        }
        return finished.getAsBoolean();
    }

    /**
     * Tries the next window: as it is, then in ever longer forms, and at last owing nothing at its end. Gives the
     * outcome where the horizon can go no further.
     */
    private @Nullable Outcome solveNext(Windows windows) {
        Spans.Span next = spans.after(kept.periods());
        List<Spans.Span> longer = spans.insteadOf(next);
        boolean lastTry = failures > longer.size();
        Spans.Span span = failures == 0 || lastTry ? next : longer.get(failures - 1);
        Windows.End end = lastTry
                ? Windows.End.LOOSE
                : guided && !Guide.NONE.equals(guide) ? Windows.End.GUIDED : Windows.End.OWN;
        boolean decisive = lastTry || spans.coversAll(span);

        double limit = whole.options().seconds();
        List<String> warnings = new ArrayList<>();
        Outcome outcome = solve(windows.of(span, end, limit), decisive);
        if (outcome.ending() == Outcome.Ending.STOPPED && span.equals(next) && !stopRequested) {
            warnings.add("no schedule was found within timeLimitSeconds, so the window was given " + SECOND_TRY
                    + " times as long");
            outcome = solve(windows.of(span, end, SECOND_TRY * limit), decisive);
        }
        Schedule schedule = outcome.schedule();
        if (stopRequested) {
            return soFar();
        } else if (schedule != null) {
            outcome.warnings().stream()
                    .filter(warning -> Outcomes.describe(schedule.overloads()).noneMatch(warning::equals))
                    .forEach(warnings::add);
            if (schedule.status() != Schedule.Status.OPTIMAL) {
                warnings.add("the time limit ended the search before its gap was closed");
            }
            if (failures > 0) {
                warnings.add(
                        lastTry
                                ? "it was possible only without its floors at the end and its shares of HORIZON constraints"
                                : "a shorter window was impossible, so this one backed up and looked further");
            }
            save(null, null, new Piece(span.from(), span.to(), schedule, warnings).until(span.cut()), 0);
        } else if (outcome.ending() == Outcome.Ending.INFEASIBLE && decisive) {
            return outcomes.impossible(outcome, span, spans.coversAll(span) || (bound != null && bound.infeasible()));
        } else if (outcome.ending() != Outcome.Ending.INFEASIBLE && span.equals(next)) {
            return outcomes.failed(outcome, span);
        } else {
            save(null, null, null, failures + 1);
        }
        return null;
    }

    private Outcome solve(Problem problem, boolean diagnose) {
        allow(problem.options().seconds());
        // A crash sends only the window in which it came to the other solver.
        Planning planning = new Planning(id, problem, solvers, highsCrashed && !saved, System.nanoTime());
        window = planning;
        if (stopRequested) {
            planning.stop();
        }
        Outcome outcome = planning.run(diagnose);
        statistics.add(planning.statistics());
        return outcome;
    }

    private Budget allow(double most) {
        Budget budget = Budget.of(System.nanoTime(), most, () -> stopRequested);
        deadline = budget.deadlineNanos();
        return budget;
    }

    /** Each turn leaves a checkpoint, so that a horizon comes to its end however often it gives way. */
    private boolean interrupted() {
        return stopRequested || (pauseRequested && saved);
    }

    /** What a stop has cut short is not saved. */
    private synchronized void save(
            @Nullable Guide newGuide, @Nullable Bound newBound, @Nullable Piece piece, int failed) {
        if (!stopRequested) {
            long now = System.nanoTime();
            Checkpoint checkpoint = new Checkpoint(newGuide, newBound, piece, failed, (now - lastCheckpoint) / 1e9);
            lastCheckpoint = now;
            saved = true;
            untaken.add(checkpoint);
            restore(checkpoint);
        }
    }

    @Override
    public Class<Checkpoint> checkpointType() {
        return Checkpoint.class;
    }

    @Override
    public synchronized void restore(Checkpoint checkpoint) {
        guide = checkpoint.guide() == null ? guide : checkpoint.guide();
        bound = checkpoint.bound() == null ? bound : checkpoint.bound();
        if (checkpoint.piece() != null) {
            kept.add(checkpoint.piece());
        }
        failures = checkpoint.failures();
        seconds += checkpoint.seconds();
        progress = new Progress(null, bound == null ? null : bound.value(), null, kept.periods(), whole.periods());
    }

    @Override
    public synchronized News<Checkpoint> takeNews() {
        News<Checkpoint> news = new News<>(List.copyOf(untaken), progress);
        untaken.clear();
        return news;
    }

    @Override
    public void pause() {
        pauseRequested = true;
    }

    @Override
    public void stop() {
        stopRequested = true;
        Planning running = window;
        if (running != null) {
            running.stop();
        }
    }

    @Override
    public Duration timeLeft() {
        return GRACE.plusNanos(deadline - System.nanoTime());
    }

    /** What is done lies in the checkpoints. */
    @Override
    public Outcome soFar() {
        return Outcome.without(
                stopRequested ? Outcome.Ending.STOPPED : Outcome.Ending.PAUSED, "It ended before its last window.");
    }

    @Override
    public Progress progress() {
        return progress;
    }

    @Override
    public Statistics statistics() {
        return statistics;
    }
}
