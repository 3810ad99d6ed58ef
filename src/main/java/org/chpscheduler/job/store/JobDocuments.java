package org.chpscheduler.job.store;

import java.util.Optional;
import java.util.UUID;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.platform.database.LongTexts;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * The rows that hang on a job: its request, its checkpoints and its result. They go when it goes. The request of a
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

    /** What {@link #put} takes to make this the job's request. */
    Spool asRequestOf(UUID job, Problem request) {
        try (Spool shared = document(BATCH_OF_JOB, job).orElse(null)) {
            return shared == null
                    ? Json.spool(request)
                    : Delta.between(DocumentReader.readStored(shared, Problem.class), request);
        }
    }

    void addCheckpoints(UUID job, long lease, int number, Spool json) {
        jdbc.sql("insert into job_checkpoint (job_id, lease, number, document) values (?, ?, ?, " + LongTexts.PARAMETER
                        + ") on conflict do nothing")
                .params(job, lease, number, LongTexts.value(json))
                .update();
    }

    /** All of them in their order, if there are any. The caller closes it. */
    public Optional<Spool> checkpoints(UUID job) {
        return texts.read(
                "select string_agg(document, '' order by lease, number) from job_checkpoint where job_id = ?", job);
    }

    void dropCheckpoints(UUID job) {
        jdbc.sql("delete from job_checkpoint where job_id = ?").param(job).update();
    }

    private Optional<Spool> document(String row, UUID job) {
        return texts.read("select document from " + row, job);
    }
}
