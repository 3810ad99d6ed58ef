package org.chpscheduler.catalog;

import java.time.Instant;
import org.chpscheduler.model.schema.Doc;
import org.jspecify.annotations.Nullable;

@Doc("A stored system or profile, without its content.")
record CatalogSummary(
        @Doc("Its id.") String id,
        @Doc("Its name, where it has one.") @Nullable String name,
        @Doc("When it was stored.") Instant createdAt,
        @Doc("When it was last replaced or patched.") Instant updatedAt) {}
