package org.chpscheduler.worker;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a fixed number of solver processes warm, and replaces each that dies or is spent. */
public final class SolverPool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SolverPool.class);
    private static final long SWEEP_SECONDS = 2;

    private final int size;
    private final SolverLimits limits;
    private final Set<SolverProcess> all = ConcurrentHashMap.newKeySet();
    private final BlockingQueue<SolverProcess> idle = new LinkedBlockingQueue<>();

    /** Linux ends a solver process with the thread that started it, so that is one which lives as long as the pool. */
    private final ScheduledExecutorService starter =
            Executors.newSingleThreadScheduledExecutor(task -> SolverProcess.daemon("solver-starter", task));

    public SolverPool(int size, SolverLimits limits) {
        this.size = size;
        this.limits = limits;
        var unused = starter.scheduleWithFixedDelay(this::replenish, 0, SWEEP_SECONDS, TimeUnit.SECONDS);
    }

    /** Waits until the processes have loaded their solvers, or says why one cannot. For use before any is taken. */
    public void awaitWarm() throws SolverLostException, InterruptedException {
        List<SolverProcess> warm = new ArrayList<>();
        while (warm.size() < size) {
            SolverProcess process = idle.poll(SolverProcess.LONGEST_START.toSeconds(), TimeUnit.SECONDS);
            if (process == null || !process.awaitReady(SolverProcess.LONGEST_START)) {
                throw new SolverLostException(SolverLostException.Reason.EXIT, "could not be started");
            }
            warm.add(process);
        }
        idle.addAll(warm);
    }

    /** A live process, which may still be loading; null if there is none within this wait. Give it back after use. */
    public @Nullable SolverProcess take(Duration wait) throws InterruptedException {
        SolverProcess process = idle.poll(wait.toNanos(), TimeUnit.NANOSECONDS);
        if (process != null && !process.alive()) {
            giveBack(process);
            return null;
        }
        return process;
    }

    public void giveBack(SolverProcess process) {
        if (process.fitForAnotherJob()) {
            idle.add(process);
        } else {
            discard(process);
            if (!starter.isShutdown()) {
                starter.execute(this::replenish);
            }
        }
    }

    private void discard(SolverProcess process) {
        process.kill();
        all.remove(process);
    }

    private void replenish() {
        for (SolverProcess process : List.copyOf(idle)) {
            if (!process.alive() && idle.remove(process)) {
                LOG.warn("Solver process {} ended while idle, and is replaced", process.pid());
                discard(process);
            }
        }
        try {
            while (all.size() < size && !starter.isShutdown()) {
                SolverProcess process = new SolverProcess(limits);
                all.add(process);
                idle.add(process);
            }
        } catch (IOException e) {
            LOG.error("A solver process could not be started", e);
        }
    }

    @Override
    public void close() {
        starter.shutdownNow();
        all.forEach(SolverProcess::kill);
    }
}
