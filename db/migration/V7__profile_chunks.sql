-- A profile that is long, or has been patched, keeps its values in profile_chunk, and only its other fields in its
-- document. Its series are named here, and numbered from 0. Both columns are null where the document is whole.
alter table catalog_entry add column periods integer, add column series text[];

-- 64 periods of one series. Periods are numbered from 1970, so no chunk moves when a profile grows or is cut.
-- Bit n of given says whether period n has a value, and data holds 8 bytes for each period up to the last such.
-- A row is too small for TOAST, and no indexed column ever changes, so PostgreSQL reuses the room of its old versions
-- without waiting for a vacuum.
create table profile_chunk (
    profile_id uuid    not null references catalog_entry on delete cascade,
    chunk      integer not null,
    series     integer not null,
    given      bigint  not null,
    data       bytea   not null,
    primary key (profile_id, chunk, series)
);
