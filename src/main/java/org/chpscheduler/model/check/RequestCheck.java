package org.chpscheduler.model.check;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.function.Function;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.Limits;
import org.chpscheduler.model.Options;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Profile;
import org.chpscheduler.model.ScheduleRequest;
import org.chpscheduler.model.Zone;
import org.jspecify.annotations.Nullable;

/** Resolves a request's references, and checks its parts alone and against each other. */
public final class RequestCheck {
    private RequestCheck() {}

    /** The problem, or an {@link InvalidInputException} with these faults and all that were found before. */
    public static Problem check(
            ScheduleRequest request,
            Function<String, Optional<ChpSystem>> storedSystems,
            Function<String, Optional<Profile>> storedProfiles,
            Faults faults) {
        ChpSystem system = resolve("system", request.system(), request.systemId(), storedSystems, faults);
        Profile profile = resolve("profile", request.profile(), request.profileId(), storedProfiles, faults);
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
        if (request.initialState() != null) {
            InitialStateCheck.check(request.initialState(), system, options, ids, faults);
        }
        if (profile == null) {
            throw faults.refusal();
        }
        checkLoads(system, profile, ids, faults);
        long size = ModelSize.coefficients(system, profile);
        if (size > Limits.MODEL_COEFFICIENTS) {
            faults.add(
                    "/system",
                    "the model would have about " + Wording.count(size)
                            + " coefficients; the limit on the model's size is "
                            + Wording.count(Limits.MODEL_COEFFICIENTS) + ". Use fewer periods, units, points or lines");
        }
        faults.throwIfAny();
        return new Problem(system, profile, options, request.initialState());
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
        Optional<T> found = stored.apply(id);
        if (found.isEmpty()) {
            faults.add("/" + kind + "Id", "no stored " + kind + " has the id " + Wording.quoted(id));
        }
        return found.orElse(null);
    }

    private static void checkLoads(ChpSystem system, Profile profile, SystemIds ids, Faults faults) {
        ids.buses().checkKeys("/profile/busLoadMw", profile.busLoadMw());
        ids.zones().checkKeys("/profile/heatLoadMw", profile.heatLoadMw());
        for (Zone zone : system.zones()) {
            if (!zone.id().isBlank() && !profile.heatLoadMw().containsKey(zone.id())) {
                faults.add(
                        Faults.child("/profile/heatLoadMw", zone.id()),
                        "is required: zone " + Wording.quoted(zone.id()) + " needs its heat load");
            }
        }
        boolean hasLoad = profile.electricLoadMw() != null
                && profile.electricLoadMw().stream().anyMatch(load -> load > 0);
        if (hasLoad && !system.buses().isEmpty() && system.buses().stream().allMatch(bus -> bus.share() == 0)) {
            faults.add(
                    "/profile/electricLoadMw", "has no bus to go to: give a bus a loadShare above 0, or use busLoadMw");
        }
    }
}
