-- What a plant remembers from one day's planning to the next. It goes with its system.
create table desk (
    system_id uuid primary key references catalog_entry on delete cascade,
    version   bigint not null,
    document  text   not null
);
