package org.chpscheduler.job.store;

import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * The rows that hang on a job: its request and its result. They go when it goes. The request of a
 * job in a batch is stored as its {@link Delta} from the batch's.
 */
@Component
public class JobDocuments {
    private static final String BATCH_OF_JOB = "job_batch where id = (select batch_id from job where id = ?)";

    private final JdbcClient jdbc;

    public enum Part {
        REQUEST("job_request"),
        SCHEDULE("job_schedule");

        private final String table;

        Part(String table) {
            this.table = table;
        }

        private String ofJob() {
            return table + " where job_id = ?";
        }
    }

    JobDocuments(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public void put(Part part, UUID job, String json) {
        jdbc.sql(
                        "insert into " + part.table
                                + " (job_id, document) values (?, ?) on conflict (job_id) do update set document = excluded.document")
                .params(job, json)
                .update();
    }

    public Optional<String> get(Part part, UUID job) {
        // The batch's first: if the job's own row is still there after that, then so was the batch's.
        Optional<String> shared = part == Part.REQUEST ? document(BATCH_OF_JOB, job) : Optional.empty();
        return document(part.ofJob(), job)
                .map(own -> shared.map(base -> Delta.apply(base, own)).orElse(own));
    }

    public long size(Part part, UUID job) {
        return size(part.ofJob(), job) + (part == Part.REQUEST ? size(BATCH_OF_JOB, job) : 0);
    }

    private Optional<String> document(String row, UUID job) {
        return jdbc.sql("select document from " + row)
                .param(job)
                .query(String.class)
                .optional();
    }

    private long size(String row, UUID job) {
        return jdbc.sql("select octet_length(document) from " + row)
                .param(job)
                .query(Long.class)
                .optional()
                .orElse(0L);
    }
}
