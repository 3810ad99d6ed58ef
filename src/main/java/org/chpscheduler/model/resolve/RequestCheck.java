package org.chpscheduler.model.resolve;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chpscheduler.model.check.ModelSize;
import org.chpscheduler.model.check.ProfileCheck;
import org.chpscheduler.model.check.RollingCheck;
import org.chpscheduler.model.check.SeriesCheck;
import org.chpscheduler.model.check.SystemCheck;
import org.chpscheduler.model.check.SystemIds;
import org.chpscheduler.model.grid.Contingencies;
import org.chpscheduler.model.grid.DcPowerFlow;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.state.States;
import org.chpscheduler.model.system.ChpSystem;
import org.jspecify.annotations.Nullable;

/** Resolves a request's references, and checks its parts alone and against each other. */
public final class RequestCheck {
    private static final int MOST_NAMED = 50;

    private RequestCheck() {}

    /** The problem, or an {@link InvalidInputException} with these faults and all that were found before in the request. */
    public static Problem check(ScheduleRequest request, StoredDocuments stored, Faults faults) {
        ChpSystem system = resolve("system", request.system(), request.systemId(), stored::system, faults);
        Options options = requireNonNullElse(request.options(), Options.NONE).withDefaults();
        Profile profile = profile(request, options, stored, faults);
        if (system != null) {
            SystemCheck.check(system, "/system", faults);
        }

        if (system == null) {
            throw faults.refusal();
        }
        SystemIds ids = new SystemIds(system, "/system", faults);
        InitialState initial = profile != null
                ? new Continuation(request, system, options, stored, faults).before(profile)
                : request.previousScheduleId() == null ? request.initialState() : null;
        if (initial != null) {
            States.check(initial, system, options, faults);
        }
        if (profile == null) {
            throw faults.refusal();
        }
        new SeriesCheck(system, profile, faults).check(ids);
        if (options.rolling() == null) {
            ModelSize.check(ModelSize.coefficients(system, profile), "/system", faults);
        }
        faults.throwIfAnyWithin();
        Problem problem = new Problem(system, profile, options, initial);
        if (options.rolling() != null) {
            new RollingCheck(problem, options.rolling(), faults).check();
            faults.throwIfAnyWithin();
        }
        if (initial != null) {
            States.warnOfReadings(problem, initial, faults);
        }
        if (options.secure()) {
            checkSecurity(system, faults);
        }
        return problem;
    }

    /** The one profile that is solved: joined, and cut to its window. */
    private static @Nullable Profile profile(
            ScheduleRequest request, Options options, StoredDocuments stored, Faults faults) {
        int known = faults.count();
        List<Profile> parts = request.profileIds() == null
                ? Stream.ofNullable(resolve("profile", request.profile(), request.profileId(), stored::profile, faults))
                        .toList()
                : lookUpAll(request, request.profileIds(), stored, faults);
        boolean asGiven = request.profileIds() == null && request.window() == null;
        if (asGiven) {
            parts.forEach(part -> checkPeriods(part, options, faults));
        }
        if (request.profileIds() == null) {
            parts.forEach(part -> ProfileCheck.check(part, "/profile", faults));
        }
        if (parts.isEmpty()) {
            return null;
        } else if (asGiven) {
            return parts.get(0).series().stream()
                            .anyMatch(column -> column.firstGap().isPresent())
                    ? null
                    : parts.get(0);
        }
        // Only profiles without a fault of their own can be cut.
        boolean whole = faults.count() == known && (request.profile() == null || known == 0);
        Profile joined = whole ? ProfileJoin.of(parts, request.window(), options, faults) : null;
        if (joined != null) {
            ProfileCheck.check(joined, "/profile", faults);
        }
        return joined;
    }

    private static void checkPeriods(Profile profile, Options options, Faults faults) {
        for (Series.Column column : profile.series()) {
            if (column.values().size() > options.mostPeriods()) {
                throw faults.stopAt(
                        ProfileCheck.pointer("/profile", column),
                        "is past the limit of " + options.periodLimit() + "; take a window out of it");
            }
        }
    }

    private static void checkSecurity(ChpSystem system, Faults faults) {
        if (DcPowerFlow.seenToCancel(system)) {
            faults.add("/options/security", "cannot be held: " + DcPowerFlow.CANCELS);
            faults.throwIfAny();
        }
        List<Integer> splitting = Contingencies.of(system).splitting();
        if (!splitting.isEmpty()) {
            faults.warn(
                    "/options/security",
                    "the loss of these lines would split the grid, and is not planned for: "
                            + splitting.stream()
                                    .limit(MOST_NAMED)
                                    .map(l ->
                                            Wording.quoted(system.lines().get(l).id()))
                                    .collect(Collectors.joining(", "))
                            + (splitting.size() > MOST_NAMED
                                    ? " and " + Wording.count(splitting.size() - MOST_NAMED) + " more"
                                    : ""));
        }
    }

    private static <T> @Nullable T resolve(
            String kind, @Nullable T inline, @Nullable String id, Function<String, Optional<T>> stored, Faults faults) {
        if (id == null) {
            if (inline == null) {
                faults.add("/" + kind, "is required, or " + kind + "Id in its place");
            }
            return inline;
        }
        if (inline != null) {
            faults.add("/" + kind + "Id", "give " + kind + " or " + kind + "Id, not both");
            return inline;
        }
        return lookUp(kind, "/" + kind + "Id", id, stored, faults).orElse(null);
    }

    private static <T> Optional<T> lookUp(
            String kind, String pointer, String id, Function<String, Optional<T>> stored, Faults faults) {
        Optional<T> found = stored.apply(id);
        if (found.isEmpty()) {
            faults.add(pointer, "no stored " + kind + " has the id " + Wording.quoted(id));
        }
        return found;
    }

    private static List<Profile> lookUpAll(
            ScheduleRequest request, List<String> ids, StoredDocuments stored, Faults faults) {
        if (request.profile() != null || request.profileId() != null) {
            faults.add("/profileIds", "give only one of profile, profileId and profileIds");
            return List.of();
        }
        List<Profile> parts = new ArrayList<>();
        long values = 0;
        for (int i = 0; i < ids.size(); i++) {
            Optional<Profile> part = lookUp("profile", "/profileIds/" + i, ids.get(i), stored::profile, faults);
            part.ifPresent(parts::add);
            values += part.map(found -> (long) found.series().size() * found.periods())
                    .orElse(0L);
            if (values > Limits.VALUES) {
                throw faults.stopAt(
                        "/profileIds",
                        "is past the limit of " + Wording.count(Limits.VALUES) + " values in a document");
            }
        }
        return parts.size() < ids.size() ? List.of() : parts;
    }
}
