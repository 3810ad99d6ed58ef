package org.chpscheduler.study;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.chpscheduler.job.store.JobState;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.schema.Doc;
import org.jspecify.annotations.Nullable;

@Doc("The variants of one request, side by side.")
@Schema(name = "Study")
record StudyView(
        @Doc("Its id.") String id,

        @Doc("Its name, where it or its system has one.") @Nullable
        String name,

        @Doc("When it was accepted.") Instant createdAt,
        @Doc("The currency of all money.") String currency,
        @Doc("Whether all its jobs have ended.") boolean ended,
        @Doc("The variants, in the order given.") List<VariantView> variants,

        @Doc("What the request has that is allowed but may not be meant.")
        List<String> warnings) {

    @Doc("A study, without its variants.")
    @Schema(name = "StudySummary")
    record Summary(
            @Doc("Its id.") String id,

            @Doc("Its name, where it or its system has one.") @Nullable
            String name,

            @Doc("When it was accepted.") Instant createdAt) {}

    @Doc("A variant and its job. The figures are there once the job has ended with a schedule.")
    @Schema(name = "VariantResult")
    record VariantView(
            @Doc("Its name.") String name,
            @Doc("Its own options.") Options options,
            @Doc("The id of its job, and of its schedule.") String jobId,

            @Doc("True once the job was deleted; the figures stay.") @Nullable
            Boolean jobRemoved,

            @Doc("The job's state.") @Nullable JobState state,

            @Doc("Why the job is FAILED or INFEASIBLE.") @Nullable
            String error,

            @Doc("The schedule's cost, money.") @Nullable Double totalCost,

            @Doc(
                    "100 × (cost − the first variant's) / |the first variant's|. Absent where that has no cost, or one of 0.")
            @Nullable
            Double costChangePercent,

            @Doc("CO2 emitted, tonnes.") @Nullable Double co2Tonnes,
            @Doc("Heat dumped in all zones, MWh.") @Nullable Double dumpedHeatMwh,
            @Doc("The sum of `hoursByBoiler`.") @Nullable Double boilerHours,

            @Doc(
                    "The hours in which each boiler makes heat, by unit id. A boiler burns fuel, and makes heat but no power.")
            @Nullable
            Map<String, Double> hoursByBoiler,

            @Doc("The schedule's gap, a fraction.") @Nullable
            Double gap,

            @Doc("The schedule's solve time, seconds.") @Nullable
            Double solveSeconds,

            @Doc(
                    "Why its cost may mislead: load that it leaves unserved, a storage that it leaves fuller or emptier than the first variant does, and those of its job's warnings that are not the study's.")
            List<String> warnings) {}
}
