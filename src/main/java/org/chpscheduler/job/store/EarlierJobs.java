package org.chpscheduler.job.store;

import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Labels the jobs that were stored before jobs had labels: the newest before the node is ready, the rest after. */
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

    private final JdbcClient jdbc;
    private volatile boolean done;

    record Facts(
            @Nullable String name,
            @Nullable String plant,
            @Nullable UUID systemId,
            String currency,
            @Nullable String start,
            @Nullable String timeZone) {}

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
            List<UUID> jobs = jdbc.sql("select id from job where currency is null order by seq desc limit ?")
                    .param(AT_A_TIME)
                    .query((row, number) -> row.getObject("id", UUID.class))
                    .list();
            jobs.forEach(job -> jdbc.sql(FACTS)
                    .param("job", job)
                    .query(Facts.class)
                    .optional()
                    .ifPresent(facts -> label(job, facts)));
            done = jobs.size() < AT_A_TIME;
        }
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
