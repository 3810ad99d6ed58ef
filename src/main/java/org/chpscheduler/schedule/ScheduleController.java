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
import java.util.Set;
import java.util.stream.Stream;
import org.chpscheduler.formats.Json;
import org.chpscheduler.formats.export.CsvTable;
import org.chpscheduler.formats.export.ScheduleTables;
import org.chpscheduler.formats.export.Xlsx;
import org.chpscheduler.job.api.JobResults;
import org.chpscheduler.job.intake.JobIntake;
import org.chpscheduler.job.kinds.JobKind;
import org.chpscheduler.job.kinds.ScheduleHandler;
import org.chpscheduler.job.store.JobView;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.planning.ModelExport;
import org.chpscheduler.platform.web.ApiException;
import org.chpscheduler.platform.web.Bodies;
import org.chpscheduler.platform.web.Idempotency;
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
@RequestMapping(path = ScheduleController.ROUTE, produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(name = "Schedules", description = "Ask for a schedule, and read it.")
class ScheduleController {
    static final String ROUTE = "/api/v1/schedules";
    static final String ID = "The job's id.";
    static final String NONE = "There is no schedule; `state` is the job's.";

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
                    @RequestHeader(name = Idempotency.KEY_HEADER, required = false)
                    @Nullable
                    String key,
            HttpServletRequest request)
            throws IOException {
        Faults faults = new Faults();
        JobView job =
                intake.accept(new ScheduleHandler(), bodies.read(request, ScheduleRequest.class, faults), faults, key);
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
    Spool getSchedule(@Parameter(description = ID) @PathVariable String id) {
        return results.schedule(id);
    }

    @GetMapping(
            path = "/{id}/{route}",
            produces = {MediaType.APPLICATION_JSON_VALUE, CsvTable.MEDIA_TYPE})
    @Operation(hidden = true) // ExtractSpec describes each
    ResponseEntity<Spool> getExtract(
            @PathVariable String id,
            @PathVariable String route,
            @RequestParam(defaultValue = "COMMA") CsvTable.Separator separator,
            HttpServletRequest request) {
        Extract extract = Stream.of(Extract.values())
                .filter(known -> known.route.equals(route))
                .findFirst()
                .orElseThrow(() -> ApiException.notFound("part of a schedule"));
        try (Spool schedule = results.schedule(id)) {
            return JsonOrCsv.answer(
                    request,
                    String.join("-", extract.lists),
                    () -> Json.select(schedule, Set.copyOf(extract.fields())),
                    () -> CsvTable.write(extract.table(schedule).rows(), separator));
        }
    }

    @GetMapping(path = "/{id}/workbook", produces = MediaType.ALL_VALUE)
    @Operation(summary = "Read a schedule as a workbook")
    @ApiResponse(
            responseCode = "200",
            description = "An xlsx workbook, with a sheet of single figures and one for each list.",
            content = @Content(mediaType = Xlsx.MEDIA_TYPE, schema = @Schema(type = "string", format = "binary")))
    @ApiResponse(responseCode = "409", description = NONE)
    ResponseEntity<Spool> getWorkbook(@Parameter(description = ID) @PathVariable String id) {
        try (Spool schedule = results.schedule(id)) {
            return JsonOrCsv.download("schedule.xlsx", MediaType.valueOf(Xlsx.MEDIA_TYPE))
                    .body(Xlsx.write(new ScheduleTables(schedule, field -> true).all()));
        }
    }

    @GetMapping(path = "/{id}/model", produces = MediaType.ALL_VALUE)
    @Operation(summary = "Read the model as MPS")
    @ApiResponse(
            responseCode = "200",
            description =
                    "The whole mixed-integer model in free MPS, for a job in any state. Its rows are named after the rules, and its optimum is the least total cost.",
            content =
                    @Content(
                            mediaType = MediaType.TEXT_PLAIN_VALUE,
                            schema = @Schema(type = "string", format = "binary")))
    @ApiResponse(
            responseCode = "409",
            description = "The job is heat-led, and has no schedule whose earlier stages the model could hold.")
    @ApiResponse(responseCode = "422", description = "The model is too large for this node's memory, or for one call.")
    ResponseEntity<Spool> getModel(@Parameter(description = ID) @PathVariable String id) {
        return JsonOrCsv.download("model.mps", MediaType.TEXT_PLAIN)
                .body(ModelExport.of(
                        results.problem(id), () -> results.read(id, JobKind.SCHEDULE, ModelExport.Figures.class)));
    }

    @GetMapping("/{id}/request")
    @Operation(summary = "Read the request as solved")
    @ApiResponse(
            responseCode = "200",
            description = "The request with everything inline, ready to post again.",
            content = @Content(schema = @Schema(implementation = ScheduleRequest.class)))
    Spool getRequest(@Parameter(description = ID) @PathVariable String id) {
        return results.request(id);
    }
}
