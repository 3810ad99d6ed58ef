package org.chpscheduler.schedule;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Duration;
import java.time.OffsetDateTime;
import org.chpscheduler.job.api.JobResults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.state.History;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.platform.web.QueryTimes;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Schedules")
class StateController {
    private static final String AT = "at";

    private final JobResults results;

    StateController(JobResults results) {
        this.results = results;
    }

    @GetMapping(path = "/api/v1/schedules/{id}/state", produces = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Read the plant's state at a time",
            description =
                    "What `previousScheduleId` would take. Correct it, as after a trip, and send it as an `initialState`.")
    @ApiResponse(responseCode = "200", description = "The state.")
    @ApiResponse(responseCode = "409", description = "There is no schedule; `state` is the job's.")
    InitialState getState(
            @Parameter(description = "The job's id.") @PathVariable String id,
            @Parameter(description = "A time within the schedule, ISO 8601 with an offset. Default: its end.")
                    @RequestParam(name = AT, required = false)
                    @Nullable
                    String at) {
        History history = results.history(id);
        return history.stateAfter(at == null ? history.length() : elapsed(history, at));
    }

    private static Duration elapsed(History history, String at) {
        OffsetDateTime first = history.start();
        if (first == null) {
            throw new InvalidInputException(AT, "cannot be placed: this schedule's profile has no start");
        }
        Duration elapsed = Duration.between(first, QueryTimes.parse(AT, at));
        if (!history.covers(elapsed)) {
            throw new InvalidInputException(
                    AT, "is outside the schedule, which runs from " + first + " to " + first.plus(history.length()));
        }
        return elapsed;
    }
}
