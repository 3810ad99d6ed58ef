package org.chpscheduler.schedule;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.chpscheduler.audit.AuditReport;
import org.chpscheduler.job.intake.Problems;
import org.chpscheduler.model.request.AuditRequest;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.platform.web.Bodies;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/audits", produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(name = "Audits", description = "Check and price anybody's schedule.")
class AuditController {

    private final Bodies bodies;
    private final Problems problems;

    AuditController(Bodies bodies, Problems problems) {
        this.bodies = bodies;
        this.problems = problems;
    }

    @PostMapping(consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Audit a schedule",
            description =
                    "Holds it to the rules that the service's own schedules keep, and prices it. Nothing is stored.")
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = AuditRequest.class)))
    AuditReport auditSchedule(HttpServletRequest request) throws IOException {
        Faults faults = new Faults();
        AuditRequest body = bodies.read(request, AuditRequest.class, faults);
        Problem problem = problems.check(body.request(), faults.under("/request"));
        faults.throwIfAny();

        return AuditReport.of(problem, body.schedule(), body.toleranceMw(), faults.under("/schedule"));
    }
}
