package org.chpscheduler.job.store;

import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

/** The service's own metrics. Those of queued and running jobs are of all nodes; the rest are of this one. */
@Component
class JobMetrics {
    private static final String ENDED = "chp.jobs.ended";
    private static final String LOST = "chp.attempt.failures";

    private final MeterRegistry registry;
    private final Timer waiting;
    private final Timer solving;
    private final DistributionSummary gap;

    JobMetrics(MeterRegistry registry, JobRepository repository) {
        this.registry = registry;

        Gauge.builder("chp.queue.depth", () -> repository.countByState(JobState.QUEUED))
                .description("Jobs that wait for a worker")
                .register(registry);
        Gauge.builder("chp.jobs.running", () -> repository.countByState(JobState.RUNNING))
                .description("Jobs that are being solved")
                .register(registry);
        Duration[] buckets = Stream.of(100, 1_000, 10_000, 60_000, 300_000, 1_800_000)
                .map(Duration::ofMillis)
                .toArray(Duration[]::new);
        waiting = Timer.builder("chp.job.wait")
                .description("From acceptance to the first attempt")
                .serviceLevelObjectives(buckets)
                .register(registry);
        solving = Timer.builder("chp.job.solve")
                .description("From the first attempt to the end")
                .serviceLevelObjectives(buckets)
                .register(registry);
        gap = DistributionSummary.builder("chp.job.gap")
                .description("The relative gap of each schedule")
                .serviceLevelObjectives(1e-4, 1e-3, 1e-2, 1e-1)
                .register(registry);

        // A counter that appears only with its first event hides that event from a rate.
        Arrays.stream(JobState.values())
                .filter(JobState::ended)
                .forEach(state -> registry.counter(ENDED, "state", state.name()));
        Arrays.stream(Loss.values()).forEach(loss -> registry.counter(LOST, "cause", loss.label()));
    }

    void attemptLost(Loss loss) {
        registry.counter(LOST, "cause", loss.label()).increment();
    }

    @TransactionalEventListener
    void ended(JobEnded event) {
        JobView job = event.job().summary();
        registry.counter(ENDED, "state", job.state().name()).increment();
        if (job.startedAt() != null) {
            waiting.record(Duration.between(job.createdAt(), job.startedAt()));
            solving.record(Duration.between(job.startedAt(), job.finishedAt()));
        }
        if (job.progress() != null && job.progress().gap() != null) {
            gap.record(job.progress().gap());
        }
    }
}
