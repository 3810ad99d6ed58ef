package org.chpscheduler.catalog;

import java.util.List;
import java.util.function.Function;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.system.ChpSystem;
import org.jspecify.annotations.Nullable;

/** What differs between a stored system and a stored profile. */
record DocumentType<T extends Record>(String label, Function<T, @Nullable String> name, Stamp<T> stamp) {

    static final DocumentType<ChpSystem> SYSTEM = new DocumentType<>("system", ChpSystem::name, ChpSystem::storedAs);

    static final DocumentType<Profile> PROFILE = new DocumentType<>("profile", Profile::name, Profile::storedAs);

    /** Adds what the service knows to a document. */
    interface Stamp<T> {
        T apply(T document, String id, List<String> warnings);
    }
}
