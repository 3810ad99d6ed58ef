-- What the steps of a rolling job have left, from which any node can go on: JSON documents, one after another. An
-- attempt numbers the rows that it stores under its lease.
create table job_checkpoint (
    job_id   uuid    not null references job on delete cascade,
    lease    bigint  not null,
    number   integer not null,
    document text    not null,
    primary key (job_id, lease, number)
);

-- periods and periods_done are null unless the job is rolling. attempts_forgiven are those before the one that stored
-- the last checkpoint.
alter table job
    add column periods           integer,
    add column periods_done      integer,
    add column attempts_forgiven integer not null default 0;
