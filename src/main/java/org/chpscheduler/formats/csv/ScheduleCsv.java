package org.chpscheduler.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.check.Wording;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;

/**
 * Writes one list of a schedule with a row for each period and a column for each series, such as {@code powerMw.engine}.
 * No cell begins with an id, so that a spreadsheet takes none for a formula, a number or a date.
 */
public final class ScheduleCsv {
    /** Where a spreadsheet that splits at another separator would find the start of a formula. */
    private static final Pattern FORMULA_START = Pattern.compile("([,;\t\r\n][ \"]*+)(?=[=+@-])");

    private static final String LEVEL = "levelMwh";

    private final Map<String, List<Column>> bySeries = new LinkedHashMap<>();
    private final List<String> starts = new ArrayList<>();
    private int periods;

    /** What separates cells. Where it is the semicolon, spreadsheets expect decimal commas. */
    public enum Separator {
        COMMA,
        SEMICOLON
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared, and boxed values would take five times the memory
    private record Column(String heading, double[] values) {}

    /** Reads the named list out of a stored schedule. */
    public ScheduleCsv(String schedule, String list) {
        try (JsonParser json = Json.MAPPER.createParser(schedule)) {
            json.nextToken();
            while (json.nextToken() == JsonToken.PROPERTY_NAME) {
                String field = json.currentName();
                boolean isList = json.nextToken() == JsonToken.START_ARRAY;
                while (isList
                        && (field.equals(list) || field.equals("periodStarts"))
                        && json.nextToken() != JsonToken.END_ARRAY) {
                    if (field.equals(list)) {
                        addElement(json.readValueAsTree());
                    } else {
                        starts.add(json.getString());
                    }
                }
                json.skipChildren();
            }
        }
    }

    private void addElement(JsonNode element) {
        String id = element.path("id").asString();
        element.forEachEntry((series, node) -> {
            if (node.isObject()) {
                node.forEachEntry((key, values) -> add(series, id + "." + key, numbers(values)));
            } else if (series.equals(LEVEL)) {
                double[] levels = numbers(node);
                add(LEVEL, id, Arrays.copyOf(levels, levels.length - 1));
                add("endLevelMwh", id, Arrays.copyOfRange(levels, 1, levels.length));
            } else if (node.isArray()) {
                add(series, id, numbers(node));
            }
        });
    }

    private static double[] numbers(JsonNode values) {
        return values.valueStream()
                .mapToDouble(value -> value.isBoolean() ? (value.booleanValue() ? 1 : 0) : value.doubleValue())
                .toArray();
    }

    private void add(String series, String id, double[] values) {
        String heading = series + "." + FORMULA_START.matcher(id).replaceAll("$1'");
        bySeries.computeIfAbsent(series, key -> new ArrayList<>()).add(new Column(heading, values));
        periods = values.length;
    }

    /** In UTF-8 with the mark that Excel needs to see it. */
    public byte[] write(Separator separator) throws IOException {
        boolean semicolon = separator == Separator.SEMICOLON;
        List<Column> columns = bySeries.values().stream().flatMap(List::stream).toList();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Writer text = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
                CSVPrinter csv = CSVFormat.RFC4180
                        .builder()
                        .setDelimiter(semicolon ? ';' : ',')
                        .get()
                        .print(text.append('\uFEFF'))) {
            csv.printRecord(
                    Stream.concat(Stream.of("period", "time"), columns.stream().map(Column::heading)));
            for (int t = 0; t < Math.max(periods, starts.size()); t++) {
                csv.print(t);
                csv.print(starts.isEmpty() ? "" : starts.get(t));
                for (Column column : columns) {
                    String number = Wording.number(column.values[t]);
                    csv.print(semicolon ? number.replace('.', ',') : number);
                }
                csv.println();
            }
        }
        return bytes.toByteArray();
    }
}
