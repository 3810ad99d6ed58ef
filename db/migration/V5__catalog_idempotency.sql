-- The Idempotency-Key with which a system or profile was posted, and what that body is known by.
alter table catalog_entry add column idempotency_key text, add column request_digest text;
create unique index catalog_entry_by_key on catalog_entry (kind, idempotency_key);
