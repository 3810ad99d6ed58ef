package org.chpscheduler.job.api;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.job.kinds.JobKind;
import org.chpscheduler.job.store.Job;
import org.chpscheduler.job.store.JobState;
import org.chpscheduler.job.store.JobView;
import org.chpscheduler.platform.web.ApiException;
import org.chpscheduler.platform.web.Page;
import org.chpscheduler.platform.web.Paging;
import org.chpscheduler.platform.web.Uuids;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Lists the jobs that pass a filter, newest first. */
@Component
class JobList {
    /** No list shows these, and each may take a megabyte. */
    private static final Map<String, String> LEFT_OUT =
            Map.of("warnings", "cast(array[] as text[]) as warnings", "diagnosis", "cast(null as text) as diagnosis");

    private final EntityManager entities;
    private final String columns;

    /** A part that is absent or empty lets all jobs pass. */
    record Filter(
            @Nullable JobState state,
            @Nullable JobKind kind,
            @Nullable String plant,
            @Nullable String systemId,
            @Nullable String day,
            @Nullable String covers,
            @Nullable Boolean inForce) {}

    JobList(EntityManager entities, JdbcClient jdbc) {
        this.entities = entities;
        columns = Arrays.stream(jdbc.sql("select * from job limit 0")
                        .query()
                        .rowSet()
                        .getMetaData()
                        .getColumnNames())
                .map(column -> LEFT_OUT.getOrDefault(column, column))
                .collect(Collectors.joining(", "));
    }

    List<Job> of(List<UUID> ids) {
        return select(Map.of("id in (?)", ids), ids.size());
    }

    Page<JobView> page(Filter filter, Paging paging) {
        Map<String, Object> conditions = new LinkedHashMap<>();
        conditions.put("seq < ?", paging.before());
        if (filter.state() != null) {
            conditions.put("state = ?", filter.state().name());
        }
        if (filter.kind() != null) {
            conditions.put("kind = ?", filter.kind().name());
        }
        if (filter.day() != null && !filter.day().isEmpty()) {
            conditions.put("day = ?", checkedDay("day", filter.day()));
        }
        if (filter.plant() != null && !filter.plant().isEmpty()) {
            conditions.put("left(plant, 100) = left(?, 100)", filter.plant()); // as the index has it
            conditions.put("plant = ?", filter.plant());
        }
        if (filter.covers() != null && !filter.covers().isEmpty()) {
            String day = checkedDay("covers", filter.covers());
            conditions.put("day <= ?", day);
            conditions.put("last_day >= ?", day);
        }
        if (filter.inForce() != null) {
            conditions.put("(in_force_rank is not null) = ?", filter.inForce());
        }
        boolean possible = !StringUtils.contains(filter.plant(), 0);
        if (filter.systemId() != null && !filter.systemId().isEmpty()) {
            Uuids.parse(filter.systemId()).ifPresent(id -> conditions.put("system_id = ?", id));
            possible &= Uuids.parse(filter.systemId()).isPresent();
        }
        return paging.page(possible ? select(conditions, paging.rows().max()) : List.of(), Job::seq, Job::summary);
    }

    /** Only outside a transaction, in which these partial jobs would stand for the whole ones. */
    private List<Job> select(Map<String, Object> conditions, int most) {
        Query query = entities.createNativeQuery(
                "select " + columns + " from job where " + String.join(" and ", conditions.keySet())
                        + " order by seq desc",
                Job.class);
        int position = 1;
        for (Object value : conditions.values()) {
            query.setParameter(position++, value);
        }
        List<?> rows = query.setMaxResults(most).getResultList();
        return rows.stream().map(Job.class::cast).toList();
    }

    private static String checkedDay(String parameter, String day) {
        try {
            return LocalDate.parse(day).toString();
        } catch (DateTimeParseException e) {
            throw new ApiException(
                    HttpStatus.BAD_REQUEST, "The parameter " + parameter + " must be a date such as 2026-01-15.");
        }
    }
}
