package org.chpscheduler.plan;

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
import java.util.List;
import org.chpscheduler.formats.Json;
import org.chpscheduler.job.api.JobResults;
import org.chpscheduler.job.intake.JobIntake;
import org.chpscheduler.job.intake.Problems;
import org.chpscheduler.job.kinds.JobKind;
import org.chpscheduler.job.kinds.JobOrder;
import org.chpscheduler.job.kinds.PlanHandler;
import org.chpscheduler.job.store.JobView;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.permit.Spool;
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
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/plans", produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(name = "Plans", description = "Plan for several scenarios at once, and bid.")
class PlanController {
    static final String ID = "The job's id.";
    static final String NONE = "There is no plan; `state` is the job's.";

    private final Bodies bodies;

    private final JobIntake intake;
    private final JobResults results;
    private final Problems problems;

    @Doc("A plan's request as it would be solved.")
    record PlanPreview(
            @Doc("With its request and its scenarios inline, ready to post.")
            PlanRequest plan,

            @Doc("Those that its job would begin with.") List<String> warnings) {}

    PlanController(Bodies bodies, JobIntake intake, JobResults results, Problems problems) {
        this.problems = problems;
        this.bodies = bodies;

        this.intake = intake;
        this.results = results;
    }

    @PostMapping(consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Ask for a plan",
            description = "Queues a job like any other, whose progress shows the plan's objective.")
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = PlanRequest.class)))
    @ApiResponse(
            responseCode = "202",
            description = "The job.",
            headers =
                    @Header(
                            name = HttpHeaders.LOCATION,
                            description = "The job's route.",
                            schema = @Schema(type = "string")))
    @ApiResponse(responseCode = "429", description = "The queue is full; see `Retry-After`.")
    ResponseEntity<JobView> requestPlan(
            @Parameter(description = "As for POST /schedules.")
                    @RequestHeader(name = Idempotency.KEY_HEADER, required = false)
                    @Nullable
                    String key,
            HttpServletRequest request)
            throws IOException {
        Faults faults = new Faults();
        PlanRequest body = bodies.read(request, PlanRequest.class, faults);
        JobView job = intake.accept(new PlanHandler(), body, faults, key);
        return ResponseEntity.accepted()
                .location(URI.create("/api/v1/jobs/" + job.id()))
                .body(job);
    }

    @PostMapping(path = "/preview", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "See what a plan would solve",
            description =
                    "Resolves and checks it as POST /plans does, with the same faults. It stores and solves nothing.")
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = PlanRequest.class)))
    @ApiResponse(
            responseCode = "200",
            description = "The plan's request as it would be solved.",
            content = @Content(schema = @Schema(implementation = PlanPreview.class)))
    Spool previewPlan(HttpServletRequest request) throws IOException {
        Faults faults = new Faults();
        JobOrder order =
                new PlanHandler().check(bodies.read(request, PlanRequest.class, faults), problems.checker(), faults);
        return Json.spool(new PlanPreview(((PlanProblem) order.document()).asRequest(), order.warnings()));
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a plan")
    @ApiResponse(
            responseCode = "200",
            description = "The audited plan.",
            content = @Content(schema = @Schema(implementation = Plan.class)))
    @ApiResponse(responseCode = "409", description = NONE)
    Spool getPlan(@Parameter(description = ID) @PathVariable String id) {
        return results.result(id, JobKind.PLAN);
    }

    @GetMapping("/{id}/request")
    @Operation(summary = "Read a plan's request as solved")
    @ApiResponse(
            responseCode = "200",
            description = "The request with everything inline, ready to post again.",
            content = @Content(schema = @Schema(implementation = PlanRequest.class)))
    Spool getPlanRequest(@Parameter(description = ID) @PathVariable String id) {
        return results.request(id, JobKind.PLAN);
    }
}
