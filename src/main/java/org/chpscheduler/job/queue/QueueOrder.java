package org.chpscheduler.job.queue;

import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import org.chpscheduler.job.store.Job;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Says which job is next. The queue hands out the entry with the earliest time, so a priority is a head start in time.
 * A job that has waited longer than the head start of any newcomer goes first, and so none waits for ever.
 */
@Component
class QueueOrder {
    private static final Duration HEAD_START_PER_POINT = Duration.ofMinutes(1);
    private static final int LOWEST_PRIORITY = -100;

    private final JdbcClient jdbc;

    QueueOrder(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The place of a job that enters the queue at this moment. It is never later, or the job would not be due. */
    static Instant place(int priority, Instant entry) {
        return entry.minus(HEAD_START_PER_POINT.multipliedBy(priority - LOWEST_PRIORITY));
    }

    /** Whether a job waits for a worker. One that is rolling counts only where {@code alsoRolling}. */
    boolean anyWaits(boolean alsoRolling) {
        return jdbc.sql("""
        select exists (select from scheduled_tasks t join job j on j.id = t.task_instance::uuid
            where not t.picked and j.state = 'QUEUED' and (? or j.periods is null))""").param(alsoRolling).query(Boolean.class).single();
    }

    /** The place of a job that gives way. It enters the queue anew, and behind the first in it whatever its priority. */
    Instant afterGivingWay(Job job) {
        Instant anew = place(job.priority(), Instant.now());
        return jdbc.sql("""
        select t.execution_time from scheduled_tasks t join job j on j.id = t.task_instance::uuid
        where not t.picked and j.state = 'QUEUED' order by j.periods is not null, t.execution_time limit 1""")
                .query(Timestamp.class)
                .optional()
                .map(first -> first.toInstant().plusMillis(1))
                .filter(anew::isBefore)
                .orElse(anew);
    }

    /** A batch takes turns with other jobs: after each turn of one of its jobs, the rest enter the queue anew, in their order. */
    void endTurn(Job ended) {
        if (ended.batchId() != null) {
            jdbc.sql("""
                            with rest as materialized (
                                select t.task_instance, j.seq from scheduled_tasks t
                                join job j on j.id::text = t.task_instance
                                where j.batch_id = ? and not t.picked for update of t skip locked)
                            update scheduled_tasks t
                            set execution_time = ?::timestamptz + (seq - (select max(seq) from rest)) * interval '1 microsecond'
                            from rest where t.task_instance = rest.task_instance""")
                    .params(ended.batchId(), Timestamp.from(place(ended.priority(), Instant.now())))
                    .update();
        }
    }
}
