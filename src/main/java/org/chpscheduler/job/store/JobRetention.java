package org.chpscheduler.job.store;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.chpscheduler.platform.NodeSettings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Where a retention is set, deletes jobs that ended longer ago, with their requests and schedules. Clears away the batches that have no job left. */
@Component
class JobRetention {
    private static final Logger LOG = LoggerFactory.getLogger(JobRetention.class);
    private static final int BATCH = 500;

    private final JobRepository repository;
    private final JobDocuments documents;
    private final @Nullable Duration retention;

    JobRetention(JobRepository repository, JobDocuments documents, NodeSettings settings) {
        this.documents = documents;
        this.repository = repository;
        this.retention = settings.retention();
    }

    @Scheduled(fixedDelay = 10, timeUnit = TimeUnit.SECONDS)
    void sweep() {
        int deleted = retention == null
                ? 0
                : repository.deleteEndedBefore(Instant.now().minus(retention), BATCH);
        if (deleted > 0) {
            LOG.info("Deleted {} jobs that ended more than {} ago", deleted, retention);
        }
        documents.deleteEmptyBatches();
    }
}
