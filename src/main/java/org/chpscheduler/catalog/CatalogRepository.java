package org.chpscheduler.catalog;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

/** Only {@link #findByIdAndKind} loads a document. */
interface CatalogRepository extends Repository<CatalogEntry, UUID> {
    record Heading(UUID id, long seq, @Nullable String name, Instant createdAt, Instant updatedAt) {}

    /** An entry without content yet. */
    @Modifying
    @Query(value = """
            insert into catalog_entry (id, kind, document, version, created_at, updated_at)
            values (:id, :kind, '', 1, :now, :now)""", nativeQuery = true)
    void insert(UUID id, String kind, Instant now);

    Optional<CatalogEntry> findByIdAndKind(UUID id, String kind);

    List<Heading> findByKindAndSeqLessThanOrderBySeqDesc(String kind, long before, Limit limit);

    @Query(
            value = "select octet_length(document) from catalog_entry where id = :id and kind = :kind",
            nativeQuery = true)
    Optional<Integer> sizeOf(UUID id, String kind);

    @Query(value = "select version from catalog_entry where id = :id and kind = :kind for update", nativeQuery = true)
    Optional<Long> lockVersion(UUID id, String kind);

    @Modifying
    @Query("update CatalogEntry set name = :name, document = :document where id = :id")
    void write(UUID id, @Nullable String name, String document);

    @Modifying
    @Query("update CatalogEntry set version = version + 1, updatedAt = :now where id = :id")
    void nextVersion(UUID id, Instant now);

    @Modifying
    @Query("delete from CatalogEntry where id = :id")
    void remove(UUID id);
}
