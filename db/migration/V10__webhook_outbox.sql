-- A row for each message and each receiver that has not yet taken it. receiver is the SHA-256 of its URL, which may
-- hold a token. No foreign key: a message outlives what it announces.
create table webhook_outbox (
    id         uuid        not null,
    receiver   text        not null,
    payload    text        not null,
    created_at timestamptz not null default now(),
    due_at     timestamptz not null default now(),
    tries      integer     not null default 0,
    primary key (id, receiver)
);
create index webhook_outbox_by_time on webhook_outbox (receiver, due_at);
