package org.chpscheduler.study;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.media.Schema;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chpscheduler.example.Example;
import org.chpscheduler.formats.Json;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What the spec says of studies beyond their records. */
@Configuration(proxyBeanMethods = false)
class StudySpec {
    /** As a bean of a method, it runs after the records have been described. */
    @Bean
    OpenApiCustomizer studyParts() {
        return spec -> {
            Schema<?> variant = requireNonNull(spec.getComponents().getSchemas().get("Variant"));
            requireNonNull(variant.getProperties().get("system")).readOnly(null).setAdditionalProperties(true);
            addExamples(spec);
        };
    }

    /** They run on "Execute". */
    private static void addExamples(OpenAPI spec) {
        PathItem route = requireNonNull(spec.getPaths().get(StudyController.ROUTE));
        List<Object> variants = List.of(
                StudyRequest.Variant.of("with-tank", "{}"),
                StudyRequest.Variant.of("without-tank", "{\"storage\": false}"),
                Json.MAPPER.readTree("""
                        {"name": "smaller-tank", "system": {"storages": [{"id": "tank", "capacityMwh": 5}]}}"""));
        route.getPost()
                .getRequestBody()
                .getContent()
                .values()
                .forEach(body -> body.addExamples(
                                "paper",
                                example("The paper's four cases", Map.of("request", Example.PAPER_BASE.request())))
                        .addExamples(
                                "small-plant",
                                example(
                                        "What a small plant's tank is worth",
                                        Map.of("request", Example.SMALL_PLANT.request(), "variants", variants))));
    }

    private static io.swagger.v3.oas.models.examples.Example example(String summary, Map<String, ?> body) {
        return new io.swagger.v3.oas.models.examples.Example()
                .summary(summary)
                .value(Json.MAPPER.readValue(Json.write(new TreeMap<>(body)), Object.class));
    }
}
