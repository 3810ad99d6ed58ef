package org.chpscheduler.model.check;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.History;
import org.chpscheduler.model.InitialState;
import org.chpscheduler.model.Limits;
import org.chpscheduler.model.Options;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Profile;
import org.chpscheduler.model.ScheduleRequest;
import org.chpscheduler.model.Series;
import org.jspecify.annotations.Nullable;

/** Resolves a request's references, and checks its parts alone and against each other. */
public final class RequestCheck {
    private RequestCheck() {}

    /** The problem, or an {@link InvalidInputException} with these faults and all that were found before. */
    public static Problem check(ScheduleRequest request, Holdings stored, Faults faults) {
        ChpSystem system = resolve("system", request.system(), request.systemId(), stored::system, faults);
        Profile profile = request.profileIds() == null
                ? resolve("profile", request.profile(), request.profileId(), stored::profile, faults)
                : join(request, request.profileIds(), stored, faults);
        Options options = requireNonNullElse(request.options(), Options.NONE).withDefaults();
        if (system != null) {
            SystemCheck.check(system, "/system", faults);
        }
        if (profile != null) {
            ProfileCheck.check(profile, "/profile", faults);
        }
        if (system == null) {
            throw faults.refusal();
        }
        SystemIds ids = SystemIds.of(system, "/system", faults);
        InitialState initial = request.initialState();
        if (initial != null) {
            InitialStateCheck.check(initial, system, options, ids, faults);
        }
        if (profile == null) {
            throw faults.refusal();
        }
        checkSeries(system, profile, ids, faults);
        if (request.previousScheduleId() != null) {
            if (initial != null) {
                faults.add("/previousScheduleId", "give initialState or previousScheduleId, not both");
            } else {
                initial = continueFrom(
                        request.previousScheduleId(), stored, new Problem(system, profile, options, null), faults);
            }
        }
        long size = ModelSize.coefficients(system, profile);
        if (size > Limits.MODEL_COEFFICIENTS) {
            faults.add(
                    "/system",
                    "the model would have about " + Wording.count(size)
                            + " coefficients; the limit on the model's size is "
                            + Wording.count(Limits.MODEL_COEFFICIENTS) + ". Use fewer periods, units, points or lines");
        }
        faults.throwIfAny();
        return new Problem(system, profile, options, initial);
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

    private static @Nullable Profile join(ScheduleRequest request, List<String> ids, Holdings stored, Faults faults) {
        if (request.profile() != null || request.profileId() != null) {
            faults.add("/profileIds", "give only one of profile, profileId and profileIds");
            return request.profile();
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
        return parts.isEmpty() || parts.size() < ids.size() ? null : ProfileJoin.of(parts, faults);
    }

    private static @Nullable InitialState continueFrom(
            String scheduleId, Holdings stored, Problem next, Faults faults) {
        Optional<History> previous = stored.history(scheduleId);
        if (previous.isEmpty()) {
            faults.add(
                    "/previousScheduleId",
                    "no schedule has the id " + Wording.quoted(scheduleId) + "; its job must have ended with one");
            return null;
        }
        String start = next.profile().start();
        return start != null && !ProfileCheck.isTime(start)
                ? null
                : Continuation.from(previous.get(), next.system(), next.profile(), next.options(), faults);
    }

    private static void checkSeries(ChpSystem system, Profile profile, SystemIds ids, Faults faults) {
        for (Series.Column column : profile.series()) {
            Ids keys = ids.keysOf(column.kind());
            if (keys != null) {
                keys.checkReference(ProfileCheck.pointer("/profile", column), column.id());
            }
        }
        ids.zones().checkAllGiven("/profile/heatLoadMw", profile.heatLoadMw(), "its heat load");
        ids.markets().checkAllGiven("/profile/powerPricePerMwh", profile.powerPricePerMwh(), "its price");
        ids.renewables().checkAllGiven("/profile/availableMw", profile.availableMw(), "its forecast");
        boolean hasLoad = profile.electricLoadMw() != null
                && profile.electricLoadMw().stream().anyMatch(load -> load > 0);
        if (hasLoad && !system.buses().isEmpty() && system.buses().stream().allMatch(bus -> bus.share() == 0)) {
            faults.add(
                    "/profile/electricLoadMw", "has no bus to go to: give a bus a loadShare above 0, or use busLoadMw");
        }
    }
}
