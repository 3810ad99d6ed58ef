-- starts_at, ends_at, zone and last_day are the job's horizon and its clock. The nodes fill them in for earlier jobs.
-- Of the schedules that cover a time, the one with the highest in_force_rank is in force. Ranks are drawn from the
-- sequence of seq, so that a job with put_in_force can take its own seq, the order of its acceptance.
alter table job
    add column starts_at     timestamptz,
    add column ends_at       timestamptz,
    add column zone          text,
    add column last_day      text,
    add column put_in_force  boolean not null default false,
    add column in_force_rank bigint;

create index job_in_force on job (system_id, ends_at) where in_force_rank is not null;
create index job_by_last_day on job (last_day);
create index job_without_span on job (seq) where day is not null and starts_at is null;
