package org.chpscheduler.model;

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

        @Doc("How to solve.") @Nullable Options options,

        @Doc("The state before period 0. Absent: the day is cyclic, and its last period comes before its first.")
        @Nullable
        InitialState initialState) {}
