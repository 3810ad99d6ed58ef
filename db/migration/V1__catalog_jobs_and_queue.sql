-- Documents are JSON in text columns: they are served as they were stored, with their fields in order.

create table catalog_entry (
    id         uuid primary key,
    seq        bigint generated always as identity,
    kind       text        not null check (kind in ('system', 'profile')),
    name       text,
    version    bigint      not null,
    created_at timestamptz not null,
    updated_at timestamptz not null,
    document   text        not null
);
create unique index catalog_entry_by_kind on catalog_entry (kind, seq);

create table job (
    id                 uuid primary key,
    seq                bigint generated always as identity unique,
    state              text             not null
        check (state in ('QUEUED', 'RUNNING', 'SUCCEEDED', 'INFEASIBLE', 'CANCELLED', 'FAILED')),
    created_at         timestamptz      not null,
    started_at         timestamptz,
    finished_at        timestamptz,
    attempts           integer          not null,
    lease              bigint           not null,
    cancel_requested   boolean          not null,
    solver_crashed     boolean          not null,
    time_limit_seconds double precision not null,
    mode               text             not null,
    schedule_lease     bigint,
    total_cost         double precision,
    bound              double precision,
    gap                double precision,
    warnings           text[]           not null,
    error              text,
    check ((finished_at is null) = (state in ('QUEUED', 'RUNNING')))
);
create index job_by_state on job (state, seq);
create index job_by_end on job (finished_at) where finished_at is not null;

-- The snapshot of a job's input.
create table job_request (
    job_id   uuid primary key references job on delete cascade,
    document text not null
);

-- The best audited schedule so far. It is served once the job is SUCCEEDED or CANCELLED.
create table job_schedule (
    job_id   uuid primary key references job on delete cascade,
    document text not null
);

create table job_idempotency (
    key            text primary key,
    job_id         uuid not null unique references job on delete cascade,
    request_digest text not null
);

-- The queue, in the columns that db-scheduler expects. task_instance is the job's id.
create table scheduled_tasks (
    task_name            text        not null,
    task_instance        text        not null,
    task_data            bytea,
    execution_time       timestamptz not null,
    picked               boolean     not null,
    picked_by            text,
    last_success         timestamptz,
    last_failure         timestamptz,
    consecutive_failures integer,
    last_heartbeat       timestamptz,
    version              bigint      not null,
    priority             smallint,
    primary key (task_name, task_instance)
);
create index scheduled_tasks_by_time on scheduled_tasks (execution_time);
