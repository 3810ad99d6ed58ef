package org.chpscheduler.example;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.Arrays;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.platform.web.ApiException;
import org.chpscheduler.platform.web.Page;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/examples", produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(name = "Examples", description = "Requests that are ready to post.")
class ExampleController {

    @Doc("An example, without its request.")
    record ExampleSummary(
            @Doc("Its name, for `/examples/{name}`.") String name,
            @Doc("What it shows.") String description) {}

    @GetMapping
    @Operation(summary = "List the examples")
    Page<ExampleSummary> listExamples() {
        return new Page<>(
                Arrays.stream(Example.values())
                        .map(example -> new ExampleSummary(example.label(), example.description()))
                        .toList(),
                null);
    }

    @GetMapping("/{name}")
    @Operation(summary = "Read an example")
    @ApiResponse(
            responseCode = "200",
            description = "A body for POST /schedules.",
            content = @Content(schema = @Schema(implementation = ScheduleRequest.class)))
    String getExample(
            @Parameter(description = "The example's name.", example = "paper-base") @PathVariable String name) {
        return Arrays.stream(Example.values())
                .filter(example -> example.label().equals(name))
                .map(example -> Json.write(example.request()))
                .findFirst()
                .orElseThrow(() -> new ApiException(
                        HttpStatus.NOT_FOUND, "There is no such example; /api/v1/examples lists them."));
    }
}
