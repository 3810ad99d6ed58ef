package org.chpscheduler.support;

/** While it is open, no job of the {@link Cluster} is begun, and a test can give one any result. */
public final class Unsolved implements AutoCloseable {
    public Unsolved() {
        Cluster.DATABASE.query("""
                create function postpone() returns trigger language plpgsql
                as 'begin new.execution_time = now() + interval ''1 day''; return new; end';
                create trigger postpone before insert on scheduled_tasks for each row execute function postpone()""");
    }

    /** Ends a job with the result that an SQL expression gives. */
    public void end(String job, String result) {
        Cluster.FRONT.api.cancel(job);
        Cluster.DATABASE.query(
                "insert into job_schedule (job_id, document) values ('%s', %s); update job set schedule_lease = 0 where id = '%1$s'"
                        .formatted(job, result));
    }

    /** Gives another result to a job that {@link #end} has ended. */
    public void replace(String job, String result) {
        Cluster.DATABASE.query("update job_schedule set document = %s where job_id = '%s'".formatted(result, job));
    }

    public static String literal(String json) {
        return "$json$" + json + "$json$";
    }

    @Override
    public void close() {
        Cluster.DATABASE.query("""
                drop function postpone cascade;
                with postponed as (delete from scheduled_tasks where execution_time > now() + interval '12 hours' returning task_instance)
                delete from job where id::text in (select task_instance from postponed)""");
    }
}
