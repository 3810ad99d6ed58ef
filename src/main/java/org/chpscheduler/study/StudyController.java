package org.chpscheduler.study;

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
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.chpscheduler.job.api.JobControl;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.platform.web.Bodies;
import org.chpscheduler.platform.web.Idempotency;
import org.chpscheduler.platform.web.Page;
import org.chpscheduler.platform.web.Paging;
import org.chpscheduler.platform.web.Uuids;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = StudyController.ROUTE, produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(name = "Studies", description = "Solve one request in several ways, and compare them.")
class StudyController {
    static final String ROUTE = "/api/v1/studies";

    private static final String ID = "The study's id.";

    private final Bodies bodies;
    private final StudyIntake intake;
    private final Studies studies;
    private final StudyRows rows;
    private final JobControl jobs;

    StudyController(Bodies bodies, StudyIntake intake, Studies studies, StudyRows rows, JobControl jobs) {
        this.bodies = bodies;
        this.intake = intake;
        this.studies = studies;
        this.rows = rows;
        this.jobs = jobs;
    }

    @PostMapping(consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Start a study",
            description = "Queues an ordinary job for each variant: all of them, or none.")
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = StudyRequest.class)))
    @ApiResponse(
            responseCode = "202",
            description = "The study.",
            headers =
                    @Header(
                            name = HttpHeaders.LOCATION,
                            description = "The study's route.",
                            schema = @Schema(type = "string")))
    @ApiResponse(responseCode = "429", description = "The queue has no room for all its jobs; see `Retry-After`.")
    ResponseEntity<StudyView> startStudy(
            @Parameter(
                            description =
                                    "Up to 255 characters. The same key and body give the same study; another body gives 422.")
                    @RequestHeader(name = Idempotency.KEY_HEADER, required = false)
                    @Nullable
                    String key,
            HttpServletRequest request)
            throws IOException {
        Faults faults = new Faults();
        UUID id = intake.accept(bodies.read(request, body -> StudyReader.read(body, faults)), faults, key);
        return ResponseEntity.accepted().location(URI.create(ROUTE + "/" + id)).body(studies.view(id));
    }

    @GetMapping
    @Operation(summary = "List studies, newest first")
    Page<StudyView.Summary> listStudies(
            @Parameter(description = Paging.LIMIT) @RequestParam(defaultValue = Paging.DEFAULT_LIMIT) int limit,
            @Parameter(description = Paging.CURSOR) @RequestParam(required = false) @Nullable String cursor) {
        Paging paging = Paging.of(limit, cursor);
        return paging.page(rows.list(paging), StudyRows.Listed::seq, StudyRows.Listed::summary);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a study's results, or wait for them")
    CompletableFuture<StudyView> getStudy(
            @Parameter(description = ID) @PathVariable String id,
            @Parameter(
                            description =
                                    "Wait up to this many seconds, at most 60, and answer as soon as all its jobs have ended.")
                    @RequestParam(defaultValue = "0")
                    int waitSeconds) {
        Duration wait = JobControl.checkedWait(waitSeconds);
        UUID uuid = Uuids.orNotFound(id, "study");
        return jobs.await(studies.jobsOf(uuid), wait, () -> studies.view(uuid));
    }

    @PostMapping("/{id}/cancel")
    @Operation(
            summary = "Cancel all of a study's jobs",
            description = "Answers once they have ended. Each keeps the best schedule that it has found.")
    CompletableFuture<StudyView> cancelStudy(@Parameter(description = ID) @PathVariable String id) {
        UUID uuid = Uuids.orNotFound(id, "study");
        return jobs.cancel(studies.jobsOf(uuid), () -> studies.view(uuid));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Remove an ended study and its jobs")
    @ApiResponse(responseCode = "204", description = "They are removed.")
    @ApiResponse(responseCode = "409", description = "One of its jobs has not ended.")
    void deleteStudy(@Parameter(description = ID) @PathVariable String id) {
        studies.delete(Uuids.orNotFound(id, "study"));
    }
}
