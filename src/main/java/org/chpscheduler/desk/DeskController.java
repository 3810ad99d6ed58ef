package org.chpscheduler.desk;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.UUID;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.platform.web.Bodies;
import org.chpscheduler.platform.web.Etags;
import org.chpscheduler.platform.web.Uuids;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/systems/{id}/desk", produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(name = "Systems")
class DeskController {
    private static final String ID = "The system's id.";
    private static final String FOUND = "The desk; its version is in `ETag`.";
    private static final int MOST_CHARACTERS = 1_000_000;
    private final Bodies bodies;
    private final Desks desks;

    DeskController(Bodies bodies, Desks desks) {
        this.bodies = bodies;
        this.desks = desks;
    }

    @GetMapping
    @Operation(summary = "Read what a plant remembers")
    @ApiResponse(
            responseCode = "200",
            description = FOUND,
            content = @Content(schema = @Schema(implementation = Desk.class)))
    ResponseEntity<String> getDesk(@Parameter(description = ID) @PathVariable String id) {
        return answer(desks.read(Uuids.orNotFound(id, "system")));
    }

    @PutMapping(consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(summary = "Replace what a plant remembers")
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = Desk.class)))
    @ApiResponse(
            responseCode = "200",
            description = FOUND,
            content = @Content(schema = @Schema(implementation = Desk.class)))
    @ApiResponse(responseCode = "412", description = "It has changed since `If-Match`.")
    ResponseEntity<String> replaceDesk(
            @Parameter(description = ID) @PathVariable String id,
            @Parameter(description = "The `ETag` last read, with its quotes.")
                    @RequestHeader(name = HttpHeaders.IF_MATCH, required = false)
                    @Nullable
                    String ifMatch,
            HttpServletRequest request)
            throws IOException {
        UUID system = Uuids.orNotFound(id, "system");
        Faults faults = new Faults();
        Desk desk = bodies.read(request, Desk.class, faults);
        desk.check(faults);
        faults.throwIfAny();
        String document = Json.write(desk);
        if (document.length() > MOST_CHARACTERS) {
            throw faults.stopAt(
                    "/files", "takes the desk past the limit of " + Wording.count(MOST_CHARACTERS) + " characters");
        }
        return answer(desks.replace(system, ifMatch, document));
    }

    private static ResponseEntity<String> answer(Desks.Version desk) {
        return ResponseEntity.ok()
                .eTag(Etags.of(desk.version()))
                .contentType(MediaType.APPLICATION_JSON)
                .body(desk.document());
    }
}
