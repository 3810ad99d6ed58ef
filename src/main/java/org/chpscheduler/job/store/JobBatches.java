package org.chpscheduler.job.store;

import java.util.UUID;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.platform.database.LongTexts;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Jobs that were accepted together, as those of a study are. They share one stored request, take turns in the queue,
 * and expire together. A feature may hang its own rows on a batch, which then go with it.
 */
@Component
public class JobBatches {
    private final JdbcClient jdbc;

    JobBatches(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public void create(UUID batch, Spool request) {
        jdbc.sql("insert into job_batch (id, created_at, document) values (?, now(), " + LongTexts.PARAMETER + ")")
                .params(batch, LongTexts.value(request))
                .update();
    }

    /** With its jobs, which must have ended. */
    public void delete(UUID batch) {
        jdbc.sql("delete from job_batch where id = ?").param(batch).update();
    }

    /** Whether all its jobs have ended. Of two that end at once, the lock lets exactly one see that. */
    boolean lockAndSeeEnded(UUID batch) {
        jdbc.sql("select id from job_batch where id = ? for no key update")
                .param(batch)
                .query()
                .listOfRows();
        return jdbc.sql("select not exists (select from job where batch_id = ? and finished_at is null)")
                .param(batch)
                .query(Boolean.class)
                .single();
    }

    /** The shared request is needed only as long as one of the jobs is there. */
    void dropUnusedRequests() {
        jdbc.sql("""
                update job_batch b set document = null
                where document is not null and not exists (select from job where batch_id = b.id)""").update();
    }
}
