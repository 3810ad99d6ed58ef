package org.chpscheduler.worker;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.model.result.Result;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.planning.Planning;
import org.chpscheduler.planning.Solvers;
import org.jspecify.annotations.Nullable;

/** One job inside a solver process: runs the planning on another thread, and reports on it until it ends. */
final class Solve implements Runnable {
    private static final long PULSE_MILLIS = 200;

    /** Solvers look at the clock, and for a stop, only now and then. Past these the answer goes out without them. */
    private static final Duration STOP_GRACE = Duration.ofMillis(600);

    private static final Duration TIME_LIMIT_GRACE = Duration.ofSeconds(3);

    private final long began = System.nanoTime();
    private final Message<Command> command;
    private final ExecutorService threads;
    private final OutputStream out;
    private volatile boolean stopRequested;
    private @Nullable Double reportedCost;

    Solve(Message<Command> command, ExecutorService threads, OutputStream out) {
        this.command = command;
        this.threads = threads;
        this.out = out;
    }

    void stop() {
        stopRequested = true;
    }

    @Override
    public void run() {
        try {
            String snapshot = requireNonNull(command.payload());
            PlanProblem problem = command.header().plan()
                    ? DocumentReader.readStored(snapshot, PlanProblem.class)
                    : PlanProblem.of(DocumentReader.readStored(snapshot, Problem.class));
            Planning planning = new Planning(
                    requireNonNull(command.header().jobId()),
                    problem,
                    Solvers.real(),
                    command.header().highsCrashed(),
                    began);
            watch(
                    planning,
                    threads.submit(planning::run),
                    began + (long) (problem.request().options().seconds() * 1e9) + TIME_LIMIT_GRACE.toNanos());
        } catch (IOException | InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e); // ends the process; the node tries the job again
        }
    }

    private void watch(Planning planning, Future<Outcome> result, long timeUp)
            throws IOException, InterruptedException, ExecutionException {
        long giveUp = timeUp;
        while (System.nanoTime() - giveUp < 0) {
            try {
                send(result.get(PULSE_MILLIS, TimeUnit.MILLISECONDS), false);
                return;
            } catch (TimeoutException stillRunning) {
                pulse(planning);
            }
            if (stopRequested) {
                planning.stop();
                giveUp = System.nanoTime() + Math.min(giveUp - System.nanoTime(), STOP_GRACE.toNanos());
            }
        }
        send(planning.soFar(), true);
    }

    private void pulse(Planning planning) throws IOException {
        Progress progress = planning.progress();
        Result result = Objects.equals(progress.totalCost(), reportedCost)
                ? null
                : planning.soFar().result();
        if (result == null) {
            new Message<>(Report.pulse(progress), null).writeTo(out);
        } else {
            reportedCost = result.progress().totalCost();
            new Message<>(Report.pulse(result.progress()), Json.write(result)).writeTo(out);
        }
    }

    private void send(Outcome outcome, boolean spent) throws IOException {
        new Message<>(Report.of(outcome, spent), outcome.result() == null ? null : Json.write(outcome.result()))
                .writeTo(out);
    }
}
