package org.chpscheduler.example;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.MediaType;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Json;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.stereotype.Component;

/** Gives each body that is a request, or a part of one, examples that run on "Execute". */
@Component
class SpecExamples implements OpenApiCustomizer {
    /** Where in a request each kind of body lies. */
    private static final Map<String, String> PARTS =
            Map.of("ScheduleRequest", "", "ChpSystem", "/system", "Profile", "/profile");

    @Override
    public void customise(OpenAPI spec) {
        spec.getPaths().values().stream()
                .flatMap(path -> path.readOperations().stream())
                .filter(operation -> operation.getRequestBody() != null)
                .flatMap(operation -> operation.getRequestBody().getContent().values().stream())
                .forEach(SpecExamples::addTo);
    }

    private static void addTo(MediaType body) {
        String schema = body.getSchema() == null ? null : body.getSchema().get$ref();
        String part = schema == null ? null : PARTS.get(StringUtils.substringAfterLast(schema, "/"));
        if (part == null) {
            return;
        }
        for (Example example : List.of(Example.PAPER_BASE, Example.SMALL_PLANT)) {
            Object value = Json.MAPPER.treeToValue(example.request().at(part), Object.class);
            body.addExamples(
                    example.label(),
                    new io.swagger.v3.oas.models.examples.Example()
                            .summary(example.label())
                            .description(example.description())
                            .value(value));
        }
    }
}
