package org.chpscheduler.catalog;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.parameters.RequestBody;
import org.chpscheduler.imports.Uploads;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.stereotype.Component;

/**
 * A generated client can send only the first type of body that a route has. So two routes have a single type each:
 * bytes for any file, and text for CSV, since some generators send no bytes correctly.
 */
@Component
class ClientUploadSpec implements OpenApiCustomizer {
    @Override
    public void customise(OpenAPI spec) {
        keepOnly(spec, ProfileController.ANY_FILE, Uploads.BYTES);
        keepOnly(spec, ProfileController.CSV_TEXT, Uploads.CSV).getSchema().setFormat(null);
    }

    private static MediaType keepOnly(OpenAPI spec, String route, String type) {
        RequestBody body = requireNonNull(spec.getPaths().get(ProfileController.ROUTE + route))
                .getPost()
                .getRequestBody();
        MediaType kept = requireNonNull(body.getContent().get(type));
        body.setContent(new Content().addMediaType(type, kept));
        return kept;
    }
}
