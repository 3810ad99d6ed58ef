package org.chpscheduler.study;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.PathItem;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chpscheduler.example.Example;
import org.chpscheduler.formats.Json;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.stereotype.Component;

/** Gives POST /studies examples that run on "Execute". */
@Component
class StudyExamples implements OpenApiCustomizer {
    @Override
    public void customise(OpenAPI spec) {
        PathItem route = requireNonNull(spec.getPaths().get(StudyController.ROUTE));
        List<StudyRequest.Variant> variants = List.of(
                StudyRequest.Variant.of("with-tank", "{}"),
                StudyRequest.Variant.of("without-tank", "{\"storage\": false}"));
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
