package org.chpscheduler.catalog;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.chpscheduler.catalog.series.ProfileStore;
import org.jspecify.annotations.Nullable;

/** A stored system or profile. A system is kept as it is served; for a profile see {@link ProfileStore}. */
@Entity
@Table(name = "catalog_entry")
@SuppressWarnings({"NullAway.Init", "UnusedVariable"}) // JPA fills the fields, and queries read them
class CatalogEntry {
    @Id
    private UUID id;

    private long seq;

    private String kind;
    private @Nullable String name;
    private long version;
    private Instant createdAt;
    private Instant updatedAt;
    private String document;

    protected CatalogEntry() {}

    String document() {
        return document;
    }

    Stored stored() {
        return new Stored(id, version, document);
    }
}
