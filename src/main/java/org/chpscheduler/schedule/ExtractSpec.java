package org.chpscheduler.schedule;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.PathParameter;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.export.CsvTable;
import org.chpscheduler.model.result.Schedule;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Adds a route to the spec for each extract, before the parts that all routes share are added. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
class ExtractSpec implements OpenApiCustomizer {
    @Override
    public void customise(OpenAPI spec) {
        Schema<?> schedule = requireNonNull(spec.getComponents().getSchemas().get(Schedule.class.getSimpleName()));
        for (Extract extract : Extract.values()) {
            Schema<?> document = new ObjectSchema().description("A schedule's " + extract.subject + ".");
            extract.fields().stream()
                    .filter(schedule.getProperties()::containsKey)
                    .forEach(field ->
                            document.addProperty(field, schedule.getProperties().get(field)));
            spec.getComponents().addSchemas(extract.schema, document);
            spec.path(ScheduleController.ROUTE + "/{id}/" + extract.route, new PathItem().get(operation(extract)));
        }
    }

    private static Operation operation(Extract extract) {
        Content forms = new Content()
                .addMediaType("application/json", new MediaType().schema(new Schema<>().$ref(extract.schema)))
                .addMediaType(
                        CsvTable.MEDIA_TYPE,
                        new MediaType()
                                .schema(new StringSchema()
                                        .description("A row for each period, and a column for each series and id.")));
        StringSchema separators = new StringSchema()
                ._enum(Stream.of(CsvTable.Separator.values()).map(Enum::name).toList())
                ._default(CsvTable.Separator.COMMA.name());
        return new Operation()
                .addTagsItem("Schedules")
                .summary("Read a schedule's " + extract.subject)
                .operationId(Stream.of(extract.route.split("-", -1))
                        .map(StringUtils::capitalize)
                        .collect(Collectors.joining("", "get", "")))
                .addParametersItem(new PathParameter()
                        .name("id")
                        .description(ScheduleController.ID)
                        .schema(new StringSchema()))
                .addParametersItem(new QueryParameter()
                        .name("separator")
                        .description(JsonOrCsv.SEPARATOR)
                        .schema(separators))
                .responses(new ApiResponses()
                        .addApiResponse(
                                "200",
                                new ApiResponse()
                                        .description("The " + String.join(" and the ", extract.lists) + ".")
                                        .content(forms))
                        .addApiResponse("409", new ApiResponse().description(ScheduleController.NONE)));
    }
}
