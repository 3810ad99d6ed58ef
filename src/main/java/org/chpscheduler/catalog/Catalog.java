package org.chpscheduler.catalog;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.chpscheduler.catalog.series.Patch;
import org.chpscheduler.catalog.series.ProfileStore;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.permit.Permit;
import org.chpscheduler.platform.web.ApiException;
import org.chpscheduler.platform.web.Etags;
import org.chpscheduler.platform.web.Idempotency;
import org.chpscheduler.platform.web.Page;
import org.chpscheduler.platform.web.Paging;
import org.chpscheduler.platform.web.QueryTimes;
import org.chpscheduler.platform.web.Uuids;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Checks, stores and finds systems and profiles. */
@Service
public class Catalog {
    private final CatalogRepository repository;
    private final TransactionTemplate transaction;
    private final Idempotency keys;

    private final ProfileStore profiles;

    Catalog(CatalogRepository repository, TransactionTemplate transaction, Idempotency keys, ProfileStore profiles) {
        this.repository = repository;
        this.transaction = transaction;
        this.keys = keys;

        this.profiles = profiles;
    }

    public Optional<ChpSystem> system(String id) {
        return Uuids.parse(id)
                .flatMap(this::findSystem)
                .map(entry -> DocumentReader.readStored(entry.document(), ChpSystem.class));
    }

    public Optional<Profile> profile(String id) {
        return Uuids.parse(id).flatMap(profiles::whole);
    }

    /** As {@link StoredDocuments#profile(String, Instant, Instant, Predicate)} asks. It reads no other values. */
    public Optional<Profile> profile(String id, Instant from, Instant to, Predicate<Series.Column> wanted) {
        return Uuids.parse(id).flatMap(uuid -> profiles.near(uuid, from, to, wanted));
    }

    Optional<Stored> findProfile(UUID id, QueryTimes.Span within) {
        return profiles.serve(id, within).map(served -> new Stored(id, served.version(), served.json()));
    }

    Stored get(DocumentType<?> kind, String id) {
        return find(kind, id).orElseThrow(() -> ApiException.notFound(kind.label()));
    }

    private Optional<Stored> find(DocumentType<?> kind, String id) {
        return Uuids.parse(id)
                .flatMap(uuid -> kind.equals(DocumentType.PROFILE)
                        ? findProfile(uuid, QueryTimes.Span.ALWAYS)
                        : findSystem(uuid).map(CatalogEntry::stored));
    }

    private Optional<CatalogEntry> findSystem(UUID id) {
        repository.sizeOf(id, DocumentType.SYSTEM.label()).ifPresent(Permit::reserveText);
        return repository.findByIdAndKind(id, DocumentType.SYSTEM.label());
    }

    Page<CatalogSummary> list(DocumentType<?> kind, Paging paging) {
        return paging.page(
                repository.findByKindAndSeqLessThanOrderBySeqDesc(kind.label(), paging.before(), paging.rows()),
                CatalogRepository.Heading::seq,
                row -> new CatalogSummary(row.id().toString(), row.name(), row.createdAt(), row.updatedAt()));
    }

    /** A key that comes again gives the document that it stored, as that is now. */
    <T extends Record> Stored create(DocumentType<T> kind, Source<T> source, @Nullable String key) throws IOException {
        Source.Read<T> read = source.read();
        Faults faults = new Faults();
        Idempotency.Subject subject = Idempotency.Subject.valueOf(kind.label().toUpperCase(Locale.ROOT));
        return keys.once(key, subject, read.document(), faults, id -> find(kind, id.toString()), claim -> {
            faults.throwIfAny();
            UUID id = UUID.randomUUID();
            Stamped stamped = stamp(kind, id, read);
            transaction.executeWithoutResult(status -> {
                repository.insert(id, kind.label(), Instant.now());
                write(id, stamped);
                claim.accept(id);
            });
            return new Stored(id, 1, stamped.json());
        });
    }

    <T extends Record> Stored replace(DocumentType<T> kind, String id, @Nullable String ifMatch, Source<T> source)
            throws IOException {
        UUID uuid = Uuids.orNotFound(id, kind.label());
        Stamped stamped = stamp(kind, uuid, source.read());
        return requireNonNull(transaction.execute(status -> {
            long version = lock(kind, uuid, ifMatch);
            write(uuid, stamped);
            repository.nextVersion(uuid, Instant.now());
            return new Stored(uuid, version + 1, stamped.json());
        }));
    }

    /** Patches of one profile take turns at its row, on whichever nodes they arrive. */
    Stored patch(UUID id, @Nullable String ifMatch, Patch patch) {
        return requireNonNull(transaction.execute(status -> {
            long version = lock(DocumentType.PROFILE, id, ifMatch);
            String answer = Json.write(profiles.patch(id, patch));
            repository.nextVersion(id, Instant.now());
            return new Stored(id, version + 1, answer);
        }));
    }

    private void write(UUID id, Stamped stamped) {
        if (stamped.document() instanceof Profile profile) {
            profiles.write(id, profile, stamped.json());
        } else {
            repository.write(id, stamped.name(), stamped.json());
        }
    }

    void delete(DocumentType<?> kind, String id, @Nullable String ifMatch) {
        UUID uuid = Uuids.orNotFound(id, kind.label());
        transaction.executeWithoutResult(status -> {
            lock(kind, uuid, ifMatch);
            repository.remove(uuid);
        });
    }

    private long lock(DocumentType<?> kind, UUID id, @Nullable String ifMatch) {
        long version = repository.lockVersion(id, kind.label()).orElseThrow(() -> ApiException.notFound(kind.label()));
        Etags.check(ifMatch, version, kind.label());
        return version;
    }

    private record Stamped(Record document, @Nullable String name, String json) {}

    private static <T extends Record> Stamped stamp(DocumentType<T> kind, UUID id, Source.Read<T> read) {
        T document = kind.stamp().apply(read.document(), id.toString(), read.warnings());
        return new Stamped(document, kind.name().apply(document), Json.write(document));
    }
}
