-- The code lists the kinds of job. solver_error decides whether another attempt is of use.
alter table job drop constraint job_kind_check, add column solver_error text;

-- A study is a batch of jobs, and has that batch's id. The batch's document is null where none of its jobs needs it.
alter table job_batch add column created_at timestamptz, alter document drop not null;
insert into job_batch (id, created_at, document)
select s.id, s.created_at,
       (select b.document from study_variant v join job j on j.id = v.job_id join job_batch b on b.id = j.batch_id
        where v.study_id = s.id limit 1)
from study s;
update job set batch_id = v.study_id from study_variant v where v.job_id = job.id;
-- What is left had outlived its study.
delete from job_batch b where created_at is null and not exists (select from job where batch_id = b.id);
update job_batch set created_at = now() where created_at is null;
alter table job_batch alter created_at set not null;
alter table job drop constraint job_batch_id_fkey, add foreign key (batch_id) references job_batch on delete cascade;
alter table study add foreign key (id) references job_batch on delete cascade;

-- One set of keys for all routes. Exactly one of the three ids is set. Up to schema version 5 a key could be used once
-- for each subject; such uses are told apart by twin, which is otherwise 0.
create table idempotency_key (
    key            text     not null,
    twin           smallint not null default 0,
    subject        text     not null,
    request_digest text     not null,
    job_id         uuid unique references job on delete cascade,
    batch_id       uuid unique references job_batch on delete cascade,
    catalog_id     uuid unique references catalog_entry on delete cascade,
    primary key (key, twin),
    check (num_nonnulls(job_id, batch_id, catalog_id) = 1)
);
insert into idempotency_key (twin, key, subject, request_digest, job_id, batch_id, catalog_id)
select row_number() over (partition by key order by subject) - 1, uses.*
from (select key, 'JOB' as subject, request_digest, job_id, null::uuid as batch_id, null::uuid as catalog_id
      from job_idempotency
      union all
      select idempotency_key, 'STUDY', request_digest, null, id, null from study where idempotency_key is not null
      union all
      select idempotency_key, upper(kind), request_digest, null, null, id
      from catalog_entry where idempotency_key is not null) uses;

drop table job_idempotency;
alter table study drop column idempotency_key, drop column request_digest;
alter table catalog_entry drop column idempotency_key, drop column request_digest;
