package org.chpscheduler.catalog;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.io.IOException;
import java.net.URI;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.platform.web.Page;
import org.chpscheduler.platform.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;

/** The routes of one kind of document. Those whose spec names the document's schema are declared by the subclass. */
abstract class CatalogController<T extends Record> {
    static final String ID = "The id that it was given when it was stored.";
    static final String IF_MATCH =
            "The `ETag` last read, with its quotes. The call is refused if it has changed since.";
    static final String KEY =
            "Up to 255 characters. The same key and content give the document that was stored; other content gives 422.";
    static final String CREATED =
            "The document with its `id` and `warnings`; its route is in `Location`, its version in `ETag`.";
    static final String FOUND = "The document, which can be sent back as it is; its version is in `ETag`.";
    static final String CHANGED = "It has changed since `If-Match`.";

    private final Catalog catalog;
    private final DocumentType<T> kind;

    CatalogController(Catalog catalog, DocumentType<T> kind) {
        this.catalog = catalog;
        this.kind = kind;
    }

    @GetMapping
    @Operation(summary = "List those stored, newest first")
    Page<CatalogSummary> list(
            @Parameter(description = Paging.LIMIT) @RequestParam(defaultValue = Paging.DEFAULT_LIMIT) int limit,
            @Parameter(description = Paging.CURSOR) @RequestParam(required = false) @Nullable String cursor) {
        return catalog.list(kind, Paging.of(limit, cursor));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Remove one")
    @ApiResponse(responseCode = "204", description = "It is removed.")
    @ApiResponse(responseCode = "412", description = CHANGED)
    void delete(
            @Parameter(description = ID) @PathVariable String id,
            @Parameter(description = IF_MATCH) @RequestHeader(name = HttpHeaders.IF_MATCH, required = false) @Nullable
                    String ifMatch) {
        catalog.delete(kind, id, ifMatch);
    }

    ResponseEntity<Spool> create(String route, @Nullable String key, Source<T> source) throws IOException {
        Stored stored = catalog.create(kind, source, key);
        return stored.answer(ResponseEntity.created(URI.create(route + "/" + stored.id())));
    }

    ResponseEntity<Spool> replace(String id, @Nullable String ifMatch, Source<T> source) throws IOException {
        return catalog.replace(kind, id, ifMatch, source).answer(ResponseEntity.ok());
    }
}
