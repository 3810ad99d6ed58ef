package org.chpscheduler.model.resolve;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chpscheduler.model.profile.Layers;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;

/** The profiles that a request names or holds, from the bottom layer to the top. */
record ProfileSources(ScheduleRequest request, StoredDocuments stored, Faults faults) {
    static final String INLINE = "/profile";

    static final Predicate<Series.Column> METERED =
            column -> column.kind().declared().metered();

    /** {@code at} is where the request names it. */
    record Source(Profile profile, String at) {
        boolean inline() {
            return at.equals(INLINE);
        }
    }

    boolean layered() {
        return request.layers() != null;
    }

    /** Whether there is just one, to be solved as it stands. */
    boolean asGiven() {
        return !layered() && request.profileIds() == null && request.window() == null;
    }

    /** False, with a fault, where the request's fields do not go together. */
    boolean checkFields() {
        int known = faults.count();
        if (layered()) {
            if (request.profileId() != null || request.profileIds() != null) {
                faults.add("/layers", "give only one of layers, profileId and profileIds");
            }
            if (request.window() == null) {
                faults.add("/window", "is required with layers");
            }
        } else if (request.profileIds() != null && (request.profile() != null || request.profileId() != null)) {
            faults.add("/profileIds", "give only one of profile, profileId and profileIds");
        } else if (request.profile() != null && request.profileId() != null) {
            faults.add("/profileId", "give profile or profileId, not both");
        } else if (request.profile() == null && request.profileId() == null && request.profileIds() == null) {
            faults.add(INLINE, "is required, or profileId in its place");
        }
        if (request.forecast() != null && request.window() == null && !layered()) {
            faults.add("/window", "is required with forecast");
        }
        return faults.count() == known && faults.readable("/layers") && faults.readable("/profileIds");
    }

    /** Each whole. None, with a fault, where one is unknown. */
    List<Source> whole() {
        return read(stored::profile);
    }

    /** Of the stored ones, only what they have in this time. */
    List<Source> between(Instant from, Instant to) {
        return read(id -> stored.profile(id, from, to));
    }

    /** The same, with no series but the wanted ones. A profile that has none of them is left out. */
    List<Source> between(Instant from, Instant to, Predicate<Series.Column> wanted) {
        return read(id -> stored.profile(id, from, to, wanted)).stream()
                .map(source -> new Source(source.profile.keeping(wanted), source.at))
                .filter(source -> source.profile.start() != null && source.profile.periods() > 0)
                .toList();
    }

    private List<Source> read(Function<String, Optional<Profile>> reader) {
        Map<String, String> ids = new LinkedHashMap<>();
        List<String> listed = requireNonNullElse(layered() ? request.layers() : request.profileIds(), List.of());
        listed.forEach(id -> ids.put((layered() ? "/layers/" : "/profileIds/") + ids.size(), id));
        if (request.profileId() != null) {
            ids.put("/profileId", request.profileId());
        }
        List<Source> sources = new ArrayList<>();
        ids.forEach((at, id) -> {
            reader.apply(id)
                    .ifPresentOrElse(
                            profile -> sources.add(new Source(profile, at)),
                            () -> faults.add(at, "no stored profile has the id " + Wording.quoted(id)));
            if (sources.stream()
                            .mapToLong(source -> (long) source.profile.series().size() * source.profile.periods())
                            .sum()
                    > Limits.VALUES) {
                throw faults.stopAt(
                        at,
                        "with those before it, is past the limit of " + Wording.count(Limits.VALUES)
                                + " values in a document");
            }
        });
        if (sources.size() < ids.size()) {
            return List.of();
        }
        Optional.ofNullable(request.profile()).ifPresent(profile -> sources.add(new Source(profile, INLINE)));
        return sources;
    }

    /** The metered series of some time up to a profile's start, at a step that divides the meters' and the profile's. */
    Profile meters(Profile solved, Duration time) {
        Instant end = Periods.of(solved).start();
        List<Profile> meters = between(end.minus(time), end, METERED).stream()
                .map(Source::profile)
                .toList();
        int step = Layers.commonStep(
                Stream.concat(meters.stream(), Stream.of(solved)).mapToInt(Profile::minutesPerPeriod));
        return Layers.lay(meters, new Periods(end, step, 0).slice(-time.toMinutes() / step, 0), solved);
    }
}
