package org.chpscheduler.job.store;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.chpscheduler.worker.Message;
import org.chpscheduler.worker.Report;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionTemplate;

/** Every change to an accepted job: one transaction each, with the job's row locked. */
@Component
public class JobStore {
    public static final String NODE_LOST = "its node stopped responding";

    private static final Logger LOG = LoggerFactory.getLogger(JobStore.class);

    private final JobRepository repository;
    private final JobDocuments documents;
    private final TransactionTemplate transaction;
    private final JobBatches batches;
    private final ApplicationEventPublisher events;
    private final JobMetrics metrics;

    JobStore(
            JobRepository repository,
            JobDocuments documents,
            TransactionTemplate transaction,
            JobBatches batches,
            ApplicationEventPublisher events,
            JobMetrics metrics) {
        this.repository = repository;
        this.documents = documents;
        this.transaction = transaction;
        this.batches = batches;
        this.events = events;
        this.metrics = metrics;
    }

    /** Whether a job needs no further attempt: it has ended, or was deleted. */
    public static boolean doneWith(Optional<Job> job) {
        return job.map(known -> known.state().ended()).orElse(true);
    }

    /** Each of these gives the job as it then is, or nothing where it was deleted. */
    public Optional<Job> read(UUID id) {
        return repository.read(id);
    }

    public Optional<Job> begin(UUID id, long lease) {
        return change(id, job -> job.begin(lease));
    }

    public Optional<Job> report(UUID id, long lease, Message<Report> message) {
        Report report = message.header();
        return changeUnder(id, lease, job -> {
            if (job.advance(report.progress(), message.payload() != null, report.optimal())) {
                documents.put(JobDocuments.Part.SCHEDULE, id, requireNonNull(message.payload()));
            }
            if (report.ending() != null) {
                job.finish(report.ending(), report.error(), report.warnings());
            }
            if (report.diagnosis() != null) {
                job.diagnose(report.diagnosis());
            }
        });
    }

    /** {@code number} counts the attempt's calls, so that one whose answer was lost can be repeated. */
    public Optional<Job> checkpoint(UUID id, long lease, int number, Message<Report> message) {
        return changeUnder(id, lease, job -> {
            documents.addCheckpoints(id, lease, number, requireNonNull(message.payload()));
            job.checkpoint(message.header().progress());
        });
    }

    public Optional<Job> loseAttempt(UUID id, long lease, Loss loss, String cause) {
        return changeUnder(id, lease, job -> {
            LOG.warn("Attempt lost: {}", cause);
            metrics.attemptLost(loss);
            job.loseAttempt(loss, cause);
        });
    }

    public Optional<Job> handBack(UUID id, long lease) {
        return changeUnder(id, lease, Job::handBack);
    }

    public Optional<Job> cancel(UUID id, boolean atOnce) {
        return change(id, job -> job.cancel(atOnce));
    }

    /** For a job that serves a schedule. */
    public Optional<Job> putInForce(UUID id) {
        return change(id, job -> job.putInForce(repository.nextRank()));
    }

    public Optional<Job> takeOutOfForce(UUID id) {
        return change(id, Job::takeOutOfForce);
    }

    /** The job whose schedule a stored system follows at this time. */
    public Optional<Job> inForce(UUID system, Instant at) {
        return repository.inForce(system, JobSpan.asStored(at));
    }

    public Optional<Job> deleteIfEnded(UUID id) {
        return change(id, job -> {
            if (job.state().ended()) {
                repository.delete(job);
            }
        });
    }

    private Optional<Job> changeUnder(UUID id, long lease, Consumer<Job> change) {
        return change(id, job -> {
            if (job.runsUnder(lease)) {
                change.accept(job);
            }
        });
    }

    private Optional<Job> change(UUID id, Consumer<Job> change) {
        return requireNonNull(transaction.execute(status -> repository.lock(id).map(job -> {
            boolean wasOpen = !job.state().ended();
            change.accept(job);
            if (wasOpen && job.state().ended()) {
                repository.flush();
                if (job.rolling() && !job.servesPart()) {
                    documents.dropCheckpoints(id);
                }
                UUID batch = job.batchId();
                events.publishEvent(new JobEnded(job, batch != null && batches.lockAndSeeEnded(batch) ? batch : null));
            }
            return job;
        })));
    }

    @TransactionalEventListener
    void log(JobEnded event) {
        JobView ended = event.job().summary();
        JobLog.about(event.job().id(), () -> LOG.info("Ended {} in attempt {}", ended.state(), ended.attempts()));
    }
}
