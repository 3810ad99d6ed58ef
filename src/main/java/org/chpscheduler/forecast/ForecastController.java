package org.chpscheduler.forecast;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.chpscheduler.job.intake.Problems;
import org.chpscheduler.model.request.ForecastRequest;
import org.chpscheduler.model.resolve.Forecasts;
import org.chpscheduler.model.result.Forecast;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.platform.web.Bodies;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(
        name = "Forecasts",
        description = "Forecast a load or a price from its history and the weather. Nothing is stored.")
class ForecastController {
    private final Bodies bodies;
    private final Problems problems;

    ForecastController(Bodies bodies, Problems problems) {
        this.bodies = bodies;
        this.problems = problems;
    }

    @PostMapping(
            path = "/api/v1/forecasts",
            consumes = MediaType.APPLICATION_JSON_VALUE,
            produces = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Forecast some series",
            description = "It needs a week of history, learns afresh in each call, and answers at once.")
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = ForecastRequest.class)))
    @ApiResponse(responseCode = "200", description = "The forecast, its band, and its error on recent days.")
    Forecast forecast(HttpServletRequest request) throws IOException {
        Faults faults = new Faults();
        return Forecasts.of(bodies.read(request, ForecastRequest.class, faults), problems.checker(), faults);
    }
}
