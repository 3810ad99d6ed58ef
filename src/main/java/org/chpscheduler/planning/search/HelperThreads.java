package org.chpscheduler.planning.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chpscheduler.milp.SolverException;

/** The threads that help the calling one. Closing this ends their budget, and waits for them. */
public final class HelperThreads implements AutoCloseable {
    private final AtomicBoolean dismissed = new AtomicBoolean();
    private final List<CompletableFuture<?>> helpers = new ArrayList<>();

    private final Consumer<Exception> failures;

    /** {@code failures} hears of each helper that fails, on that helper's thread. */
    HelperThreads(Consumer<Exception> failures) {
        this.failures = failures;
    }

    Budget limiting(Budget budget) {
        return budget.until(dismissed::get);
    }

    void start(Work work) {
        helpers.add(CompletableFuture.runAsync(
                () -> {
                    try {
                        work.run();
                    } catch (SolverException | RuntimeException e) {
                        failures.accept(e);
                    }
                },
                helper -> new Thread(helper, "search").start()));
    }

    /** Does the tasks, in their order, on this many threads, the caller's among them. Throws where any failed. */
    public static void share(int threads, List<Work> tasks) throws SolverException {
        Queue<Work> left = new ConcurrentLinkedQueue<>(tasks);
        Queue<Exception> failures = new ConcurrentLinkedQueue<>();
        Work worker = () -> {
            for (Work task = left.poll(); task != null; task = left.poll()) {
                task.run();
            }
        };
        try (HelperThreads helpers = new HelperThreads(failures::add)) {
            IntStream.range(1, Math.min(threads, tasks.size())).forEach(helper -> helpers.start(worker));
            worker.run();
        }
        if (!failures.isEmpty()) {
            throw SolverException.of(failures.remove());
        }
    }

    @Override
    public void close() {
        dismissed.set(true);
        helpers.forEach(CompletableFuture::join);
    }
}
