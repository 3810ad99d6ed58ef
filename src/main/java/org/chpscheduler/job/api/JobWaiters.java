package org.chpscheduler.job.api;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chpscheduler.job.store.JobEnded;
import org.chpscheduler.job.store.JobRepository;
import org.chpscheduler.platform.database.Outage;
import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

/**
 * Those who wait for a job to end. None holds a thread or a connection: a job that ends here wakes them at once, and
 * one shared query finds those that ended on other nodes.
 */
@Component
class JobWaiters implements SmartLifecycle {
    private final JobRepository repository;
    private final Set<Waiter> waiting = ConcurrentHashMap.newKeySet();
    private volatile boolean running;

    private record Waiter(UUID job, CompletableFuture<Boolean> woken) {}

    JobWaiters(JobRepository repository, MeterRegistry registry) {
        this.repository = repository;
        Gauge.builder("chp.waiters", waiting::size)
                .description("Calls on this node that wait for a job to end")
                .register(registry);
    }

    /** Completes when there is reason to read the job again: it has ended, the time is up, or the node shuts down. */
    CompletableFuture<Boolean> await(UUID job, Duration longest) {
        Waiter waiter = new Waiter(job, new CompletableFuture<>());
        waiting.add(waiter);
        return waiter.woken()
                .completeOnTimeout(false, running ? longest.toMillis() : 0, TimeUnit.MILLISECONDS)
                .whenComplete((ended, failure) -> waiting.remove(waiter));
    }

    @TransactionalEventListener
    void wake(JobEnded event) {
        wake(event.job().id()::equals);
    }

    private void wake(Predicate<UUID> which) {
        waiting.stream()
                .filter(waiter -> which.test(waiter.job()))
                .forEach(waiter -> waiter.woken().complete(true));
    }

    @Scheduled(fixedDelay = 100)
    void look() {
        Set<UUID> awaited = waiting.stream().map(Waiter::job).collect(Collectors.toCollection(HashSet::new));
        if (awaited.isEmpty()) {
            return;
        }
        try {
            awaited.removeAll(repository.unfinishedAmong(awaited));
            wake(awaited::contains);
        } catch (RuntimeException e) {
            if (!Outage.caused(e)) { // the database may be back before their time is up
                throw e;
            }
        }
    }

    @Override
    public void start() {
        running = true;
    }

    @Override
    public void stop() {
        running = false;
        wake(job -> true);
    }

    @Override
    public boolean isRunning() {
        return running;
    }
}
