package org.chpscheduler.job.api;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.chpscheduler.job.store.Job;
import org.chpscheduler.job.store.JobDocuments;
import org.chpscheduler.job.store.JobRepository;
import org.chpscheduler.job.store.JobStore;
import org.chpscheduler.job.store.JobView;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.permit.Permit;
import org.chpscheduler.permit.Spool;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;

/** What a client may do with accepted jobs, be it one or those of a study. A job that was deleted counts as ended. */
@Service
public class JobControl {
    private static final int LONGEST_WAIT_SECONDS = 60;

    /** For the solver to hand in its last schedule. After that, the job ends with the one that is stored already. */
    private static final Duration CANCEL_WAIT = Duration.ofSeconds(2);

    private final JobRepository repository;
    private final JobList list;
    private final JobStore store;
    private final JobDocuments documents;
    private final JobWaiters waiters;
    private final ApplicationEventPublisher events;
    private final Executor executor;

    /** Published before a client's call deletes a job, while its schedule can still be read. */
    public record Removal(JobView job) {}

    JobControl(
            JobRepository repository,
            JobList list,
            JobStore store,
            JobDocuments documents,
            JobWaiters waiters,
            ApplicationEventPublisher events,
            @Qualifier("applicationTaskExecutor") Executor executor) {
        this.repository = repository;
        this.list = list;
        this.store = store;
        this.documents = documents;
        this.waiters = waiters;
        this.events = events;
        this.executor = executor;
    }

    public static Duration checkedWait(int seconds) {
        if (seconds < 0 || seconds > LONGEST_WAIT_SECONDS) {
            throw new InvalidInputException("waitSeconds", "must be from 0 to " + LONGEST_WAIT_SECONDS);
        }
        return Duration.ofSeconds(seconds);
    }

    public Map<UUID, JobView> read(List<UUID> ids) {
        return list.of(ids).stream().collect(Collectors.toMap(Job::id, Job::summary));
    }

    /** The answer, taken once all these jobs have ended or the time is up. */
    public <T> CompletableFuture<T> await(List<UUID> ids, Duration longest, Supplier<T> answer) {
        Set<UUID> open = longest.isZero() ? Set.of() : repository.unfinishedAmong(ids);
        if (open.isEmpty()) {
            return CompletableFuture.completedFuture(answer.get());
        }
        return CompletableFuture.allOf(
                        open.stream().map(id -> waiters.await(id, longest)).toArray(CompletableFuture<?>[]::new))
                .thenApplyAsync(woken -> Permit.run(answer), executor);
    }

    /** The answer, taken once all these jobs have ended. The last goes first, so that no freed worker takes it up. */
    public <T> CompletableFuture<T> cancel(List<UUID> ids, Supplier<T> answer) {
        List<UUID> running = new ArrayList<>();
        for (int i = ids.size() - 1; i >= 0; i--) {
            if (!JobStore.doneWith(store.cancel(ids.get(i), false))) {
                running.add(ids.get(i));
            }
        }
        return await(ids, CANCEL_WAIT, () -> {
            running.forEach(id -> store.cancel(id, true));
            return answer.get();
        });
    }

    /** The job as it was found. */
    public Optional<JobView> deleteIfEnded(UUID id) {
        Optional<JobView> found = repository.read(id).map(Job::summary);
        found.filter(job -> job.state().ended()).ifPresent(job -> {
            events.publishEvent(new Removal(job));
            store.deleteIfEnded(id);
        });
        return found;
    }

    /** Nothing where the job has no schedule of its whole horizon. */
    public <T> Optional<T> summarise(UUID id, Function<Spool, T> summary) {
        return repository
                .read(id)
                .filter(job -> job.servesSchedule() && !job.servesPart())
                .flatMap(job -> documents.get(JobDocuments.Part.SCHEDULE, id))
                .map(schedule -> {
                    try (schedule) {
                        return summary.apply(schedule);
                    }
                });
    }
}
