create table study (
    id              uuid primary key,
    seq             bigint generated always as identity unique,
    name            text,
    currency        text        not null,
    created_at      timestamptz not null,
    warnings        text[]      not null,
    -- The ids of the units whose hours count as boiler hours.
    boilers         text[]      not null,
    idempotency_key text unique,
    request_digest  text        not null
);

-- job_id is no foreign key: a variant outlives its job. result is JSON, written once the job has ended.
create table study_variant (
    study_id uuid    not null references study on delete cascade,
    position integer not null,
    name     text    not null,
    options  text    not null,
    job_id   uuid    not null unique,
    result   text,
    primary key (study_id, position)
);
