package org.chpscheduler.model.check;

import java.util.Optional;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.History;
import org.chpscheduler.model.Profile;

/** What a request may refer to by its id. */
public interface Holdings {
    Holdings NONE = new Holdings() {};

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
