package org.chpscheduler.model.resolve;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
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
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.state.States;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Constraint;
import org.jspecify.annotations.Nullable;

/** Resolves a request's references, and checks its parts alone and against each other. */
public final class RequestCheck {
    private static final int MOST_NAMED = 50;

    private RequestCheck() {}

    /** The problem, or an {@link InvalidInputException} with these faults and all that were found before in the request. */
    public static Problem check(ScheduleRequest request, StoredDocuments stored, Faults faults) {
        return check(request, List.of(), stored, faults);
    }

    /** For a request in whose window some series are to be {@code replaced}, and so need no values. */
    public static Problem check(
            ScheduleRequest request, List<Series.Column> replaced, StoredDocuments stored, Faults faults) {
        ChpSystem system = system(request, stored, faults);
        Options options = requireNonNullElse(request.options(), Options.NONE).withDefaults();
        ProfileSources sources = new ProfileSources(request, stored, faults);
        Profile profile = new ProfileResolution(
                        sources, system == null ? Records.blank(ChpSystem.class) : system, options, replaced)
                .profile();
        if (system == null) {
            throw faults.refusal();
        }
        SystemCheck.check(system, "/system", faults);
        SystemIds ids = new SystemIds(system, "/system", faults);
        Continuation continuation = new Continuation(sources, system, options);
        InitialState initial = profile != null
                ? continuation.before(profile)
                : continuation.asStated() ? request.initialState() : null;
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
        byTheClock(problem).ifPresent(what -> ProfileCheck.warnOfUtc(profile, what, "/profile", faults));
        if (options.secure()) {
            checkSecurity(system, faults);
        }
        return problem;
    }

    private static @Nullable ChpSystem system(ScheduleRequest request, StoredDocuments stored, Faults faults) {
        String id = request.systemId();
        if (id == null && request.system() == null) {
            faults.add("/system", "is required, or systemId in its place");
        } else if (id != null && request.system() != null) {
            faults.add("/systemId", "give system or systemId, not both");
        } else if (id != null) {
            Optional<ChpSystem> found = stored.system(id);
            if (found.isEmpty()) {
                faults.add("/systemId", "no stored system has the id " + Wording.quoted(id));
            }
            return found.orElse(null);
        }
        return request.system();
    }

    /** What, if anything, counts in days or blocks of the clock. */
    private static Optional<String> byTheClock(Problem problem) {
        ChpSystem system = problem.system();
        InitialState state = requireNonNullElse(problem.initialState(), States.NONE);
        if (system.reserves().stream().anyMatch(product -> product.blockHours() != null)) {
            return Optional.of("the reserve's blocks");
        }
        boolean daily = system.constraints().stream().anyMatch(constraint -> constraint.per() == Constraint.Per.DAY)
                || system.units().stream()
                        .anyMatch(unit -> unit.maxStartsPerDay() != null
                                && state.unit(unit.id()).startsToday() != null);
        return daily ? Optional.of("the days of daily limits") : Optional.empty();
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
}
