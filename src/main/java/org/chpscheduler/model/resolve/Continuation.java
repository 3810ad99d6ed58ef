package org.chpscheduler.model.resolve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Optional;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.state.History;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.state.States;
import org.chpscheduler.model.system.ChpSystem;
import org.jspecify.annotations.Nullable;

/** Works out the state before a request's first period: what an earlier schedule carries, then the meters, and then what is stated. */
final class Continuation {
    /** How far back the meters are read. */
    private static final Duration METERED = Duration.ofDays(31);

    private final ProfileSources sources;
    private final ScheduleRequest request;
    private final ChpSystem system;
    private final Options options;
    private final Faults faults;
    private final boolean fromInForce;
    private final boolean continues;
    private final boolean fromMeters;

    Continuation(ProfileSources sources, ChpSystem system, Options options) {
        this.sources = sources;
        this.system = system;
        this.options = options;
        request = sources.request();
        faults = sources.faults();
        fromInForce = Boolean.TRUE.equals(request.fromInForce());
        continues = fromInForce || request.previousScheduleId() != null;
        fromMeters = Boolean.TRUE.equals(request.fromMeters());
    }

    /** Whether the request's own state, or its lack of one, is all there is. */
    boolean asStated() {
        return !continues && !fromMeters;
    }

    /** Null for a cyclic day, and with a fault. */
    @Nullable
    InitialState before(Profile profile) {
        if (asStated()) {
            return request.initialState();
        }
        if (!faults.soundAt("/profile/start") || !faults.soundAt("/profile/timeZone")) {
            return null;
        }
        if (profile.start() == null && (fromInForce || fromMeters)) {
            faults.add(fromInForce ? "/fromInForce" : "/fromMeters", "needs a profile with a start");
            return null;
        }
        Faults at = faults.under(fromInForce ? "/fromInForce" : continues ? "/previousScheduleId" : "/fromMeters");
        InitialState carried = continues
                ? previous(profile, at)
                        .map(history -> carried(history, profile, at))
                        .orElse(null)
                : States.NONE;
        if (carried == null) {
            return null;
        }
        InitialState stated = requireNonNullElse(request.initialState(), States.NONE);
        InitialState state = States.fitted(carried, system, at);
        if (fromMeters && faults.soundAt("/profile") && faults.soundAt("/system")) {
            state = States.metered(
                    state, stated, system, sources.meters(profile, METERED), faults.under("/fromMeters"));
        } else if (fromMeters) {
            return null;
        }
        return States.completed(States.corrected(state, stated), system, options, at);
    }

    /** Nothing, with a fault, where there is none. */
    private Optional<History> previous(Profile profile, Faults at) {
        String id = request.previousScheduleId();
        String systemId = request.systemId();
        if (fromInForce && (id != null || systemId == null)) {
            at.add(
                    "",
                    id != null
                            ? "give fromInForce or previousScheduleId, not both"
                            : "needs a systemId, since schedules are in force for stored systems");
            return Optional.empty();
        }
        StoredDocuments stored = sources.stored();
        Optional<History> previous = (id != null
                        ? Optional.of(id)
                        : stored.inForce(
                                requireNonNull(systemId), Periods.of(profile).start()))
                .flatMap(stored::history);
        if (previous.isEmpty()) {
            at.add(
                    "",
                    id != null
                            ? "no schedule has the id " + Wording.quoted(id) + "; its job must have ended with one"
                            : "no schedule is in force for this system at " + profile.start()
                                    + "; put one in force, or begin from the meters or an initialState");
        }
        return previous;
    }

    /** Null, with a fault, where the profile starts outside that schedule. */
    private static @Nullable InitialState carried(History previous, Profile profile, Faults at) {
        Duration elapsed = previous.length();
        OffsetDateTime first = previous.start();
        if (first != null && profile.start() != null) {
            elapsed = Duration.between(first, Profile.parseStart(profile.start()));
            if (!previous.covers(elapsed)) {
                at.add(
                        "",
                        "that schedule runs from " + first + " to " + first.plus(previous.length())
                                + ", and the profile's start, " + profile.start()
                                + ", is outside it; give an initialState instead");
                return null;
            }
        } else if (first != null || profile.start() != null) {
            at.warn(
                    "",
                    "only one of the two profiles has a start, so this one is taken to begin where that schedule ends");
        }
        Duration end = elapsed.plusMinutes((long) profile.periods() * profile.minutesPerPeriod());
        return previous.stateAfter(elapsed, end.equals(previous.length()));
    }
}
