package org.chpscheduler.plan;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.headers.Header;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Json;
import org.chpscheduler.formats.export.CsvTable;
import org.chpscheduler.job.api.JobResults;
import org.chpscheduler.job.intake.Problems;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.platform.web.Bodies;
import org.chpscheduler.schedule.JsonOrCsv;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/plans/{id}", produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(name = "Plans")
class BidsController {
    private final Bodies bodies;
    private final JobResults results;
    private final Problems problems;

    enum Part {
        CURVES,
        BLOCKS
    }

    BidsController(Bodies bodies, JobResults results, Problems problems) {
        this.bodies = bodies;
        this.results = results;
        this.problems = problems;
    }

    @GetMapping(
            path = "/bids",
            produces = {MediaType.APPLICATION_JSON_VALUE, CsvTable.MEDIA_TYPE})
    @Operation(summary = "Read a plan's bids, as a day-ahead auction takes them")
    @ApiResponse(
            responseCode = "200",
            description = "The curves, and any blocks.",
            headers =
                    @Header(
                            name = "Warning",
                            description = "Beside CSV: one for each of the JSON's `warnings`.",
                            schema = @Schema(type = "string")),
            content = {
                @Content(mediaType = MediaType.APPLICATION_JSON_VALUE, schema = @Schema(implementation = Curves.class)),
                @Content(
                        mediaType = CsvTable.MEDIA_TYPE,
                        schema = @Schema(type = "string", description = "A row for each point, period or block."))
            })
    @ApiResponse(responseCode = "409", description = PlanController.NONE)
    ResponseEntity<Spool> getBids(
            @Parameter(description = PlanController.ID) @PathVariable String id,
            @ParameterObject Auction auction,
            @Parameter(description = JsonOrCsv.SEPARATOR) @RequestParam(defaultValue = "COMMA")
                    CsvTable.Separator separator,
            @Parameter(description = "For CSV. BLOCKS gives a row for each block, in place of the curves.")
                    @RequestParam(defaultValue = "CURVES")
                    Part part,
            HttpServletRequest request,
            HttpServletResponse response) {
        auction.check();
        PlannedBids planned = PlannedBids.of(id, results);
        Plan.Blocks group = planned.plan().blocks();
        if (part == Part.BLOCKS && group == null) {
            throw new InvalidInputException("part", "this plan has no blocks; ask for them with bids.form BLOCKS");
        }
        OrderBook book = new OrderBook(planned, auction);
        Curves bids = book.document();
        return JsonOrCsv.answer(request, part == Part.BLOCKS ? "blocks" : "bids", () -> Json.spool(bids), () -> {
            bids.warnings()
                    .forEach(warning -> response.addHeader(
                            "Warning",
                            "299 - \"" + StringUtils.abbreviate(warning.replaceAll("[^ !#-\\[\\]-~]", "?"), 400)
                                    + "\""));
            return CsvTable.write(
                    part == Part.BLOCKS
                            ? bids.group(IntStream.range(
                                            0, requireNonNull(group).baseMw().size())
                                    .mapToObj(t -> Objects.<Object>requireNonNullElse(book.time(t), t))
                                    .toList())
                            : auction.layout() == Auction.Layout.MATRIX ? bids.matrix() : bids.points(),
                    separator);
        });
    }

    @PostMapping(path = "/clear", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Work out what a plan's bids get at the auction's prices",
            description = "Give the parameters that the bids were read with. It stores nothing.")
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = Clearing.class)))
    @ApiResponse(
            responseCode = "200",
            description = "A profile of the prices and the positions, to lay over the plant's series.")
    @ApiResponse(responseCode = "409", description = PlanController.NONE)
    Profile clearBids(
            @Parameter(description = PlanController.ID) @PathVariable String id,
            @ParameterObject Auction auction,
            HttpServletRequest request)
            throws IOException {
        auction.check();
        Faults faults = new Faults();
        return bodies.read(request, Clearing.class, faults)
                .of(PlannedBids.of(id, results), auction, problems.checker(), faults);
    }
}
