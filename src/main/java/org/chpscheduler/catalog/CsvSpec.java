package org.chpscheduler.catalog;

import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.examples.Example;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import java.util.Arrays;
import org.chpscheduler.formats.csv.CsvQuery;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;

/** Adds the CSV body and its query to the spec of the routes that take a profile. */
@Component
class CsvSpec implements OperationCustomizer {
    private static final String SAMPLE = """
            time,electricLoadMw,heatLoadMw.town
            2026-01-15T00:00:00+01:00,12,10
            2026-01-15T01:00:00+01:00,18.5,35
            """;

    @Override
    public Operation customize(Operation operation, HandlerMethod handler) {
        if (!handler.getBeanType().equals(ProfileController.class) || operation.getRequestBody() == null) {
            return operation;
        }
        Schema<?> file = new StringSchema()
                .description("A column of times, and columns named like `electricLoadMw` or `heatLoadMw.ZONE`.");
        operation
                .getRequestBody()
                .getContent()
                .addMediaType(
                        CsvBody.CSV,
                        new MediaType().schema(file).addExamples("two-hours", new Example().value(SAMPLE)));
        add(
                operation,
                "map",
                texts(),
                "`SERIES:COLUMN`, split at the first colon. Takes just these columns, under their own headings.");
        add(
                operation,
                "timeZone",
                new StringSchema(),
                "The zone of times that have no offset, and of `date`, such as Europe/Berlin.");
        add(operation, "date", new StringSchema().format("date"), "The one local day to take out of a longer file.");
        add(operation, "name", new StringSchema(), "The profile's name.");
        add(
                operation,
                "where",
                texts(),
                "`COLUMN:VALUE`. Takes just the rows with this value, such as one price area.");
        add(
                operation,
                "dateOrder",
                choice(CsvQuery.DateOrder.values()),
                "Whether 03/04/2026 has the day or the month first. Default: as the file shows.");
        add(operation, "decimal", choice(CsvQuery.Decimal.values()), "The decimal mark. Default: as the file shows.");
        add(
                operation,
                "timeColumn",
                new StringSchema(),
                "The heading of the column of times, where there are several.");
        add(
                operation,
                "timeIs",
                choice(CsvQuery.TimeIs.values()),
                "Which end of its period a row's time is. Default: as the file shows.");
        add(
                operation,
                "stepMinutes",
                new IntegerSchema(),
                "The length of a period, where rows are numbered or there is only one.");
        return operation;
    }

    private static void add(Operation operation, String name, Schema<?> schema, String meaning) {
        operation.addParametersItem(
                new QueryParameter().name(name).schema(schema).description("For CSV. " + meaning));
    }

    private static Schema<?> texts() {
        return new ArraySchema().items(new StringSchema());
    }

    private static Schema<?> choice(Enum<?>[] choices) {
        return new StringSchema()._enum(Arrays.stream(choices).map(Enum::name).toList());
    }
}
