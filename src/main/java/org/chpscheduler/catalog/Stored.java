package org.chpscheduler.catalog;

import java.util.UUID;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** One version of a stored document. */
record Stored(UUID id, long version, String json) {

    static String etag(long version) {
        return "\"" + version + "\"";
    }

    ResponseEntity<String> answer(ResponseEntity.BodyBuilder status) {
        return status.eTag(etag(version))
                .contentType(MediaType.APPLICATION_JSON)
                .body(json);
    }
}
