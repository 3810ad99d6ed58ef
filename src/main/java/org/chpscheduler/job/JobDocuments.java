package org.chpscheduler.job;

import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The rows that hang on a job: its request, its schedule and its idempotency key. They go when it goes. */
@Component
class JobDocuments {
    private final JdbcClient jdbc;

    enum Part {
        REQUEST("job_request"),
        SCHEDULE("job_schedule");

        private final String table;

        Part(String table) {
            this.table = table;
        }
    }

    record KeyUse(UUID jobId, String requestDigest) {}

    JobDocuments(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    void put(Part part, UUID job, String json) {
        jdbc.sql(
                        "insert into " + part.table
                                + " (job_id, document) values (?, ?) on conflict (job_id) do update set document = excluded.document")
                .params(job, json)
                .update();
    }

    Optional<String> get(Part part, UUID job) {
        return jdbc.sql("select document from " + part.table + " where job_id = ?")
                .param(job)
                .query(String.class)
                .optional();
    }

    long size(Part part, UUID job) {
        return jdbc.sql("select octet_length(document) from " + part.table + " where job_id = ?")
                .param(job)
                .query(Long.class)
                .optional()
                .orElse(0L);
    }

    /** False if another job has the key. Where that one is not committed yet, this waits for it. */
    boolean claimKey(String key, KeyUse use) {
        return jdbc.sql(
                                "insert into job_idempotency (key, job_id, request_digest) values (?, ?, ?) on conflict (key) do nothing")
                        .params(key, use.jobId(), use.requestDigest())
                        .update()
                == 1;
    }

    Optional<KeyUse> keyUse(String key) {
        return jdbc.sql("select job_id, request_digest from job_idempotency where key = ?")
                .param(key)
                .query(KeyUse.class)
                .optional();
    }
}
