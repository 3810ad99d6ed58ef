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
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.chpscheduler.formats.Json;
import org.chpscheduler.formats.export.CsvTable;
import org.chpscheduler.job.api.JobResults;
import org.chpscheduler.job.intake.JobIntake;
import org.chpscheduler.job.kinds.JobKind;
import org.chpscheduler.job.kinds.PlanHandler;
import org.chpscheduler.job.store.JobView;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.platform.web.Bodies;
import org.chpscheduler.platform.web.Idempotency;
import org.chpscheduler.schedule.JsonOrCsv;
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
@RequestMapping(path = "/api/v1/plans", produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(name = "Plans", description = "Plan for several scenarios at once, and bid.")
class PlanController {
    private static final String ID = "The job's id.";
    private static final String NONE = "There is no plan; `state` is the job's.";

    private final Bodies bodies;

    private final JobIntake intake;
    private final JobResults results;

    /** The part of a plan that its curves are made of. */
    record StoredBids(List<Plan.Bid> bids) {}

    PlanController(Bodies bodies, JobIntake intake, JobResults results) {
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

    @GetMapping(
            path = "/{id}/bids",
            produces = {MediaType.APPLICATION_JSON_VALUE, CsvTable.MEDIA_TYPE})
    @Operation(summary = "Read a plan's bid curves, as a day-ahead auction takes them")
    @ApiResponse(
            responseCode = "200",
            description = "The curves.",
            content = {
                @Content(
                        mediaType = MediaType.APPLICATION_JSON_VALUE,
                        schema = @Schema(implementation = Auction.Curves.class)),
                @Content(
                        mediaType = CsvTable.MEDIA_TYPE,
                        schema = @Schema(type = "string", description = "A row for each point."))
            })
    @ApiResponse(responseCode = "409", description = NONE)
    ResponseEntity<Spool> getBids(
            @Parameter(description = ID) @PathVariable String id,
            @Parameter(description = "The auction's least price, money per MWh.") @RequestParam(defaultValue = "-600")
                    double minPrice,
            @Parameter(description = "The auction's greatest price, money per MWh.")
                    @RequestParam(defaultValue = "4000")
                    double maxPrice,
            @Parameter(description = "Prices are multiples of this.") @RequestParam(defaultValue = "0.01") double tick,
            @Parameter(description = "Volumes are multiples of this, MW.") @RequestParam(defaultValue = "0.1")
                    double lotMw,
            @Parameter(description = JsonOrCsv.SEPARATOR) @RequestParam(defaultValue = "COMMA")
                    CsvTable.Separator separator,
            HttpServletRequest request) {
        Auction auction = new Auction(minPrice, maxPrice, tick, lotMw);
        auction.check();
        Auction.Curves curves =
                auction.curves(results.read(id, JobKind.PLAN, StoredBids.class).bids());
        return JsonOrCsv.answer(
                request, "bids", () -> Json.spool(curves), () -> CsvTable.write(rows(curves), separator));
    }

    private static Stream<List<@Nullable Object>> rows(Auction.Curves curves) {
        return Stream.concat(
                Stream.of(Arrays.<@Nullable Object>asList("period", "start", "pricePerMwh", "volumeMw")),
                curves.bids().stream()
                        .flatMap(curve -> curve.points().stream()
                                .map(point -> Arrays.<@Nullable Object>asList(
                                        curve.period(), curve.start(), point.pricePerMwh(), point.volumeMw()))));
    }
}
