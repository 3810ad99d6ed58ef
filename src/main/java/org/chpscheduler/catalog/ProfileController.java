package org.chpscheduler.catalog;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.chpscheduler.formats.profile.ProfileFile;
import org.chpscheduler.imports.Uploads;
import org.chpscheduler.model.profile.Profile;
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
@RequestMapping(path = ProfileController.ROUTE, produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(
        name = "Profiles",
        description =
                "Store a profile once, and name it in requests by `profileId`. No change reaches a job already accepted.")
class ProfileController extends CatalogController<Profile> {
    static final String ROUTE = "/api/v1/profiles";
    static final String CSV_TEXT = "/csv";
    static final String ANY_FILE = "/file";

    private final Uploads uploads;

    ProfileController(Catalog catalog, Uploads uploads) {
        super(catalog, DocumentType.PROFILE);
        this.uploads = uploads;
    }

    @PostMapping(
            consumes = {
                MediaType.APPLICATION_JSON_VALUE,
                Uploads.CSV,
                Uploads.TSV,
                Uploads.WINDOWS_CSV,
                Uploads.XLSX,
                Uploads.XML,
                Uploads.TEXT_XML,
                Uploads.BYTES
            })
    @Operation(summary = "Store a profile")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON_VALUE,
                            schema = @Schema(implementation = Profile.class)))
    @ApiResponse(
            responseCode = "201",
            description = CREATED,
            content = @Content(schema = @Schema(implementation = Profile.class)))
    ResponseEntity<String> createProfile(
            @Parameter(description = KEY) @RequestHeader(name = Idempotency.KEY_HEADER, required = false) @Nullable
                    String key,
            HttpServletRequest request)
            throws IOException {
        return create(ROUTE, key, request);
    }

    @PostMapping(
            path = CSV_TEXT,
            consumes = {Uploads.CSV})
    @Operation(
            summary = "Store a profile from the text of a CSV file",
            description = "The same as posting CSV to /profiles, for generated clients.")
    @ApiResponse(
            responseCode = "201",
            description = CREATED,
            content = @Content(schema = @Schema(implementation = Profile.class)))
    ResponseEntity<String> createProfileFromCsv(
            @Parameter(description = KEY) @RequestHeader(name = Idempotency.KEY_HEADER, required = false) @Nullable
                    String key,
            HttpServletRequest request)
            throws IOException {
        return create(ROUTE, key, request);
    }

    @PostMapping(
            path = ANY_FILE,
            consumes = {Uploads.BYTES, Uploads.CSV, Uploads.XLSX, Uploads.XML})
    @Operation(
            summary = "Store a profile from a file",
            description = "The same as posting a file to /profiles, for generated clients.")
    @ApiResponse(
            responseCode = "201",
            description = CREATED,
            content = @Content(schema = @Schema(implementation = Profile.class)))
    ResponseEntity<String> createProfileFromFile(
            @Parameter(description = KEY) @RequestHeader(name = Idempotency.KEY_HEADER, required = false) @Nullable
                    String key,
            HttpServletRequest request)
            throws IOException {
        return create(ROUTE, key, request);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a profile")
    @ApiResponse(
            responseCode = "200",
            description = FOUND,
            content = @Content(schema = @Schema(implementation = Profile.class)))
    ResponseEntity<String> getProfile(@Parameter(description = ID) @PathVariable String id) {
        return get(id);
    }

    @PutMapping(
            path = "/{id}",
            consumes = {
                MediaType.APPLICATION_JSON_VALUE,
                Uploads.CSV,
                Uploads.TSV,
                Uploads.WINDOWS_CSV,
                Uploads.XLSX,
                Uploads.XML,
                Uploads.TEXT_XML,
                Uploads.BYTES
            })
    @Operation(summary = "Replace a profile")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON_VALUE,
                            schema = @Schema(implementation = Profile.class)))
    @ApiResponse(
            responseCode = "200",
            description = FOUND,
            content = @Content(schema = @Schema(implementation = Profile.class)))
    @ApiResponse(responseCode = "412", description = CHANGED)
    ResponseEntity<String> replaceProfile(
            @Parameter(description = ID) @PathVariable String id,
            @Parameter(description = IF_MATCH) @RequestHeader(name = HttpHeaders.IF_MATCH, required = false) @Nullable
                    String ifMatch,
            HttpServletRequest request)
            throws IOException {
        return replace(id, ifMatch, request);
    }

    @Override
    Source<Profile> source(HttpServletRequest request) {
        MediaType type = MediaType.parseMediaType(
                requireNonNullElse(request.getHeader(HttpHeaders.CONTENT_TYPE), MediaType.APPLICATION_JSON_VALUE));
        return type.isCompatibleWith(MediaType.APPLICATION_JSON)
                ? super.source(request)
                : bodies -> {
                    ProfileFile.Result read = uploads.read(request, ProfileFile::read);
                    return new Source.Read<>(read.profile(), read.warnings());
                };
    }
}
