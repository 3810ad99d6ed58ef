package org.chpscheduler.job.store;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.chpscheduler.job.kinds.JobKind;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.model.schema.Doc;
import org.jspecify.annotations.Nullable;

@Doc("A request on its way to a schedule.")
@Schema(name = "Job")
public record JobView(
        @Doc("Its id, which is also its schedule's or its plan's.")
        String id,

        @Doc("What it makes: a SCHEDULE, served under /schedules, or a PLAN, served under /plans.")
        JobKind kind,

        @Doc("The request's name. A study's job has the names of the study and of its variant.") @Nullable
        String name,

        @Doc("The system's name.") @Nullable String plant,

        @Doc("The system's id, where the request named a stored one.") @Nullable
        String systemId,

        @Doc("The local date of its first period, such as 2026-01-15. Absent where the profile has no start.") @Nullable
        String day,

        @Doc("When its first period begins, ISO 8601 on the profile's clock. Absent where the profile has no start.")
        @Nullable
        String start,

        @Doc("When its last period ends, likewise.") @Nullable
        String end,

        @Doc("The zone of that clock: the profile's `timeZone`, or else the offset of its start.") @Nullable
        String timeZone,

        @Doc("True once its schedule is put in force, until that is taken back.") @Nullable
        Boolean inForce,

        @Doc("With `inForce`: where several schedules cover a time, the one of the highest rank holds.") @Nullable
        Long inForceRank,

        @Doc("The currency of `progress`.") @Nullable String currency,
        @Doc("The request's priority.") int priority,

        @Doc(
                "QUEUED, RUNNING, then one of the others for good. A time limit with a schedule is SUCCEEDED; without one it is FAILED.")
        JobState state,

        @Doc("When it was accepted.") Instant createdAt,
        @Doc("When its first attempt began.") @Nullable Instant startedAt,
        @Doc("When it ended.") @Nullable Instant finishedAt,

        @Doc(
                "The attempts begun: at most 3, or with `rolling` 3 in a row that get no further. One that a node hands back as it shuts down, or that gives way, does not count.")
        int attempts,

        @Doc("Live while it runs; once it has ended, the figures of its result.") @Nullable
        Progress progress,

        @Doc("What is allowed but may not be meant, and what the solvers ran into. Left out of lists.") @Nullable
        List<String> warnings,

        @Doc("Why it is FAILED or INFEASIBLE.") @Nullable String error,

        @Doc(
                "Where it is INFEASIBLE, the least that must change for the day to be possible; likewise where it is FAILED at an impossible window. Left out of lists.")
        @Nullable
        List<Finding> diagnosis) {}
