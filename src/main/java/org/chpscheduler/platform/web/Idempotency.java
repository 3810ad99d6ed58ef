package org.chpscheduler.platform.web;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.permit.Spool;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * The keys with which a client may repeat a POST without storing anything twice. All routes share one set of keys, and
 * a key lasts as long as what it stored.
 */
@Component
public class Idempotency {
    public static final String KEY_HEADER = "Idempotency-Key";
    private static final Pattern KEY_FORM = Pattern.compile("\\P{Cntrl}{1,255}");

    private final JdbcClient jdbc;

    /** What a key can have stored, each with the column whose foreign key removes the key with it. */
    public enum Subject {
        JOB("job_id"),
        STUDY("batch_id"),
        SYSTEM("catalog_id"),
        PROFILE("catalog_id");

        private final String column;

        Subject(String column) {
            this.column = column;
        }
    }

    record Use(Subject subject, UUID id, String requestDigest) {}

    /** Rolls back the transaction that came second. */
    private static final class KeyTaken extends RuntimeException {}

    Idempotency(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /**
     * Answers a repeat with what {@code find} gives, and anything else with what {@code create} stores. A repeat is
     * answered first, since what its body names may be gone by now, or the queue full.
     *
     * @param create throws {@code faults} if there are any. Else it hands the new id to its argument, inside the
     *     transaction that has written that row.
     */
    public <T> T once(
            @Nullable String key,
            Subject subject,
            Record body,
            Faults faults,
            Function<UUID, Optional<T>> find,
            Function<Consumer<UUID>, T> create) {
        if (key == null) {
            return create.apply(id -> {});
        } else if (!KEY_FORM.matcher(key).matches()) {
            faults.add(KEY_HEADER, "must be 1 to 255 printable characters");
        }
        String digest = digest(body);
        while (true) {
            Optional<T> earlier = faults.any()
                    ? Optional.empty()
                    : earlier(key, subject, digest).flatMap(find);
            try {
                return earlier.orElseGet(() -> create.apply(id -> claim(key, new Use(subject, id, digest))));
            } catch (KeyTaken justNow) {
                // a repeat after all
            }
        }
    }

    /** Refuses a key that comes again with another body. */
    private Optional<UUID> earlier(String key, Subject subject, String digest) {
        List<Use> uses = jdbc.sql("""
                        select subject, coalesce(job_id, batch_id, catalog_id) as id, request_digest
                        from idempotency_key where key = ? order by twin""").param(key).query(Use.class).list();
        Optional<Use> same = uses.stream()
                .filter(use -> use.subject() == subject && use.requestDigest().equals(digest))
                .findAny();
        if (same.isEmpty() && !uses.isEmpty()) {
            String used = uses.get(0).subject().name().toLowerCase(Locale.ROOT) + " "
                    + uses.get(0).id();
            throw new InvalidInputException(
                    KEY_HEADER, "was used for " + used + " with another body; a new request needs a new key");
        }
        return same.map(Use::id);
    }

    /** Where another transaction has written the key and not yet committed, this waits for it. */
    private void claim(String key, Use use) {
        int claimed = jdbc.sql("insert into idempotency_key (key, subject, request_digest, " + use.subject().column
                        + ") values (?, ?, ?, ?) on conflict (key, twin) do nothing")
                .params(key, use.subject().name(), use.requestDigest(), use.id())
                .update();
        if (claimed == 0) {
            throw new KeyTaken();
        }
    }

    private static String digest(Record body) {
        try (Spool canonical = Json.canonical(body)) {
            return DigestUtils.sha256Hex(canonical.in());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
