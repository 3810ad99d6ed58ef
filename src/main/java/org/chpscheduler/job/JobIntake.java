package org.chpscheduler.job;

import jakarta.persistence.EntityManager;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.ScheduleRequest;
import org.chpscheduler.model.check.Faults;
import org.chpscheduler.model.check.InvalidInputException;
import org.chpscheduler.platform.NodeSettings;
import org.chpscheduler.platform.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Accepts requests. A job, the snapshot of its input and its place in the queue are stored together or not at all. */
@Service
public class JobIntake {
    public static final String KEY_HEADER = "Idempotency-Key";

    private static final Logger LOG = LoggerFactory.getLogger(JobIntake.class);
    private static final Pattern KEY_FORM = Pattern.compile("\\P{Cntrl}{1,255}");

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
        if (key != null && !KEY_FORM.matcher(key).matches()) {
            faults.add(KEY_HEADER, "must be 1 to 255 printable characters");
        }
        // A repeat is answered first, since the system that it names may be gone, or the queue full, by now.
        String digest = key == null ? "" : digest(request);
        Optional<JobView> earlier = key == null || faults.any() ? Optional.empty() : earlier(key, digest);
        if (earlier.isPresent()) {
            return earlier.get();
        }
        Problem problem = problems.check(request, faults);
        if (repository.countByState(JobState.QUEUED) >= queueLimit) {
            throw new ApiException(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "The queue is at its limit of " + queueLimit + " jobs (CHP_QUEUE_LIMIT); try again.");
        }
        Job job = new Job(problem.options(), faults.warnings());
        if (!store(job, Json.write(problem), key, digest)) {
            return accept(request, new Faults(), key); // the key was taken just now, so this is a repeat after all
        }
        JobLog.about(
                job.id(),
                () -> LOG.info(
                        "Accepted: {} units, {} periods",
                        problem.system().units().size(),
                        problem.periods()));
        queue.wake();
        return job.view();
    }

    private boolean store(Job job, String snapshot, @Nullable String key, String digest) {
        return Boolean.TRUE.equals(transaction.execute(status -> {
            entities.persist(job);
            entities.flush();
            if (key != null && !documents.claimKey(key, new JobDocuments.KeyUse(job.id(), digest))) {
                status.setRollbackOnly();
                return false;
            }
            documents.put(JobDocuments.Part.REQUEST, job.id(), snapshot);
            queue.enqueue(job.id());
            return true;
        }));
    }

    private Optional<JobView> earlier(String key, String digest) {
        return documents.keyUse(key).flatMap(use -> {
            if (!use.requestDigest().equals(digest)) {
                throw new InvalidInputException(
                        KEY_HEADER,
                        "was used for job " + use.jobId() + " with another body; a new request needs a new key");
            }
            return repository.read(use.jobId()).map(Job::view);
        });
    }

    private static String digest(ScheduleRequest request) {
        MessageDigest sha256 = DigestUtils.getSha256Digest();
        Json.writeCanonical(request, new DigestOutputStream(OutputStream.nullOutputStream(), sha256));
        return HexFormat.of().formatHex(sha256.digest());
    }
}
