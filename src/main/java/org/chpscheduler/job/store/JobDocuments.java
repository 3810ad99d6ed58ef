package org.chpscheduler.job.store;

import java.util.Optional;
import java.util.UUID;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.platform.database.LongTexts;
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
    private final LongTexts texts;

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

    JobDocuments(JdbcClient jdbc, LongTexts texts) {
        this.texts = texts;
        this.jdbc = jdbc;
    }

    public void put(Part part, UUID job, Spool json) {
        jdbc.sql("insert into " + part.table + " (job_id, document) values (?, " + LongTexts.PARAMETER
                        + ") on conflict (job_id) do update set document = excluded.document")
                .params(job, LongTexts.value(json))
                .update();
    }

    /** The caller closes it. */
    public Optional<Spool> get(Part part, UUID job) {
        // The batch's first: if the job's own row is still there after that, then so was the batch's.
        Spool shared = part == Part.REQUEST ? document(BATCH_OF_JOB, job).orElse(null) : null;
        try (shared) {
            Optional<Spool> own = document(part.ofJob(), job);
            return shared == null
                    ? own
                    : own.map(delta -> {
                        try (delta) {
                            return Delta.apply(shared, delta);
                        }
                    });
        }
    }

    private Optional<Spool> document(String row, UUID job) {
        return texts.read("select document from " + row, job);
    }
}
