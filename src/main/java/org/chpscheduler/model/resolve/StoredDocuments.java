package org.chpscheduler.model.resolve;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.state.History;
import org.chpscheduler.model.system.ChpSystem;

/** What a request may refer to by its id. */
public interface StoredDocuments {
    StoredDocuments NONE = new StoredDocuments() {};

    default Optional<ChpSystem> system(String id) {
        return Optional.empty();
    }

    default Optional<Profile> profile(String id) {
        return Optional.empty();
    }

    /**
     * The periods of a profile that overlap the time from {@code from} up to {@code to}. Where none does, the nearest
     * one, which still shows its step, zone, currency and series. A profile without a start comes whole.
     */
    default Optional<Profile> profile(String id, Instant from, Instant to) {
        return profile(id, from, to, series -> true);
    }

    /** The same, where no series is needed but the wanted ones. Which those are must follow from their names. */
    default Optional<Profile> profile(String id, Instant from, Instant to, Predicate<Series.Column> wanted) {
        return profile(id)
                .map(whole -> whole.start() == null
                        ? whole
                        : Periods.of(whole).near(from, to).cut(whole));
    }

    /** Nothing where there is no such job, or it has no schedule. */
    default Optional<History> history(String scheduleId) {
        return Optional.empty();
    }

    /** The id of the schedule that is in force for a stored system at a time. */
    default Optional<String> inForce(String systemId, Instant at) {
        return Optional.empty();
    }
}
