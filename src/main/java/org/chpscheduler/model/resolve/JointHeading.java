package org.chpscheduler.model.resolve;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.schema.Copy;
import org.jspecify.annotations.Nullable;

/** The name, clock and currency that several profiles come to. */
record JointHeading(List<Profile> parts, String currency) {

    /** Of joined profiles: the first that each has. */
    Profile ofJoined() {
        return of(
                first(Profile::name),
                all(Profile::start).findFirst().orElse(Instant.EPOCH.toString()),
                first(Profile::timeZone));
    }

    /** Of layers, from the top down. Feeds often speak UTC, so the first other zone counts, and else the first other offset. */
    Profile ofLayers(String start) {
        Optional<String> local = Stream.concat(Stream.of(start), all(Profile::start))
                .filter(time -> !Profile.parseStart(time).getOffset().equals(ZoneOffset.UTC))
                .findFirst();
        return of(
                null,
                local.orElse(start),
                all(Profile::timeZone)
                        .filter(id -> !ZoneId.of(id).normalized().equals(ZoneOffset.UTC))
                        .findFirst()
                        .orElse(local.isPresent() ? null : first(Profile::timeZone)));
    }

    /** A currency that is not the system's comes first, to be warned of. */
    private Profile of(@Nullable String name, String start, @Nullable String zone) {
        Profile heading = Profile.of(name, start, zone, null, List.of(), null);
        return Copy.of(heading)
                .set(Profile::start)
                .to(Clock.of(heading).format(Profile.parseStart(start).toInstant()))
                .set(Profile::currency)
                .to(all(Profile::currency)
                        .min(Comparator.comparing(currency::equalsIgnoreCase))
                        .orElse(null))
                .build();
    }

    private Stream<String> all(Function<Profile, @Nullable String> field) {
        return parts.stream().map(field).filter(Objects::nonNull);
    }

    private @Nullable String first(Function<Profile, @Nullable String> field) {
        return all(field).findFirst().orElse(null);
    }
}
