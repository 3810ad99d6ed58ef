package org.chpscheduler.imports;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.chpscheduler.formats.Imported;
import org.chpscheduler.formats.matpower.MatpowerImport;
import org.chpscheduler.formats.pglib.PglibImport;
import org.chpscheduler.formats.profile.FileColumns;
import org.chpscheduler.formats.profile.ProfileFile;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.platform.web.Bodies;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/imports", produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(
        name = "Imports",
        description =
                "Look into a file of time series, or turn another program's file into a request. Nothing is stored.")
class ImportController {
    private static final String CONVERTED = "The request, ready to post, and what was approximated or dropped.";

    private final Bodies bodies;
    private final Uploads uploads;

    ImportController(Bodies bodies, Uploads uploads) {
        this.bodies = bodies;
        this.uploads = uploads;
    }

    @PostMapping(
            path = "/columns",
            consumes = {
                Uploads.CSV,
                Uploads.TSV,
                Uploads.WINDOWS_CSV,
                Uploads.XLSX,
                Uploads.XML,
                Uploads.TEXT_XML,
                Uploads.BYTES
            })
    @Operation(
            summary = "List the columns of a file of time series",
            description =
                    "Takes a file and its query as `POST /profiles` does, and tells which columns `map` can pick.")
    @ApiResponse(responseCode = "200", description = "The sheets, the columns of values and the days.")
    FileColumns listColumns(HttpServletRequest request) throws IOException {
        return uploads.read(request, FileColumns::of);
    }

    @PostMapping(
            path = "/profile",
            consumes = {
                Uploads.CSV,
                Uploads.TSV,
                Uploads.WINDOWS_CSV,
                Uploads.XLSX,
                Uploads.XML,
                Uploads.TEXT_XML,
                Uploads.BYTES
            })
    @Operation(
            summary = "Convert a file of time series",
            description = "Takes a file and its query as `POST /profiles` does.")
    @ApiResponse(responseCode = "200", description = "The profile that would be stored, with its `warnings`.")
    Profile importProfile(HttpServletRequest request) throws IOException {
        ProfileFile.Result read = uploads.read(request, ProfileFile::read);
        return Copy.of(read.profile())
                .set(Profile::warnings)
                .to(read.warnings())
                .build();
    }

    @PostMapping(
            path = "/matpower",
            consumes = {"text/*", MediaType.APPLICATION_OCTET_STREAM_VALUE})
    @Operation(
            summary = "Convert a MATPOWER case",
            description =
                    "Gives the case's DC optimal power flow: one hour, with all units on. The file is parsed and never run.")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = MediaType.TEXT_PLAIN_VALUE,
                            schema =
                                    @Schema(
                                            type = "string",
                                            format = "binary",
                                            description = "A `.m` file of version 2."),
                            examples = @ExampleObject(name = "three-buses", value = Samples.MATPOWER)))
    @ApiResponse(responseCode = "200", description = CONVERTED)
    Imported importMatpower(HttpServletRequest request) throws IOException {
        return bodies.convert(request, body -> MatpowerImport.read(body.readAllBytes()));
    }

    @PostMapping(path = "/pglib-uc", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "Convert a PGLib-UC case",
            description =
                    "Gives the case's unit commitment, with its start categories, reserve, renewables and initial state.")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            schema = @Schema(type = "object", description = "A case in the JSON format of PGLib-UC."),
                            examples = @ExampleObject(name = "one-generator", value = Samples.PGLIB_UC)))
    @ApiResponse(responseCode = "200", description = CONVERTED)
    Imported importPglibUc(HttpServletRequest request) throws IOException {
        return bodies.convert(request, PglibImport::read);
    }
}
