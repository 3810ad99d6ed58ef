package org.chpscheduler.example;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.MediaType;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Json;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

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
        if (schema != null && schema.endsWith("/AuditRequest")) {
            addAudit(body);
        }
        if (part == null) {
            return;
        }
        for (Example example : List.of(Example.PAPER_BASE, Example.SMALL_PLANT)) {
            add(body, example.label(), example.description(), example.request().at(part));
        }
    }

    private static void addAudit(MediaType body) {
        ObjectNode audit = Json.MAPPER.createObjectNode().set("request", Example.SMALL_PLANT.request());
        audit.set("schedule", Json.MAPPER.readTree("""
        {"units": [{"id": "generator", "powerMw": [5, 20, 30, 20]}, {"id": "boiler", "heatMw": [10, 10, 40, 20]}]}"""));
        add(body, "small-plant-without-chp", "The small plant, run without its engine and its tank.", audit);
    }

    private static void add(MediaType body, String name, String description, JsonNode value) {
        body.addExamples(
                name,
                new io.swagger.v3.oas.models.examples.Example()
                        .summary(name)
                        .description(description)
                        .value(Json.MAPPER.treeToValue(value, Object.class)));
    }
}
