package org.chpscheduler.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.worker.SolverLostException.Reason;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import tools.jackson.core.JacksonException;

/** The node's handle on one solver process. One thread at a time uses it. */
public final class SolverProcess {
    private static final Logger LOG = LoggerFactory.getLogger(SolverProcess.class);

    static final Duration LONGEST_START = Duration.ofSeconds(90);
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(20);
    private static final Duration LONGEST_OVERRUN = Duration.ofSeconds(10);

    private static final int EXIT_ON_EXCEPTION = 1;
    private static final int EXIT_OUT_OF_HEAP = 3;

    /** 128 + SIGILL, SIGABRT, SIGBUS, SIGFPE and SIGSEGV. */
    private static final Set<Integer> EXITS_OF_A_CRASH = Set.of(132, 134, 135, 136, 139);

    private final Process process;
    private final int memoryMb;
    private final BlockingQueue<Optional<Message<Report>>> reports = new LinkedBlockingQueue<>();
    private final ExecutorService writer = Executors.newSingleThreadExecutor(task -> daemon("solver-input", task));
    private final CompletableFuture<Boolean> started = new CompletableFuture<>();
    private final Thread errorReader;
    private volatile String jobId = "";
    private volatile String lastWords = "";
    private boolean busy;
    private @Nullable SolverLostException loss;

    // These count the time spent waiting, not the clock's, so that a node that was frozen does not blame its solver.
    private Duration silence = Duration.ZERO;
    private Duration timeLeft = Duration.ZERO;

    SolverProcess(SolverLimits limits) throws IOException {
        memoryMb = limits.memoryMb();
        Path scratch = Files.createTempDirectory("chp-solver-");
        process = SolverLauncher.launch(scratch, limits);
        var unused = process.onExit().thenRun(() -> FileUtils.deleteQuietly(scratch.toFile()));
        errorReader = daemon("solver-errors", this::readErrors);
        errorReader.start();
        daemon("solver-output", this::readReports).start();
    }

    public long pid() {
        return process.pid();
    }

    /** Whether it has loaded its solvers within this wait. */
    boolean awaitReady(Duration wait) throws SolverLostException, InterruptedException {
        try {
            if (!started.get(wait.toNanos(), TimeUnit.NANOSECONDS)) {
                throw death();
            }
            return true;
        } catch (TimeoutException | ExecutionException e) {
            silence = silence.plus(wait);
            if (silence.compareTo(LONGEST_START) >= 0) {
                throw lose(Reason.HANG, "did not start in " + LONGEST_START.toSeconds() + " s");
            }
            return false;
        }
    }

    /** Closes the snapshot and the checkpoints once they are sent. */
    public void solve(Assignment assignment, Spool snapshot, @Nullable Spool checkpoints) {
        busy = true;
        jobId = assignment.jobId();
        lastWords = "";
        silence = Duration.ZERO;
        timeLeft = assignment.timeLimit().plus(LONGEST_OVERRUN);
        if (checkpoints != null) {
            timeLeft = timeLeft.plus(LONGEST_SILENCE); // for reading them
            send(new Message<>(new Command(Command.Order.RESTORE, null), checkpoints));
        }
        send(new Message<>(new Command(Command.Order.SOLVE, assignment), snapshot));
    }

    /** Asks for the best schedule so far, now. */
    public void stopEarly() {
        send(new Message<>(new Command(Command.Order.STOP, null), null));
    }

    /** Asks it to end the job's turn at its next checkpoint. */
    public void pause() {
        send(new Message<>(new Command(Command.Order.PAUSE, null), null));
    }

    /** The newest report, with the newest schedule that came since the last call; null if none comes in this wait. One with checkpoints is never passed over. What a process has sent is handed over before its loss is thrown. */
    public @Nullable Message<Report> next(Duration wait) throws SolverLostException, InterruptedException {
        if (loss != null) {
            throw loss;
        } else if (!awaitReady(wait)) {
            return null;
        }
        long began = System.nanoTime();
        Optional<Message<Report>> first = reports.poll(wait.toNanos(), TimeUnit.NANOSECONDS);
        Duration waited = Duration.ofNanos(Math.min(wait.toNanos(), System.nanoTime() - began));
        silence = first == null ? silence.plus(waited) : Duration.ZERO;
        timeLeft = timeLeft.minus(waited);
        Message<Report> newest = null;
        for (Optional<Message<Report>> read = first; read != null; read = reports.poll()) {
            if (read.isEmpty()) {
                loss = death();
                return newest;
            }
            Message<Report> message = read.get();
            newest = message.after(newest);
            if (message.header().ending() != null) {
                busy = message.header().spent();
                return newest;
            }
            timeLeft = requireNonNullElse(message.header().timeLeft(), timeLeft);
            if (message.header().checkpoints()) {
                break;
            }
        }
        if (Linux.residentMegabytes(pid()) > memoryMb) {
            loss = outOfMemory();
        } else if (timeLeft.isNegative()) {
            loss = lose(Reason.HANG, "hung past its time limit");
        } else if (silence.compareTo(LONGEST_SILENCE) > 0) {
            loss = lose(Reason.HANG, "hung: it was silent for " + LONGEST_SILENCE.toSeconds() + " s");
        }
        return newest;
    }

    /** One that has kept much memory from a large job would leave the next too little. */
    boolean fitForAnotherJob() {
        return !busy && process.isAlive() && Linux.residentMegabytes(pid()) <= memoryMb / 2;
    }

    boolean alive() {
        return process.isAlive();
    }

    void kill() {
        busy = true;
        process.toHandle().destroyForcibly(); // Process.destroyForcibly would wait for a write that is stuck
        writer.shutdownNow();
        reports.forEach(report -> report.ifPresent(Message::close));
    }

    private SolverLostException death() throws InterruptedException {
        boolean exited = process.waitFor(1, TimeUnit.SECONDS);
        if (!exited) {
            return lose(Reason.EXIT, "sent a report that could not be read");
        }
        errorReader.join(1_000);
        int code = process.exitValue();
        if (code == EXIT_OUT_OF_HEAP) {
            return outOfMemory();
        } else if (EXITS_OF_A_CRASH.contains(code)) {
            return lose(Reason.CRASH, "crashed with exit code " + code);
        }
        return lose(
                code == EXIT_ON_EXCEPTION ? Reason.ERROR : Reason.EXIT,
                "ended with exit code " + code + (lastWords.isEmpty() ? "" : ": " + lastWords));
    }

    private SolverLostException outOfMemory() {
        return lose(Reason.MEMORY, "outgrew its memory cap of " + memoryMb + " MB (CHP_SOLVER_MEMORY_MB)");
    }

    private SolverLostException lose(Reason reason, String what) {
        kill();
        return new SolverLostException(reason, what);
    }

    /** On a thread of its own, since a frozen process would block the writer. */
    private void send(Message<Command> command) {
        writer.execute(() -> {
            try (command) {
                command.writeTo(process.getOutputStream());
            } catch (IOException e) {
                LOG.debug("Solver process {} takes no input; its end is noticed on its output", pid(), e);
            }
        });
    }

    private void readReports() {
        try (InputStream in = process.getInputStream()) {
            Message<Report> report = Message.readFrom(in, Report.class, Spool::new, this::log);
            started.complete(report != null);
            while (report != null) {
                report = Message.readFrom(in, Report.class, Spool::new, this::log);
                reports.add(Optional.ofNullable(report));
            }
        } catch (IOException | JacksonException e) {
            LOG.debug("The output of solver process {} broke off", pid(), e);
        } finally {
            started.complete(false);
            reports.add(Optional.empty());
        }
    }

    private void readErrors() {
        try (BufferedReader in = process.errorReader(UTF_8)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (!line.isBlank() && !Character.isWhitespace(line.charAt(0))) {
                    lastWords = StringUtils.abbreviate(line, 500);
                }
                log(line);
            }
        } catch (IOException e) {
            LOG.debug("The error output of solver process {} broke off", pid(), e);
        }
    }

    private void log(String line) {
        try (MDC.MDCCloseable unused = MDC.putCloseable("job", jobId)) {
            LOG.warn("Solver process {}: {}", pid(), line.replaceAll("\\p{Cntrl}", " "));
        }
    }

    static Thread daemon(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }
}
