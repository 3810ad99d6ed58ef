package org.chpscheduler.platform.web;

import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.annotations.OpenAPIDefinition;
import io.swagger.v3.oas.annotations.enums.SecuritySchemeType;
import io.swagger.v3.oas.annotations.info.Info;
import io.swagger.v3.oas.annotations.info.License;
import io.swagger.v3.oas.annotations.security.SecurityScheme;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;

/** The parts of the OpenAPI spec that all routes share. */
@Configuration(proxyBeanMethods = false)
@OpenAPIDefinition(
        info =
                @Info(
                        title = "chp-scheduler",
                        version = "v1",
                        license = @License(name = "Apache-2.0", identifier = "Apache-2.0"),
                        description = """
                Day-ahead schedules for combined heat and power systems.

                To begin, execute **POST /schedules** with its example, give the job's `id` to **GET /jobs/{id}** \
                with `waitSeconds` 60, then to **GET /schedules/{id}**.

                Power and heat are MW averaged over a period, energy is MWh, efficiencies are fractions, and money \
                is in the system's `currency`. Periods count from 0; dt is the step in hours. An absent limit is no \
                limit. An unknown or repeated field is a fault."""))
@SecurityScheme(
        name = SpecConfiguration.KEY,
        type = SecuritySchemeType.HTTP,
        scheme = "bearer",
        description =
                "One of the keys in CHP_API_KEYS, or for GET also in CHP_READ_ONLY_KEYS. Not needed where none is set.")
class SpecConfiguration {
    static final String KEY = "apiKey";

    /** In the order in which a newcomer needs them. */
    private static final List<String> TAGS = List.of(
            "Schedules",
            "Jobs",
            "Systems",
            "Profiles",
            "Forecasts",
            "Studies",
            "Audits",
            "Imports",
            "Examples",
            "Access");

    /** Generated clients name their methods after these, so an inherited route takes its controller's subject. */
    @Bean
    OperationCustomizer stableOperationIds() {
        return (operation, handler) -> {
            boolean inherited = !handler.getMethod().getDeclaringClass().equals(handler.getBeanType());
            String subject = handler.getBeanType().getSimpleName().replace("Controller", "");
            String verb = handler.getMethod().getName();
            return inherited ? operation.operationId(verb + subject + (verb.equals("list") ? "s" : "")) : operation;
        };
    }

    @Bean
    OpenApiCustomizer sharedParts(RecordSchemas schemas) {
        return spec -> {
            spec.setSecurity(List.of(new SecurityRequirement().addList(KEY), new SecurityRequirement()));
            ModelConverters.getInstance(true)
                    .readAll(new AnnotatedType(ApiProblem.class))
                    .forEach(spec.getComponents()::addSchemas);
            schemas.describeAll(spec);
            spec.setTags(spec.getTags().stream()
                    .sorted(Comparator.comparing(tag -> TAGS.indexOf(tag.getName())))
                    .toList());
            Map<String, PathItem> sorted = new TreeMap<>(spec.getPaths());
            spec.getPaths().clear();
            spec.getPaths().putAll(sorted);
            spec.getPaths()
                    .forEach((path, item) -> item.readOperations().forEach(operation -> addErrors(path, operation)));
        };
    }

    private static void addErrors(String path, Operation operation) {
        ApiResponses answers = operation.getResponses();
        BiConsumer<String, String> add =
                (status, when) -> answers.putIfAbsent(status, new ApiResponse().description(when));
        if (operation.getRequestBody() != null) {
            add.accept("400", "The body cannot be parsed.");
            add.accept("413", "The body is above 32 MB.");
            add.accept("422", "The input is wrong. `errors` lists every fault, and nothing is stored.");
        }
        if (path.contains("{")) {
            add.accept("404", "There is no such thing.");
        }
        add.accept(
                "default",
                "401 without a valid key; 403 for a read-only key; 503 with `Retry-After` while the database is away or full; 400 or 422 for a bad parameter.");
        Content problem = new Content()
                .addMediaType(
                        MediaType.APPLICATION_PROBLEM_JSON_VALUE,
                        new io.swagger.v3.oas.models.media.MediaType()
                                .schema(new Schema<>().$ref(ApiProblem.class.getSimpleName())));
        answers.forEach((status, answer) -> {
            if (!status.startsWith("2")) {
                answer.setContent(problem);
            }
        });
    }
}
