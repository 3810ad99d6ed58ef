package org.chpscheduler.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request that has passed its checks, with everything inline. As JSON it is a request again, and a job's snapshot. */
public record Problem(
        ChpSystem system,
        Profile profile,
        Options options,
        @Nullable InitialState initialState) {

    public int periods() {
        return profile.periods();
    }

    /** The storages that take part. */
    public List<Storage> storages() {
        return options.usesStorage() ? system.storages() : List.of();
    }
}
