package org.chpscheduler.schedule;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.chpscheduler.catalog.Catalog;
import org.chpscheduler.job.api.InForce;
import org.chpscheduler.job.store.JobView;
import org.chpscheduler.platform.web.ApiException;
import org.chpscheduler.platform.web.QueryTimes;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1", produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(name = "Schedules")
class InForceController {
    private final InForce inForce;
    private final Catalog catalog;

    InForceController(InForce inForce, Catalog catalog) {
        this.inForce = inForce;
        this.catalog = catalog;
    }

    @PutMapping("/schedules/{id}/in-force")
    @Operation(
            summary = "Put a schedule in force",
            description = "For its stored system, and above all that were put in force or accepted before.")
    @ApiResponse(responseCode = "200", description = "Its job.")
    @ApiResponse(responseCode = "409", description = ScheduleController.NONE)
    @ApiResponse(responseCode = "422", description = "It is a plan, or its request had no `systemId` or no `start`.")
    JobView putInForce(@Parameter(description = ScheduleController.ID) @PathVariable String id) {
        return inForce.put(id);
    }

    @DeleteMapping("/schedules/{id}/in-force")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(
            summary = "Take a schedule out of force",
            description =
                    "The one before it holds again. For a job that has not ended, this takes back its `putInForce`.")
    @ApiResponse(responseCode = "204", description = "It is not in force.")
    void takeOutOfForce(@Parameter(description = ScheduleController.ID) @PathVariable String id) {
        inForce.takeBack(id);
    }

    @GetMapping("/systems/{id}/in-force")
    @Operation(
            summary = "Find the schedule in force",
            description = "Of those that cover the time, either end included, the one that was put in force last.")
    @ApiResponse(responseCode = "200", description = "Its job.")
    @ApiResponse(responseCode = "404", description = "There is no such system, or none is in force at that time.")
    JobView getInForce(
            @Parameter(description = "The stored system's id.") @PathVariable String id,
            @Parameter(description = "ISO 8601 with an offset. Default: now.") @RequestParam(required = false) @Nullable
                    String at) {
        Instant time = at == null
                ? Instant.now().truncatedTo(ChronoUnit.SECONDS)
                : QueryTimes.parse("at", at).toInstant();
        if (catalog.system(id).isEmpty()) {
            throw ApiException.notFound("system");
        }
        return inForce.at(id, time)
                .orElseThrow(() -> new ApiException(
                        HttpStatus.NOT_FOUND, "No schedule is in force for this system at " + time + "."));
    }
}
