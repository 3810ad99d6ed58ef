package org.chpscheduler.model.resolve;

import java.util.Optional;
import org.chpscheduler.model.profile.Profile;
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

    /** Nothing where there is no such job, or it has no schedule. */
    default Optional<History> history(String scheduleId) {
        return Optional.empty();
    }
}
