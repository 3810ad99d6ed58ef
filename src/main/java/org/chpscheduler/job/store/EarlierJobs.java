package org.chpscheduler.job.store;

import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Labels the jobs that were stored before jobs had labels or spans: the newest before the node is ready, the rest after. */
@Component
class EarlierJobs implements SmartInitializingSingleton {
    private static final int AT_A_TIME = 500;

    /** A snapshot does not say where its system came from, so that is taken to be the stored system that equals it. */
    private static final String FACTS = """
            with snapshot as materialized (select document::jsonb as request from job_request where job_id = :job)
            select (select coalesce(s.name || ': ', '') || v.name
                    from study_variant v join study s on s.id = v.study_id where v.job_id = :job) as name,
                   request #>> '{system,name}' as plant,
                   (select id from catalog_entry
                    where kind = 'system' and name is not distinct from request #>> '{system,name}'
                      and updated_at <= (select created_at from job where id = :job)
                      and document::jsonb - 'id' - 'warnings' = request -> 'system'
                    order by seq desc limit 1) as system_id,
                   coalesce(request #>> '{system,currency}', 'EUR') as currency,
                   request #>> '{profile,start}' as start,
                   request #>> '{profile,timeZone}' as time_zone
            from snapshot""";

    /** The jobs of a batch have its periods. Any series has a value for each. */
    private static final String HORIZON = """
            with snapshot as materialized (
                select coalesce(b.document, r.document)::jsonb as request
                from job j join job_request r on r.job_id = j.id left join job_batch b on b.id = j.batch_id
                where j.id = :job)
            select profile ->> 'start' as start, profile ->> 'timeZone' as time_zone,
                   coalesce((profile ->> 'stepMinutes')::int, 60) * coalesce(jsonb_array_length(
                       jsonb_path_query_first(profile - 'warnings', 'strict $.** ? (@.type() == "array")')), 0) as minutes
            from (select coalesce(request -> 'profile', request #> '{request,profile}') as profile from snapshot) p""";

    private final JdbcClient jdbc;
    private volatile boolean done;

    record Facts(
            @Nullable String name,
            @Nullable String plant,
            @Nullable UUID systemId,
            String currency,
            @Nullable String start,
            @Nullable String timeZone) {}

    record Horizon(String start, @Nullable String timeZone, long minutes) {}

    EarlierJobs(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @Override
    public void afterSingletonsInstantiated() {
        labelSome();
    }

    @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.SECONDS)
    void labelSome() {
        if (!done) {
            int labelled = complete("currency is null", FACTS, Facts.class, this::label);
            int placed = complete("day is not null and starts_at is null", HORIZON, Horizon.class, this::place);
            done = Math.max(labelled, placed) < AT_A_TIME;
        }
    }

    /** How many jobs that lack something it has seen to. */
    private <T> int complete(String lacking, String query, Class<T> type, BiConsumer<UUID, T> store) {
        List<UUID> jobs = jdbc.sql("select id from job where " + lacking + " order by seq desc limit ?")
                .param(AT_A_TIME)
                .query((row, number) -> row.getObject("id", UUID.class))
                .list();
        jobs.forEach(job ->
                jdbc.sql(query).param("job", job).query(type).optional().ifPresent(found -> store.accept(job, found)));
        return jobs.size();
    }

    private void place(UUID job, Horizon horizon) {
        JobSpan span = JobSpan.of(horizon.start(), horizon.timeZone(), horizon.minutes());
        jdbc.sql("update job set starts_at = ?, ends_at = ?, zone = ?, last_day = ? where id = ?")
                .params(span.startsAt().atOffset(ZoneOffset.UTC), span.endsAt().atOffset(ZoneOffset.UTC))
                .params(span.zone(), span.lastDay(), job)
                .update();
    }

    private void label(UUID job, Facts facts) {
        jdbc.sql("update job set name = ?, plant = ?, system_id = ?, day = ?, currency = ? where id = ?")
                .param(facts.name())
                .param(facts.plant())
                .param(facts.systemId())
                .param(JobLabel.dayOf(facts.start(), facts.timeZone()))
                .param(facts.currency())
                .param(job)
                .update();
    }
}
