package org.chpscheduler.desk;

import java.util.UUID;
import org.chpscheduler.platform.web.ApiException;
import org.chpscheduler.platform.web.Etags;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** The table of desks. A system that has stored none has an empty one, of version 0. */
@Component
class Desks {
    private final JdbcClient jdbc;

    record Version(long version, String document) {}

    Desks(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Version read(UUID system) {
        return jdbc.sql("""
     select coalesce(d.version, 0) as version, coalesce(d.document, '{}') as document
     from catalog_entry s left join desk d on d.system_id = s.id where s.id = ? and s.kind = 'system'""")
                .param(system)
                .query(Version.class)
                .optional()
                .orElseThrow(() -> ApiException.notFound("system"));
    }

    @Transactional
    Version replace(UUID system, @Nullable String ifMatch, String document) {
        // The system's row is the lock, since the desk may have none yet.
        jdbc.sql("select 1 from catalog_entry where id = ? for no key update")
                .param(system)
                .query()
                .listOfRows();
        long version = read(system).version();
        Etags.check(ifMatch, version, "desk");
        jdbc.sql("""
     insert into desk (system_id, version, document) values (?, ?, ?)
     on conflict (system_id) do update set version = excluded.version, document = excluded.document""").params(system, version + 1, document).update();
        return new Version(version + 1, document);
    }
}
