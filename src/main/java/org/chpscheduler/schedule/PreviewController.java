package org.chpscheduler.schedule;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import org.chpscheduler.formats.Json;
import org.chpscheduler.job.intake.Problems;
import org.chpscheduler.job.kinds.JobOrder;
import org.chpscheduler.job.kinds.ScheduleHandler;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.platform.web.Bodies;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Schedules")
class PreviewController {
    private final Bodies bodies;
    private final Problems problems;

    PreviewController(Bodies bodies, Problems problems) {
        this.bodies = bodies;
        this.problems = problems;
    }

    @Doc("A request as it would be solved.")
    record Preview(
            @Doc("The request with its system, its one profile and its state inline, ready to post.")
            ScheduleRequest request,

            @Doc("Those that its job would begin with.") List<String> warnings) {}

    @PostMapping(
            path = "/api/v1/requests/preview",
            consumes = MediaType.APPLICATION_JSON_VALUE,
            produces = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "See what a request would solve",
            description =
                    "Resolves and checks a request as POST /schedules does, with the same faults. It stores and solves nothing.")
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = ScheduleRequest.class)))
    @ApiResponse(
            responseCode = "200",
            description = "The request as it would be solved.",
            content = @Content(schema = @Schema(implementation = Preview.class)))
    Spool previewRequest(HttpServletRequest request) throws IOException {
        Faults faults = new Faults();
        JobOrder order = new ScheduleHandler()
                .check(bodies.read(request, ScheduleRequest.class, faults), problems.checker(), faults);
        return Json.spool(new Preview(order.problem().asRequest(), order.warnings()));
    }
}
