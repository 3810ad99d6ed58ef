package org.chpscheduler.job.intake;

import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.chpscheduler.formats.Json;
import org.chpscheduler.job.api.JobView;
import org.chpscheduler.job.kinds.JobKind;
import org.chpscheduler.job.queue.JobLog;
import org.chpscheduler.job.queue.JobQueue;
import org.chpscheduler.job.store.Delta;
import org.chpscheduler.job.store.Job;
import org.chpscheduler.job.store.JobDocuments;
import org.chpscheduler.job.store.JobRepository;
import org.chpscheduler.job.store.JobState;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.platform.NodeSettings;
import org.chpscheduler.platform.web.ApiException;
import org.chpscheduler.platform.web.Idempotency;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Accepts requests. A job, the snapshot of its input and its place in the queue are stored together or not at all. */
@Service
public class JobIntake {
    private static final Logger LOG = LoggerFactory.getLogger(JobIntake.class);

    private final Problems problems;
    private final JobRepository repository;
    private final JobDocuments documents;
    private final JobQueue queue;
    private final EntityManager entities;
    private final TransactionTemplate transaction;
    private final int queueLimit;

    JobIntake(
            Problems problems,
            JobRepository repository,
            JobDocuments documents,
            JobQueue queue,
            EntityManager entities,
            TransactionTemplate transaction,
            NodeSettings settings) {
        this.problems = problems;
        this.repository = repository;
        this.documents = documents;
        this.queue = queue;
        this.entities = entities;
        this.transaction = transaction;
        this.queueLimit = settings.queueLimit();
    }

    /** {@code faults} holds what was found while the request was read. */
    public JobView accept(ScheduleRequest request, Faults faults, @Nullable String key) {
        return accept(request, faults, key, () -> {
            Problem problem = problems.check(request, faults);
            return new JobOrder(JobKind.SCHEDULE, problem, request.name(), request, problem, faults.warnings());
        });
    }

    /** Accepts a job of any kind. {@code check} turns the body into an order, or throws its faults. */
    public JobView accept(Record body, Faults faults, @Nullable String key, Supplier<JobOrder> check) {
        // A repeat is answered first, since the system that it names may be gone, or the queue full, by now.
        String digest = Idempotency.digest(key, body, faults);
        Optional<JobView> earlier = key == null || faults.any() ? Optional.empty() : earlier(key, digest);
        if (earlier.isPresent()) {
            return earlier.get();
        }
        return acceptAll(
                        null,
                        List.of(check.get()),
                        ids -> key == null || documents.claimKey(key, new JobDocuments.KeyUse(ids.get(0), digest)))
                .map(jobs -> jobs.get(0))
                .orElseGet(() -> accept(body, faults, key, check)); // the key was taken just now: a repeat after all
    }

    /**
     * Stores a job for each order, in one transaction with what {@code claim} writes. Where that says no, none. With a
     * {@code shared} document they are a batch: that is stored once, and of each order only how it differs.
     */
    public Optional<List<JobView>> acceptAll(
            @Nullable Record shared, List<JobOrder> orders, Predicate<List<UUID>> claim) {
        if (repository.countByState(JobState.QUEUED) + orders.size() > queueLimit) {
            String lack = orders.size() == 1 ? "is at" : "has no room for " + orders.size() + " more within";
            throw new ApiException(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "The queue " + lack + " its limit of " + queueLimit + " jobs (CHP_QUEUE_LIMIT); try again.");
        }
        UUID batch = shared == null ? null : UUID.randomUUID();
        List<Job> jobs = orders.stream().map(order -> new Job(order, batch)).toList();
        // Written before the transaction, which may not idle for long.
        String base = shared == null ? "" : Json.write(shared);
        List<String> requests = orders.stream()
                .map(order -> shared == null ? Json.write(order.document()) : Delta.between(shared, order.document()))
                .toList();
        boolean stored = Boolean.TRUE.equals(transaction.execute(status -> {
            if (batch != null) {
                documents.putBatch(batch, base);
            }
            if (!store(jobs, requests, claim)) {
                status.setRollbackOnly();
            }
            return !status.isRollbackOnly();
        }));
        if (!stored) {
            return Optional.empty();
        }
        for (int i = 0; i < jobs.size(); i++) {
            Problem problem = orders.get(i).problem();
            JobLog.about(
                    jobs.get(i).id(),
                    () -> LOG.info(
                            "Accepted: {} units, {} periods",
                            problem.system().units().size(),
                            problem.periods()));
        }
        queue.wake();
        return Optional.of(jobs.stream().map(Job::view).toList());
    }

    public int queueLimit() {
        return queueLimit;
    }

    private boolean store(List<Job> jobs, List<String> requests, Predicate<List<UUID>> claim) {
        jobs.forEach(entities::persist);
        entities.flush();
        if (!claim.test(jobs.stream().map(Job::id).toList())) {
            return false;
        }
        for (int i = 0; i < jobs.size(); i++) {
            documents.put(JobDocuments.Part.REQUEST, jobs.get(i).id(), requests.get(i));
            queue.enqueue(jobs.get(i));
        }
        return true;
    }

    private Optional<JobView> earlier(String key, String digest) {
        return documents.keyUse(key).flatMap(use -> {
            Idempotency.checkRepeat(use.requestDigest(), digest, "job " + use.jobId());
            return repository.read(use.jobId()).map(Job::view);
        });
    }
}
