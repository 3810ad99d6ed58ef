package org.chpscheduler.imports;

import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.examples.Example;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.parameters.RequestBody;
import java.util.Arrays;
import java.util.List;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamp;
import org.chpscheduler.formats.table.FileQuery;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.method.HandlerMethod;

/** Adds the bodies and the query of files to the spec of the routes that take them. */
@Component
class UploadSpec implements OperationCustomizer {
    private static final String SAMPLE = """
            time,electricLoadMw,heatLoadMw.town
            2026-01-15T00:00:00+01:00,12,10
            2026-01-15T01:00:00+01:00,18.5,35
            """;

    @Override
    public Operation customize(Operation operation, HandlerMethod handler) {
        RequestMapping mapping = handler.getMethodAnnotation(RequestMapping.class);
        if (mapping == null || !List.of(mapping.consumes()).contains(Uploads.CSV)) {
            return operation;
        }
        if (operation.getRequestBody() == null) {
            operation.requestBody(new RequestBody().required(true).content(new Content()));
        }
        operation
                .getRequestBody()
                .getContent()
                .addMediaType(
                        Uploads.CSV,
                        file("A column of times, and columns named like `electricLoadMw` or `heatLoadMw.ZONE`.")
                                .addExamples("two-hours", new Example().value(SAMPLE)))
                .addMediaType(Uploads.XLSX, file("A workbook, whose sheet is read like CSV."))
                .addMediaType(Uploads.XML, file("An ENTSO-E price document (A44)."))
                .addMediaType(Uploads.BYTES, file("Any of these files; its first bytes tell which."));
        add(
                operation,
                "map",
                texts(),
                "`SERIES:COLUMN`, split at the first colon, or at the last before a number. Takes just these columns, by heading, or by number as in `#3`.");
        add(
                operation,
                "series",
                new StringSchema(),
                "The series that the values are, where the file has one day a row or is XML.");
        add(
                operation,
                "unit",
                texts(),
                "`SERIES:UNIT`, such as `heatLoadMw.north:kWh`. States a unit, such as `0.1 °C`, a currency or a factor, in place of the file's.");
        add(
                operation,
                "sheet",
                new StringSchema(),
                "The sheet of a workbook. Default: the only one that has a time column.");
        add(
                operation,
                "timeZone",
                new StringSchema(),
                "The zone of times for which the file states none, and of `date`, such as Europe/Berlin.");
        add(operation, "date", new StringSchema().format("date"), "The one local day to take out of a longer file.");
        add(operation, "name", new StringSchema(), "The profile's name.");
        add(
                operation,
                "where",
                texts(),
                "`COLUMN:VALUE`. Takes just the rows with this value, such as one price area. A value may end in `*`.");
        add(
                operation,
                "dateOrder",
                choice(Stamp.DateOrder.values()),
                "Whether 03/04/2026 has the day or the month first. Default: as the file shows.");
        add(operation, "decimal", choice(Numbers.Decimal.values()), "The decimal mark. Default: as the file shows.");
        add(operation, "timeColumn", new StringSchema(), "The column of times, by its heading or as `#1`.");
        add(
                operation,
                "timeIs",
                choice(FileQuery.TimeIs.values()),
                "Which end of its period a row's time is. Default: as the file shows.");
        add(
                operation,
                "stepMinutes",
                new IntegerSchema(),
                "The length of a period, where rows are numbered or there is only one.");
        if (!handler.hasMethodAnnotation(PatchMapping.class)) {
            operation.addParametersItem(
                    new QueryParameter()
                            .name("gaps")
                            .schema(new StringSchema()._enum(List.of("keep")))
                            .description(
                                    "Keeps what is missing as gaps: a file's empty cells and missing rows, and `null` in any series of JSON."));
        }
        add(
                operation,
                "separator",
                choice(FileQuery.Separator.values()),
                "What divides the cells of a text. Default: as the file shows.");
        add(operation, "headerRow", new IntegerSchema(), "The row of the headings, up to 200; 0 where there are none.");
        add(operation, "dateColumn", new StringSchema(), "The column of the date, where the time has none.");
        add(operation, "endColumn", new StringSchema(), "The column of each period's end.");
        add(
                operation,
                "fileTimeZone",
                new StringSchema(),
                "The zone of the file's times, in place of `timeZone` and of what its headings and remarks say.");
        return operation;
    }

    private static MediaType file(String meaning) {
        return new MediaType().schema(new StringSchema().format("binary").description(meaning));
    }

    private static void add(Operation operation, String name, Schema<?> schema, String meaning) {
        operation.addParametersItem(
                new QueryParameter().name(name).schema(schema).description("For a file. " + meaning));
    }

    private static Schema<?> texts() {
        return new ArraySchema().items(new StringSchema());
    }

    private static Schema<?> choice(Enum<?>[] choices) {
        return new StringSchema()._enum(Arrays.stream(choices).map(Enum::name).toList());
    }
}
