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
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.chpscheduler.catalog.series.Coverage;
import org.chpscheduler.catalog.series.Patch;
import org.chpscheduler.catalog.series.ProfileStore;
import org.chpscheduler.imports.Uploads;
import org.chpscheduler.model.check.ProfileCheck;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.platform.web.ApiException;
import org.chpscheduler.platform.web.Idempotency;
import org.chpscheduler.platform.web.QueryTimes;
import org.chpscheduler.platform.web.Uuids;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = ProfileController.ROUTE, produces = MediaType.APPLICATION_JSON_VALUE)
@Tag(
        name = "Profiles",
        description =
                "Store a profile, add to it with PATCH, and name it in requests by `profileId` or in `layers`. No change reaches a job already accepted.")
class ProfileController extends CatalogController<Profile> {
    static final String ROUTE = "/api/v1/profiles";
    static final String CSV_TEXT = "/csv";
    static final String ANY_FILE = "/file";

    private static final String FROM = "Leaves out the periods that have ended by this time: ISO 8601 with an offset.";
    private static final String TO = "Leaves out the periods that begin at this time or later.";

    private final Catalog catalog;
    private final ProfileStore store;
    private final ProfileBodies bodies;

    ProfileController(Catalog catalog, ProfileStore store, ProfileBodies bodies) {
        super(catalog, DocumentType.PROFILE);
        this.catalog = catalog;
        this.store = store;
        this.bodies = bodies;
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
    ResponseEntity<Spool> createProfile(
            @Parameter(description = KEY) @RequestHeader(name = Idempotency.KEY_HEADER, required = false) @Nullable
                    String key,
            HttpServletRequest request)
            throws IOException {
        return create(key, request);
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
    ResponseEntity<Spool> createProfileFromCsv(
            @Parameter(description = KEY) @RequestHeader(name = Idempotency.KEY_HEADER, required = false) @Nullable
                    String key,
            HttpServletRequest request)
            throws IOException {
        return create(key, request);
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
    ResponseEntity<Spool> createProfileFromFile(
            @Parameter(description = KEY) @RequestHeader(name = Idempotency.KEY_HEADER, required = false) @Nullable
                    String key,
            HttpServletRequest request)
            throws IOException {
        return create(key, request);
    }

    @GetMapping("/{id}")
    @Operation(
            summary = "Read a profile",
            description = "Its gaps are `null`. Where no period lies between `from` and `to`, its series are empty.")
    @ApiResponse(
            responseCode = "200",
            description = FOUND,
            content = @Content(schema = @Schema(implementation = Profile.class)))
    ResponseEntity<Spool> getProfile(
            @Parameter(description = ID) @PathVariable String id,
            @Parameter(description = FROM) @RequestParam(required = false) @Nullable String from,
            @Parameter(description = TO) @RequestParam(required = false) @Nullable String to) {
        return found(id, uuid -> catalog.findProfile(uuid, QueryTimes.span(from, to)))
                .answer(ResponseEntity.ok());
    }

    @GetMapping("/{id}/coverage")
    @Operation(
            summary = "Tell how far a profile's series reach",
            description = "It reads no values, so it is quick for years of them.")
    @ApiResponse(responseCode = "200", description = "Each series' first and last time, and its gaps.")
    Coverage getProfileCoverage(
            @Parameter(description = ID) @PathVariable String id,
            @Parameter(description = FROM) @RequestParam(required = false) @Nullable String from,
            @Parameter(description = TO) @RequestParam(required = false) @Nullable String to) {
        return found(id, uuid -> store.coverage(uuid, QueryTimes.span(from, to)));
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
    ResponseEntity<Spool> replaceProfile(
            @Parameter(description = ID) @PathVariable String id,
            @Parameter(description = IF_MATCH) @RequestHeader(name = HttpHeaders.IF_MATCH, required = false) @Nullable
                    String ifMatch,
            HttpServletRequest request)
            throws IOException {
        return replace(id, ifMatch, () -> bodies.profile(request, () -> ProfileCheck.hasGaps(found(id, store::whole))));
    }

    @PatchMapping(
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
    @Operation(
            summary = "Merge values into a profile, by time",
            description =
                    "A value replaces the stored one, `null` clears it, and a file's empty cell or missing row changes nothing. The span grows, new series are added, and the finer step is kept.")
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON_VALUE,
                            schema = @Schema(implementation = Profile.class)))
    @ApiResponse(
            responseCode = "200",
            description = "The profile's new span; its version is in `ETag`.",
            content = @Content(schema = @Schema(implementation = Patch.PatchedProfile.class)))
    @ApiResponse(responseCode = "412", description = CHANGED)
    ResponseEntity<Spool> patchProfile(
            @Parameter(description = ID) @PathVariable String id,
            @Parameter(description = "Drops the periods that begin more than this many days before the last one.")
                    @RequestParam(name = ProfileBodies.KEEP_DAYS, required = false)
                    @Nullable
                    Integer keepDays,
            @Parameter(description = IF_MATCH) @RequestHeader(name = HttpHeaders.IF_MATCH, required = false) @Nullable
                    String ifMatch,
            HttpServletRequest request)
            throws IOException {
        UUID uuid = Uuids.orNotFound(id, DocumentType.PROFILE.label());
        Patch patch = bodies.patch(request, keepDays, () -> found(id, store::stepMinutes));
        return catalog.patch(uuid, ifMatch, patch).answer(ResponseEntity.ok());
    }

    private ResponseEntity<Spool> create(@Nullable String key, HttpServletRequest request) throws IOException {
        return create(ROUTE, key, () -> bodies.profile(request, () -> false));
    }

    private static <T> T found(String id, Function<UUID, Optional<T>> find) {
        return Uuids.parse(id).flatMap(find).orElseThrow(() -> ApiException.notFound(DocumentType.PROFILE.label()));
    }
}
