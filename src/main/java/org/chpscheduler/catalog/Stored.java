package org.chpscheduler.catalog;

import java.util.UUID;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.platform.web.Etags;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** One version of a stored document, as an answer. */
record Stored(UUID id, long version, Spool json) {
    Stored(UUID id, long version, String json) {
        this(id, version, Spool.of(json));
    }

    ResponseEntity<Spool> answer(ResponseEntity.BodyBuilder status) {
        return status.eTag(Etags.of(version))
                .contentType(MediaType.APPLICATION_JSON)
                .body(json);
    }
}
