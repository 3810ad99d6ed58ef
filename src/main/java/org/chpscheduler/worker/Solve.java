package org.chpscheduler.worker;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.model.result.Result;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.permit.StoppedException;
import org.chpscheduler.planning.Computation;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.planning.Resumable;
import org.jspecify.annotations.Nullable;

/** One job inside a solver process: runs its computation on another thread, and reports on it until it ends. */
final class Solve implements Runnable {
    private static final long PULSE_MILLIS = 200;

    /** Solvers look at the clock, and for a stop, only now and then. Past these the answer goes out without them. */
    private static final Duration STOP_GRACE = Duration.ofMillis(600);

    private static final Duration TIME_LIMIT_GRACE = Duration.ofSeconds(3);

    /** A step that hangs has no answer to give. The node ends its process, and the job goes on from its checkpoints. */
    private static final Duration NEVER = ChronoUnit.CENTURIES.getDuration();

    private final long began = System.nanoTime();
    private final Assignment assignment;
    private final String snapshot;
    private @Nullable Spool checkpoints;
    private final Computations computations;
    private final ExecutorService threads;
    private final OutputStream out;
    private volatile boolean stopRequested;
    private volatile boolean pauseRequested;
    private Progress reported = Progress.NONE;

    Solve(
            Assignment assignment,
            String snapshot,
            @Nullable Spool checkpoints,
            Computations computations,
            ExecutorService threads,
            OutputStream out) {
        this.assignment = assignment;
        this.snapshot = snapshot;
        this.checkpoints = checkpoints;
        this.computations = computations;
        this.threads = threads;
        this.out = out;
    }

    void pause() {
        pauseRequested = true;
    }

    void stop() {
        stopRequested = true;
    }

    @Override
    public void run() {
        try {
            Computation computation = computations.prepare(assignment, snapshot, began);
            Duration limit = assignment.timeLimit().plus(TIME_LIMIT_GRACE);
            if (computation instanceof Resumable<?> resumable) {
                restore(resumable);
                limit = NEVER;
            }
            watch(computation, threads.submit(computation::run), began + limit.toNanos());
        } catch (IOException | InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e); // ends the process; the node tries the job again
        }
    }

    private <C extends Record> void restore(Resumable<C> computation) {
        if (checkpoints != null) {
            Checkpoints.read(checkpoints, computation.checkpointType(), computation::restore);
            checkpoints = null;
        }
    }

    private void watch(Computation computation, Future<Outcome> result, long timeUp)
            throws IOException, InterruptedException, ExecutionException {
        long giveUp = timeUp;
        while (System.nanoTime() - giveUp < 0) {
            try {
                end(computation, result.get(PULSE_MILLIS, TimeUnit.MILLISECONDS), false);
                return;
            } catch (TimeoutException stillRunning) {
                if (!pulse(computation)) {
                    return;
                }
            }
            if (pauseRequested && computation instanceof Resumable<?> resumable) {
                resumable.pause();
            }
            if (stopRequested) {
                computation.stop();
                giveUp = System.nanoTime() + Math.min(giveUp - System.nanoTime(), STOP_GRACE.toNanos());
            }
        }
        end(computation, computation.soFar(), true);
    }

    /** Whether the job can go on. */
    private boolean pulse(Computation computation) throws IOException {
        if (computation instanceof Resumable<?> resumable) {
            sendNews(resumable);
            return true;
        }
        Progress progress = computation.progress();
        Result result = Objects.equals(progress.totalCost(), reported.totalCost())
                ? null
                : computation.soFar().result();
        return send(Report.pulse(result == null ? progress : result.progress()), result);
    }

    private void sendNews(Resumable<?> computation) throws IOException {
        Resumable.News<?> news = computation.takeNews();
        new Message<>(Report.pulse(news, computation.timeLeft()), Checkpoints.write(news.checkpoints())).writeTo(out);
    }

    private void end(Computation computation, Outcome outcome, boolean spent) throws IOException {
        if (computation instanceof Resumable<?> resumable) {
            sendNews(resumable);
        }
        String timeUsed =
                String.format(Locale.ROOT, "%.2f s: %s", (System.nanoTime() - began) / 1e9, computation.statistics());
        send(Report.of(outcome, spent, timeUsed), outcome.result());
    }

    /** A result that is too large ends the job instead, since a later one would be no smaller. */
    private boolean send(Report report, @Nullable Result result) throws IOException {
        try {
            new Message<>(report, result == null ? null : Json.spool(result, Spool.inMemory())).writeTo(out);
            reported = result == null ? reported : result.progress();
            return true;
        } catch (StoppedException tooLarge) {
            new Message<>(Report.unstorable(reported, "The result cannot be stored. " + tooLarge.getMessage()), null)
                    .writeTo(out);
            return false;
        }
    }
}
