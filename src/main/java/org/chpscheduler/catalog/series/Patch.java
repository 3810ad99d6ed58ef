package org.chpscheduler.catalog.series;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.schema.Doc;
import org.jspecify.annotations.Nullable;

/**
 * Values to merge into a stored profile.
 *
 * @param profile has passed its own checks, gaps aside
 * @param fromFile whether a gap changes nothing. In JSON it clears what is stored
 * @param warnings of reading it
 */
public record Patch(
        Profile profile, boolean fromFile, @Nullable Integer keepDays, List<String> warnings) {
    @Doc("What a profile has become by a patch.")
    public record PatchedProfile(
            @Doc("Its id.") String id,

            @Doc("When its first period begins. Absent while it has none.") @Nullable
            String start,

            @Doc("The length of a period, minutes.") int stepMinutes,
            @Doc("How many periods it has, gaps included.") int periods,

            @Doc("When the patch's first period begins. Absent for a file without a value.") @Nullable
            String from,

            @Doc("When the patch's last period ends.") @Nullable
            String to,

            @Doc("What is allowed but may not be meant.") List<String> warnings) {}

    /** Nothing for a file without a value. A file's empty columns, and empty rows at either end, are left out. */
    Optional<Profile> values() {
        if (!fromFile) {
            return Optional.of(profile);
        }
        List<Series.Column> filled = profile.series().stream()
                .filter(column -> column.values().stream().anyMatch(Objects::nonNull))
                .toList();
        int[] given = IntStream.range(0, profile.periods())
                .filter(t -> filled.stream().anyMatch(column -> column.values().get(t) != null))
                .toArray();
        return given.length == 0
                ? Optional.empty()
                : Optional.of(Periods.of(profile)
                        .slice(given[0], given[given.length - 1] + 1)
                        .cut(profile.withSeries(filled)));
    }
}
