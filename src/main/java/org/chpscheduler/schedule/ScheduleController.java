package org.chpscheduler.schedule;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.headers.Header;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import org.chpscheduler.formats.csv.ScheduleCsv;
import org.chpscheduler.job.JobIntake;
import org.chpscheduler.job.JobResults;
import org.chpscheduler.job.JobView;
import org.chpscheduler.model.Schedule;
import org.chpscheduler.model.ScheduleRequest;
import org.chpscheduler.model.check.Faults;
import org.chpscheduler.platform.web.Bodies;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/schedules", produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(name = "Schedules", description = "Ask for a schedule, and read it.")
class ScheduleController {
    private static final String ID = "The job's id.";
    private static final String NONE = "There is no schedule; `state` is the job's.";
    private static final String TABLE = "A row for each period, and a column for each series and id.";
    private static final String SEPARATOR =
            "For CSV. SEMICOLON comes with decimal commas, as spreadsheets in much of Europe expect.";

    private final Bodies bodies;
    private final JobIntake intake;
    private final JobResults results;

    ScheduleController(Bodies bodies, JobIntake intake, JobResults results) {
        this.bodies = bodies;
        this.intake = intake;
        this.results = results;
    }

    @PostMapping(consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Ask for a schedule",
            description =
                    "Checks the request, stores a snapshot of it and queues a job. Once accepted, the job is never lost.")
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = ScheduleRequest.class)))
    @ApiResponse(
            responseCode = "202",
            description = "The job.",
            headers =
                    @Header(
                            name = HttpHeaders.LOCATION,
                            description = "The job's route.",
                            schema = @Schema(type = "string")))
    @ApiResponse(responseCode = "429", description = "The queue is full; see `Retry-After`.")
    ResponseEntity<JobView> requestSchedule(
            @Parameter(
                            description =
                                    "Up to 255 characters. The same key and body give the same job; another body gives 422.")
                    @RequestHeader(name = JobIntake.KEY_HEADER, required = false)
                    @Nullable
                    String key,
            HttpServletRequest request)
            throws IOException {
        Faults faults = new Faults();
        JobView job = intake.accept(bodies.read(request, ScheduleRequest.class, faults), faults, key);
        return ResponseEntity.accepted()
                .location(URI.create("/api/v1/jobs/" + job.id()))
                .body(job);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a schedule")
    @ApiResponse(
            responseCode = "200",
            description = "The audited schedule.",
            content = @Content(schema = @Schema(implementation = Schedule.class)))
    @ApiResponse(responseCode = "409", description = NONE)
    String getSchedule(@Parameter(description = ID) @PathVariable String id) {
        return results.schedule(id);
    }

    @GetMapping(
            path = "/{id}/commitments",
            produces = {MediaType.APPLICATION_JSON_VALUE, Extracts.CSV})
    @Operation(summary = "Read a schedule's unit commitments")
    @ApiResponse(
            responseCode = "200",
            description = "The units.",
            content = {
                @Content(
                        mediaType = MediaType.APPLICATION_JSON_VALUE,
                        schema = @Schema(implementation = Extracts.Commitments.class)),
                @Content(mediaType = Extracts.CSV, schema = @Schema(type = "string", description = TABLE))
            })
    @ApiResponse(responseCode = "409", description = NONE)
    ResponseEntity<byte[]> getCommitments(
            @Parameter(description = ID) @PathVariable String id,
            @Parameter(description = SEPARATOR) @RequestParam(defaultValue = "COMMA") ScheduleCsv.Separator separator,
            HttpServletRequest request)
            throws IOException {
        return Extracts.answer(results.schedule(id), "units", request, separator);
    }

    @GetMapping(
            path = "/{id}/line-flows",
            produces = {MediaType.APPLICATION_JSON_VALUE, Extracts.CSV})
    @Operation(summary = "Read a schedule's line flows")
    @ApiResponse(
            responseCode = "200",
            description = "The lines.",
            content = {
                @Content(
                        mediaType = MediaType.APPLICATION_JSON_VALUE,
                        schema = @Schema(implementation = Extracts.LineFlows.class)),
                @Content(mediaType = Extracts.CSV, schema = @Schema(type = "string", description = TABLE))
            })
    @ApiResponse(responseCode = "409", description = NONE)
    ResponseEntity<byte[]> getLineFlows(
            @Parameter(description = ID) @PathVariable String id,
            @Parameter(description = SEPARATOR) @RequestParam(defaultValue = "COMMA") ScheduleCsv.Separator separator,
            HttpServletRequest request)
            throws IOException {
        return Extracts.answer(results.schedule(id), "lines", request, separator);
    }

    @GetMapping(
            path = "/{id}/storage",
            produces = {MediaType.APPLICATION_JSON_VALUE, Extracts.CSV})
    @Operation(summary = "Read a schedule's storage trajectories")
    @ApiResponse(
            responseCode = "200",
            description = "The storages.",
            content = {
                @Content(
                        mediaType = MediaType.APPLICATION_JSON_VALUE,
                        schema = @Schema(implementation = Extracts.StorageTrajectories.class)),
                @Content(mediaType = Extracts.CSV, schema = @Schema(type = "string", description = TABLE))
            })
    @ApiResponse(responseCode = "409", description = NONE)
    ResponseEntity<byte[]> getStorage(
            @Parameter(description = ID) @PathVariable String id,
            @Parameter(description = SEPARATOR) @RequestParam(defaultValue = "COMMA") ScheduleCsv.Separator separator,
            HttpServletRequest request)
            throws IOException {
        return Extracts.answer(results.schedule(id), "storages", request, separator);
    }

    @GetMapping("/{id}/request")
    @Operation(summary = "Read the request as solved")
    @ApiResponse(
            responseCode = "200",
            description = "The request with everything inline, ready to post again.",
            content = @Content(schema = @Schema(implementation = ScheduleRequest.class)))
    String getRequest(@Parameter(description = ID) @PathVariable String id) {
        return results.request(id);
    }
}
