package org.chpscheduler.job.store;

import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.chpscheduler.platform.NodeSettings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Where a retention is set, deletes the jobs that ended longer ago, with all that hangs on them. */
@Component
class JobRetention {
    private static final Logger LOG = LoggerFactory.getLogger(JobRetention.class);

    /** True for a job {@code j} that may go. A schedule in force stays until its horizon has ended. */
    private static final String DUE = "j.finished_at < :before and (j.in_force_rank is null or j.ends_at < now())";

    private static final String JOBS = """
            delete from job where id in (
                select id from job j where batch_id is null and %s limit 500 for update skip locked)""".formatted(DUE);

    /** A batch expires with the last of its jobs, and holds the others until then. */
    private static final String BATCHES = """
            delete from job_batch where id in (
                select id from job_batch b where created_at < :before
                and not exists (select from job j where batch_id = b.id and (%s) is not true)
                limit 10 for update skip locked)""".formatted(DUE);

    private final JdbcClient jdbc;
    private final JobBatches batches;
    private final @Nullable Duration retention;

    JobRetention(JdbcClient jdbc, JobBatches batches, NodeSettings settings) {
        this.jdbc = jdbc;
        this.batches = batches;
        this.retention = settings.retention();
    }

    @Scheduled(fixedDelay = 10, timeUnit = TimeUnit.SECONDS)
    void sweep() {
        if (retention != null) {
            Timestamp before = Timestamp.from(Instant.now().minus(retention));
            int jobs = jdbc.sql(JOBS).param("before", before).update();
            int whole = jdbc.sql(BATCHES).param("before", before).update();
            if (jobs + whole > 0) {
                LOG.info("Deleted {} jobs and {} batches that ended more than {} ago", jobs, whole, retention);
            }
        }
        batches.dropUnusedRequests();
    }
}
