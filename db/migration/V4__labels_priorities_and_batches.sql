-- Jobs that were accepted together, as those of a study are. The request that they share is stored here, once, and
-- the job_request of each holds only how it differs.
create table job_batch (
    id       uuid primary key,
    document text not null
);

-- name, plant, system_id, day and currency are what a job is found by. Every job has a currency, so one without was
-- stored earlier. The nodes label those from their requests, since one statement could take too long over that.
alter table job
    add column kind      text    not null default 'SCHEDULE' check (kind in ('SCHEDULE', 'PLAN')),
    add column priority  integer not null default 0,
    add column batch_id  uuid references job_batch,
    add column name      text,
    add column plant     text,
    add column system_id uuid,
    add column day       text,
    add column currency  text;

-- A whole name can be too long for an index.
create index job_by_plant on job (left(plant, 100), seq);
create index job_by_system on job (system_id, seq) where system_id is not null;
create index job_by_day on job (day, seq);
create index job_by_batch on job (batch_id) where batch_id is not null;
create index job_unlabelled on job (seq) where currency is null;

-- A job of priority 0 now enters the queue as if it had waited 100 minutes. Those that are in it keep their places.
update scheduled_tasks set execution_time = execution_time - interval '100 minutes';

-- The units whose hours count as boiler hours, where a variant has a system of its own. Null: the study's.
alter table study_variant add column boilers text[];
