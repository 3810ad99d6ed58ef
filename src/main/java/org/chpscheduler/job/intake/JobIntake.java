package org.chpscheduler.job.intake;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.chpscheduler.formats.Json;
import org.chpscheduler.job.kinds.JobHandler;
import org.chpscheduler.job.kinds.JobOrder;
import org.chpscheduler.job.queue.JobQueue;
import org.chpscheduler.job.store.Delta;
import org.chpscheduler.job.store.Job;
import org.chpscheduler.job.store.JobBatches;
import org.chpscheduler.job.store.JobDocuments;
import org.chpscheduler.job.store.JobLog;
import org.chpscheduler.job.store.JobRepository;
import org.chpscheduler.job.store.JobState;
import org.chpscheduler.job.store.JobView;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.permit.Spool;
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
    private final JobBatches batches;
    private final Idempotency keys;
    private final JobQueue queue;
    private final EntityManager entities;
    private final TransactionTemplate transaction;
    private final int queueLimit;

    JobIntake(
            Problems problems,
            JobRepository repository,
            JobDocuments documents,
            JobBatches batches,
            Idempotency keys,
            JobQueue queue,
            EntityManager entities,
            TransactionTemplate transaction,
            NodeSettings settings) {
        this.problems = problems;
        this.repository = repository;
        this.documents = documents;
        this.batches = batches;
        this.keys = keys;
        this.queue = queue;
        this.entities = entities;
        this.transaction = transaction;
        this.queueLimit = settings.queueLimit();
    }

    /** {@code faults} holds what was found while the body was read. */
    public <B extends Record> JobView accept(JobHandler<B> handler, B body, Faults faults, @Nullable String key) {
        return keys.once(
                key,
                Idempotency.Subject.JOB,
                body,
                faults,
                id -> repository.read(id).map(Job::view),
                claim -> {
                    JobOrder order = handler.check(body, problems.checker(), faults);
                    try (Spool request = Json.spool(order.document())) {
                        return store(List.of(order), null, List.of(request), ids -> claim.accept(ids.get(0)))
                                .get(0)
                                .view();
                    }
                });
    }

    /**
     * Stores a batch: {@code shared} once, and of each order only how it differs. {@code with} gets the jobs' ids, and
     * writes in the same transaction.
     */
    public void acceptBatch(UUID batch, Record shared, List<JobOrder> orders, Consumer<List<UUID>> with) {
        List<Spool> deltas = new ArrayList<>();
        try (Spool request = Json.spool(shared)) {
            orders.forEach(order -> deltas.add(Delta.between(shared, order.document())));
            store(orders, new Batch(batch, request), deltas, with);
        } finally {
            deltas.forEach(Spool::close);
        }
    }

    private record Batch(UUID id, Spool request) {}

    /** The documents come written, since a transaction may not idle for long. */
    private List<Job> store(
            List<JobOrder> orders, @Nullable Batch batch, List<Spool> requests, Consumer<List<UUID>> with) {
        if (repository.countByState(JobState.QUEUED) + orders.size() > queueLimit) {
            String lack = orders.size() == 1 ? "is at" : "has no room for " + orders.size() + " more within";
            throw new ApiException(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "The queue " + lack + " its limit of " + queueLimit + " jobs (CHP_QUEUE_LIMIT); try again.");
        }
        List<Job> jobs = orders.stream()
                .map(order -> new Job(order, batch == null ? null : batch.id()))
                .toList();
        transaction.executeWithoutResult(status -> {
            if (batch != null) {
                batches.create(batch.id(), batch.request());
            }
            jobs.forEach(entities::persist);
            entities.flush();
            with.accept(jobs.stream().map(Job::id).toList());
            for (int i = 0; i < jobs.size(); i++) {
                documents.put(JobDocuments.Part.REQUEST, jobs.get(i).id(), requests.get(i));
                queue.enqueue(jobs.get(i));
            }
        });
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
        return jobs;
    }

    public int queueLimit() {
        return queueLimit;
    }
}
