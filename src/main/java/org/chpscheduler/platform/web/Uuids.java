package org.chpscheduler.platform.web;

import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/** The ids that the service hands out. To clients they are plain strings, so one of another form is merely unknown. */
public final class Uuids {
    private static final Pattern FORM = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private Uuids() {}

    public static Optional<UUID> parse(String id) {
        return FORM.matcher(id).matches() ? Optional.of(UUID.fromString(id)) : Optional.empty();
    }

    public static UUID orNotFound(String id, String kind) {
        return parse(id).orElseThrow(() -> ApiException.notFound(kind));
    }
}
