package org.chpscheduler.model.resolve;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Optional;
import org.chpscheduler.model.check.ProfileCheck;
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

/** Works out the state before a request's first period: what an earlier schedule carries, and then the readings. */
record Continuation(ScheduleRequest request, ChpSystem system, Options options, StoredDocuments stored, Faults faults) {
    /** Null for a cyclic day, and with a fault. */
    @Nullable
    InitialState before(Profile profile) {
        String id = request.previousScheduleId();
        if (id == null) {
            return request.initialState();
        }
        Faults at = faults.under("/previousScheduleId");
        Optional<History> previous = stored.history(id);
        if (previous.isEmpty()) {
            at.add("", "no schedule has the id " + Wording.quoted(id) + "; its job must have ended with one");
            return null;
        }
        InitialState carried = profile.start() != null && !ProfileCheck.isTime(profile.start())
                ? null
                : carried(previous.get(), profile, at);
        if (carried == null) {
            return null;
        }
        InitialState state = States.corrected(
                States.fitted(carried, system, at), requireNonNullElse(request.initialState(), States.NONE));
        return States.completed(state, system, options, at);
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
