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
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.ElementKind;
import org.chpscheduler.permit.Permit;
import org.chpscheduler.platform.web.Bodies;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/audits", produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(name = "Audits", description = "Check and price anybody's schedule.")
class AuditController {
    /** An audit works out a whole schedule, however little of it was sent: about this many values for an element in a period. */
    private static final int VALUES_PER_CELL = 4;

    private static final int HEAP_BYTES_PER_CELL = 200;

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
        long cells = elements(problem.system()) * problem.periods();
        long most = Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_CELL;
        if (cells > most) {
            throw faults.stopAt(
                    "/request",
                    "has " + Wording.count(cells) + " elements × periods, and this node's heap has room to audit "
                            + Wording.count(most) + ". Audit fewer periods at a time, or raise the node's -Xmx");
        }
        Permit.reserve(cells * HEAP_BYTES_PER_CELL / 2);
        return AuditReport.of(problem, body.schedule(), body.toleranceMw(), faults.under("/schedule"));
    }

    /** A unit that serves many zones counts as several, since it has a series for each. */
    private static long elements(ChpSystem system) {
        return ElementKind.all().stream()
                        .mapToLong(kind -> kind.in(system).size())
                        .sum()
                + system.units().stream()
                        .mapToLong(unit -> unit.zones().size() / VALUES_PER_CELL)
                        .sum();
    }
}
