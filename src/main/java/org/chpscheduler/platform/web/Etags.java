package org.chpscheduler.platform.web;

import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** A document's version as its ETag. */
public final class Etags {
    private Etags() {}

    public static String of(long version) {
        return "\"" + version + "\"";
    }

    /** Refuses an If-Match that names another version. A proxy that compresses turns "3" into W/"3" or "3-gzip". */
    public static void check(@Nullable String ifMatch, long version, String kind) {
        if (ifMatch != null
                && Arrays.stream(ifMatch.split(","))
                        .map(tag -> tag.strip().replaceAll("(?:W/)?\"(\\d+)(?:-[a-z]+)?\"", "\"$1\""))
                        .noneMatch(Set.of("*", of(version))::contains)) {
            throw new ApiException(
                    HttpStatus.PRECONDITION_FAILED,
                    "If-Match is not the " + kind + "'s ETag, which is now " + of(version)
                            + " with its quotes. GET it again.");
        }
    }
}
