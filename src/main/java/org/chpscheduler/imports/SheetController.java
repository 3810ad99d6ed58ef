package org.chpscheduler.imports;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.sheet.DataSheet;
import org.chpscheduler.platform.web.Bodies;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Imports")
class SheetController {
    private final Bodies bodies;

    SheetController(Bodies bodies) {
        this.bodies = bodies;
    }

    @PostMapping(
            path = "/api/v1/imports/sheet",
            consumes = MediaType.APPLICATION_JSON_VALUE,
            produces = MediaType.APPLICATION_JSON_VALUE)
    @Operation(summary = "Check a data sheet, and work out its shapes")
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = DataSheet.class)))
    @ApiResponse(responseCode = "200", description = "The sheet with its `shapes`.")
    DataSheet importSheet(HttpServletRequest request) throws IOException {
        Faults faults = new Faults();
        DataSheet sheet = bodies.read(request, DataSheet.class, faults);
        sheet.check(faults);
        faults.throwIfAny();
        return sheet;
    }
}
