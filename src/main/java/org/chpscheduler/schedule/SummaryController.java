package org.chpscheduler.schedule;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import org.chpscheduler.audit.summary.Comparison;
import org.chpscheduler.audit.summary.Spans;
import org.chpscheduler.audit.summary.Summariser;
import org.chpscheduler.formats.Json;
import org.chpscheduler.formats.export.CsvTable;
import org.chpscheduler.formats.export.SummaryTable;
import org.chpscheduler.job.api.JobResults;
import org.chpscheduler.job.intake.Problems;
import org.chpscheduler.job.kinds.JobKind;
import org.chpscheduler.model.result.Actuals;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.result.Summary;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.platform.web.QueryTimes;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(
        path = ScheduleController.ROUTE + "/{id}",
        produces = {MediaType.APPLICATION_JSON_VALUE, CsvTable.MEDIA_TYPE})
@Tag(name = "Schedules")
class SummaryController {
    private static final String FROM = "Only periods that begin at this time or later, ISO 8601 with an offset.";
    private static final String TO = "Only periods that begin before this time.";
    private static final String BY =
            "A span for each PERIOD, or each DAY or MONTH of the profile's clock. Default: one span.";

    private final JobResults results;

    private final Problems problems;

    SummaryController(JobResults results, Problems problems) {
        this.results = results;
        this.problems = problems;
    }

    @GetMapping("/summary")
    @Operation(summary = "Sum a schedule's costs and energies over spans of time")
    @ApiResponse(
            responseCode = "200",
            description = "The summary. As CSV it has a row for each span.",
            content = {
                @Content(
                        mediaType = MediaType.APPLICATION_JSON_VALUE,
                        schema = @Schema(implementation = Summary.class)),
                @Content(mediaType = CsvTable.MEDIA_TYPE, schema = @Schema(type = "string"))
            })
    @ApiResponse(responseCode = "409", description = ScheduleController.NONE)
    ResponseEntity<Spool> getSummary(
            @Parameter(description = ScheduleController.ID) @PathVariable String id,
            @Parameter(description = FROM) @RequestParam(required = false) @Nullable String from,
            @Parameter(description = TO) @RequestParam(required = false) @Nullable String to,
            @Parameter(description = BY) @RequestParam(required = false) Spans.@Nullable By by,
            @Parameter(description = JsonOrCsv.SEPARATOR) @RequestParam(defaultValue = "COMMA")
                    CsvTable.Separator separator,
            HttpServletRequest request) {
        Spans spans = spans(from, to, by);
        Schedule schedule = schedule(id);
        Summary summary = Summariser.summarise(results.problem(id), schedule, spans);
        return JsonOrCsv.answer(
                request,
                "summary",
                () -> Json.spool(summary),
                () -> CsvTable.write(SummaryTable.rows(summary), separator));
    }

    @GetMapping("/actuals")
    @Operation(
            summary = "Set a schedule beside what the meters show",
            description =
                    "Over the periods in which every metered unit has a reading. What has no meter runs as planned, and the market takes up the power.")
    @ApiResponse(
            responseCode = "200",
            description = "Both summaries. As CSV they have two rows for each span, and no warnings.",
            content = {
                @Content(
                        mediaType = MediaType.APPLICATION_JSON_VALUE,
                        schema = @Schema(implementation = Actuals.class)),
                @Content(mediaType = CsvTable.MEDIA_TYPE, schema = @Schema(type = "string"))
            })
    @ApiResponse(responseCode = "409", description = ScheduleController.NONE)
    @ApiResponse(responseCode = "422", description = "The meters cover none of that time.")
    ResponseEntity<Spool> getActuals(
            @Parameter(description = ScheduleController.ID) @PathVariable String id,
            @Parameter(description = "The stored profile with the metered series.") @RequestParam String profileId,
            @Parameter(description = FROM) @RequestParam(required = false) @Nullable String from,
            @Parameter(description = TO) @RequestParam(required = false) @Nullable String to,
            @Parameter(description = BY) @RequestParam(required = false) Spans.@Nullable By by,
            @Parameter(description = JsonOrCsv.SEPARATOR) @RequestParam(defaultValue = "COMMA")
                    CsvTable.Separator separator,
            HttpServletRequest request) {
        Spans spans = spans(from, to, by);
        Schedule schedule = schedule(id);
        Actuals actuals = Comparison.of(results.problem(id), schedule, problems.checker(), profileId, spans);
        return JsonOrCsv.answer(
                request,
                "actuals",
                () -> Json.spool(actuals),
                () -> CsvTable.write(SummaryTable.rows(actuals), separator));
    }

    /**
     * What an earlier release did not write is left out, as in a posted schedule. Read it before the request: the first
     * reading of a cancelled rolling job cuts its request to the part that was done.
     */
    private Schedule schedule(String id) {
        return Records.withBlanks(results.read(id, JobKind.SCHEDULE, Schedule.class));
    }

    private static Spans spans(@Nullable String from, @Nullable String to, Spans.@Nullable By by) {
        QueryTimes.Span time = QueryTimes.span(from, to);
        return new Spans(time.from(), time.to(), by);
    }
}
