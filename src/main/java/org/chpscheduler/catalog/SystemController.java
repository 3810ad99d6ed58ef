package org.chpscheduler.catalog;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.chpscheduler.model.check.SystemCheck;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.platform.web.Bodies;
import org.chpscheduler.platform.web.Idempotency;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = SystemController.ROUTE, produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(
        name = "Systems",
        description =
                "Store a system once, and name it in requests by `systemId`. No change reaches a job already accepted.")
class SystemController extends CatalogController<ChpSystem> {
    static final String ROUTE = "/api/v1/systems";

    private final Catalog catalog;
    private final Bodies bodies;

    SystemController(Catalog catalog, Bodies bodies) {
        super(catalog, DocumentType.SYSTEM);
        this.catalog = catalog;
        this.bodies = bodies;
    }

    @PostMapping(consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(summary = "Store a system")
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = ChpSystem.class)))
    @ApiResponse(
            responseCode = "201",
            description = CREATED,
            content = @Content(schema = @Schema(implementation = ChpSystem.class)))
    ResponseEntity<Spool> createSystem(
            @Parameter(description = KEY) @RequestHeader(name = Idempotency.KEY_HEADER, required = false) @Nullable
                    String key,
            HttpServletRequest request)
            throws IOException {
        return create(ROUTE, key, () -> read(request));
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a system")
    @ApiResponse(
            responseCode = "200",
            description = FOUND,
            content = @Content(schema = @Schema(implementation = ChpSystem.class)))
    ResponseEntity<Spool> getSystem(@Parameter(description = ID) @PathVariable String id) {
        return catalog.get(DocumentType.SYSTEM, id).answer(ResponseEntity.ok());
    }

    @PutMapping(path = "/{id}", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(summary = "Replace a system")
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = ChpSystem.class)))
    @ApiResponse(
            responseCode = "200",
            description = FOUND,
            content = @Content(schema = @Schema(implementation = ChpSystem.class)))
    @ApiResponse(responseCode = "412", description = CHANGED)
    ResponseEntity<Spool> replaceSystem(
            @Parameter(description = ID) @PathVariable String id,
            @Parameter(description = IF_MATCH) @RequestHeader(name = HttpHeaders.IF_MATCH, required = false) @Nullable
                    String ifMatch,
            HttpServletRequest request)
            throws IOException {
        return replace(id, ifMatch, () -> read(request));
    }

    private Source.Read<ChpSystem> read(HttpServletRequest request) throws IOException {
        Faults faults = new Faults();
        ChpSystem system = bodies.read(request, ChpSystem.class, faults);
        SystemCheck.check(system, "", faults);
        faults.throwIfAny();
        return new Source.Read<>(system, faults.warnings());
    }
}
