package org.chpscheduler.study;

import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.chpscheduler.formats.Json;
import org.chpscheduler.job.store.JobState;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.permit.Permit;
import org.chpscheduler.platform.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The tables of studies and their variants. A study has the id of its jobs' batch, and is deleted with that. */
@Component
class StudyRows {
    private final JdbcClient jdbc;

    record Study(
            UUID id,
            @Nullable String name,
            String currency,
            Instant createdAt,
            List<String> warnings,
            List<String> boilers) {}

    record Listed(long seq, StudyView.Summary summary) {}

    /** Without {@code boilers} of its own, a variant has its study's. */
    record Entry(
            UUID studyId,
            String name,
            Options options,
            @Nullable List<String> boilers,
            UUID jobId,
            @Nullable Result result) {}

    /** Where a variant's job stands. It is stored once the job has ended. */
    record Result(
            JobState state,
            @Nullable String error,
            @Nullable Figures figures,
            @Nullable SideEffects sideEffects,
            @Nullable List<String> warnings) {}

    StudyRows(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    void insert(Study study) {
        jdbc.sql("insert into study (id, name, currency, created_at, warnings, boilers) values (?, ?, ?, ?, ?, ?)")
                .param(study.id())
                .param(study.name())
                .param(study.currency())
                .param(Timestamp.from(study.createdAt()))
                .param(study.warnings().toArray(String[]::new))
                .param(study.boilers().toArray(String[]::new))
                .update();
    }

    void insert(Entry entry, int position) {
        jdbc.sql(
                        "insert into study_variant (study_id, position, name, options, boilers, job_id) values (?, ?, ?, ?, ?, ?)")
                .params(entry.studyId(), position, entry.name(), Json.write(entry.options()))
                .param(entry.boilers() == null ? null : entry.boilers().toArray(String[]::new))
                .param(entry.jobId())
                .update();
    }

    Optional<Study> read(UUID id) {
        return jdbc.sql("select * from study where id = ?")
                .param(id)
                .query(StudyRows::study)
                .optional();
    }

    List<Listed> list(Paging paging) {
        return jdbc.sql("select id, seq, name, created_at from study where seq < ? order by seq desc limit ?")
                .params(paging.before(), paging.rows().max())
                .query((row, number) -> new Listed(
                        row.getLong("seq"),
                        new StudyView.Summary(
                                row.getString("id"),
                                row.getString("name"),
                                row.getTimestamp("created_at").toInstant())))
                .list();
    }

    List<Entry> entries(UUID study) {
        return jdbc.sql("select * from study_variant where study_id = ? order by position")
                .param(study)
                .query(StudyRows::entry)
                .list();
    }

    List<UUID> jobs(UUID study) {
        return jdbc.sql("select job_id from study_variant where study_id = ? order by position")
                .param(study)
                .query((row, number) -> row.getObject(1, UUID.class))
                .list();
    }

    Optional<Entry> entryOf(UUID job) {
        return jdbc.sql("select * from study_variant where job_id = ?")
                .param(job)
                .query(StudyRows::entry)
                .optional();
    }

    void keep(UUID job, Result result) {
        jdbc.sql("update study_variant set result = ? where job_id = ? and result is null")
                .params(Json.write(result), job)
                .update();
    }

    private static Study study(ResultSet row, int number) throws SQLException {
        return new Study(
                row.getObject("id", UUID.class),
                row.getString("name"),
                row.getString("currency"),
                row.getTimestamp("created_at").toInstant(),
                texts(row.getArray("warnings")),
                texts(row.getArray("boilers")));
    }

    private static Entry entry(ResultSet row, int number) throws SQLException {
        Permit.check();
        String result = row.getString("result");
        Array boilers = row.getArray("boilers");
        return new Entry(
                row.getObject("study_id", UUID.class),
                row.getString("name"),
                Json.MAPPER.readValue(row.getString("options"), Options.class),
                boilers == null ? null : texts(boilers),
                row.getObject("job_id", UUID.class),
                result == null ? null : Json.MAPPER.readValue(result, Result.class));
    }

    private static List<String> texts(Array array) throws SQLException {
        return List.of((String[]) array.getArray());
    }
}
