package org.chpscheduler.model.request;

import java.util.List;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Window;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Size;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.ChpSystem;
import org.jspecify.annotations.Nullable;

@Doc("What to schedule: a system and a profile, each inline or by its id.")
public record ScheduleRequest(
        @Doc("The system, in place of `systemId`.") @Nullable
        ChpSystem system,

        @Doc("The id of a stored system, in place of `system`.") @Nullable
        String systemId,

        @Doc("The profile, in place of `profileId`.") @Nullable
        Profile profile,

        @Doc("The id of a stored profile, in place of `profile`.") @Nullable
        String profileId,

        @Doc(
                "The ids of stored profiles that cover one span, in place of `profile`. Coarser values repeat at the finest step; a series given twice is a fault.")
        @Size(min = 1, max = Limits.JOINED_PROFILES, of = "profiles")
        @Nullable
        List<String> profileIds,

        @Doc("How to solve.") @Nullable Options options,

        @Doc(
                "The state before period 0; beside `previousScheduleId`, meter readings that correct it. Without either, the day is cyclic, and its last period comes before its first.")
        @Nullable
        InitialState initialState,

        @Doc("A schedule whose state at this profile's start, be that its end or its middle, is the initial state.")
        @Nullable
        String previousScheduleId,

        @Doc("The span to take out of longer profiles.") @Nullable
        Window window,

        @Doc("A name for people, shown in the list of jobs.") @Nullable
        String name,

        @Doc("Jobs of a higher priority leave the queue first. Default 0.") @Range(min = -100, max = 100) @Nullable
        Integer priority,

        @Doc(
                "The ids of stored profiles, in place of `profileIds`, with a `window`. Each may cover any part of it. A period takes each series from the last that has a value there, and an inline `profile` is the top layer.")
        @Size(min = 1, max = Limits.JOINED_PROFILES, of = "profiles")
        @Nullable
        List<String> layers,

        @Doc("True corrects the state with the metered series of the period before the window. Default false.")
        @Nullable
        Boolean fromMeters,

        @Doc("True continues from the schedule that is in force for `systemId` at the start. Default false.") @Nullable
        Boolean fromInForce,

        @Doc("True puts the schedule in force for `systemId` once its job has succeeded. Default false.") @Nullable
        Boolean putInForce,

        @Doc(
                "Series, such as `heatLoadMw.town`, to forecast from their history wherever the `window` has no value of them. The job warns of it, with the error on recent days.")
        @Size(min = 1, max = Limits.FORECAST_SERIES, of = "series")
        @Nullable
        List<String> forecast) {
    public boolean putsInForce() {
        return Boolean.TRUE.equals(putInForce);
    }
}
