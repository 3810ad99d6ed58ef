package org.chpscheduler.job.store;

import java.util.UUID;
import org.chpscheduler.formats.Json;
import org.chpscheduler.job.kinds.ScheduleHandler;
import org.chpscheduler.permit.Spool;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Serves what is done of a rolling job that was cancelled. That can happen while no solver process has it, so the first
 * node to be asked joins its windows. The job then is like any other: its request is cut to those periods too.
 */
@Component
public class PartsDone {
    private final JobRepository repository;
    private final JobDocuments documents;
    private final TransactionTemplate transaction;

    PartsDone(JobRepository repository, JobDocuments documents, TransactionTemplate transaction) {
        this.repository = repository;
        this.documents = documents;
        this.transaction = transaction;
    }

    /** Does nothing for any other job, or once it has been done. */
    public void join(Job job) {
        if (job.servesPart()) {
            documents.checkpoints(job.id()).ifPresent(checkpoints -> {
                try (checkpoints;
                        Spool snapshot = documents
                                .get(JobDocuments.Part.REQUEST, job.id())
                                .orElse(null)) {
                    if (snapshot != null) {
                        store(job.id(), ScheduleHandler.partDone(job.id().toString(), snapshot, checkpoints));
                    }
                }
            });
        }
    }

    private void store(UUID id, ScheduleHandler.Part part) {
        try (Spool request = documents.asRequestOf(id, part.request());
                Spool schedule = Json.spool(part.schedule())) {
            transaction.executeWithoutResult(status -> repository.lock(id).ifPresent(job -> {
                documents.put(JobDocuments.Part.REQUEST, id, request);
                documents.put(JobDocuments.Part.SCHEDULE, id, schedule);
                documents.dropCheckpoints(id);
                job.pricePart(part.schedule().totalCost());
            }));
        }
    }
}
