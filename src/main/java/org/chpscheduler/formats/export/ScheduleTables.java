package org.chpscheduler.formats.export;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.schema.Doubles;
import org.chpscheduler.permit.Permit;
import org.chpscheduler.permit.Spool;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;

/**
 * A stored schedule as tables. It goes by the shape of the JSON and not by its names, so that a new list or series needs
 * no code here. A series becomes a column headed like {@code powerMw.engine} or {@code heldMw.fcr.battery}.
 */
public final class ScheduleTables {
    private static final String STARTS = "periodStarts";

    /** The one series that has a value more than there are periods. */
    private static final String LEVEL = "levelMwh";

    private final List<String> starts = new ArrayList<>();
    private final Map<String, Map<String, List<Column>>> sections = new LinkedHashMap<>();
    private final Map<String, List<JsonNode>> records = new LinkedHashMap<>();
    private final List<List<@Nullable Object>> figures = new ArrayList<>();
    private final Map<JsonNode, JsonNode> distinct = new HashMap<>();
    private int periods;

    /** Its first {@code keys} columns say what a row is about. A cell is a number, text or null. */
    public record Grid(String name, List<String> headings, int keys, int length, Cells cells) {
        /** The headings, and then the rows. */
        public Stream<List<? extends @Nullable Object>> rows() {
            return Stream.concat(Stream.of(headings), IntStream.range(0, length).mapToObj(this::row));
        }

        private List<@Nullable Object> row(int row) {
            List<@Nullable Object> values = new ArrayList<>();
            IntStream.range(0, headings.size()).forEach(column -> values.add(cells.at(row, column)));
            return values;
        }
    }

    public interface Cells {
        @Nullable
        Object at(int row, int column);
    }

    private record Column(Name heading, int length, IntFunction<@Nullable Object> values) {}

    /** A heading in its parts, since a thousand columns may have the long id of one owner. */
    private record Name(List<String> parts) {
        static Name of(String... parts) {
            return new Name(List.of(parts));
        }

        Name then(Name more) {
            return new Name(Stream.concat(parts.stream(), more.parts.stream()).toList());
        }

        String text() {
            return String.join(".", parts);
        }
    }

    /** Holds only the fields that are {@code wanted}, and reads one element of a list at a time. */
    public ScheduleTables(Spool schedule, Predicate<String> wanted) {
        try (JsonParser json = Json.MAPPER.createParser(schedule.in())) {
            json.nextToken();
            while (json.nextToken() == JsonToken.PROPERTY_NAME) {
                String field = json.currentName();
                boolean isList = json.nextToken() == JsonToken.START_ARRAY;
                if (field.equals(STARTS)) {
                    json.<JsonNode>readValueAsTree().forEach(start -> starts.add(start.asString()));
                } else if (!wanted.test(field)) {
                    json.skipChildren();
                } else if (!isList) {
                    addFigure(field, json.readValueAsTree());
                } else {
                    while (json.nextToken() != JsonToken.END_ARRAY) {
                        addElement(field, json.readValueAsTree());
                    }
                }
            }
        }
        periods = Math.max(periods, starts.size());
    }

    private void addElement(String section, JsonNode element) {
        if (element.has("id")) {
            addFields(section, Name.of(), element);
        } else if (element.isObject()) {
            records.computeIfAbsent(section, key -> new ArrayList<>()).add(element);
        } else {
            addFigure(section, element);
        }
    }

    private void addFields(String section, Name owners, JsonNode element) {
        Name ids = owners.then(Name.of(element.path("id").asString()));
        element.forEachEntry((field, value) -> {
            if (!field.equals("id")) {
                add(section, field, ids, value);
            }
        });
    }

    private void add(String section, String field, Name ids, JsonNode value) {
        Permit.check();
        if (value.isObject()) {
            value.forEachEntry((key, inner) -> add(section, field, ids.then(Name.of(key)), inner));
        } else if (!value.isArray()) {
            addFigure(Name.of(field).then(ids).text(), value);
        } else if (value.isEmpty() || value.get(0).isObject()) {
            value.forEach(inner -> addFields(section, ids, inner));
        } else if (field.equals(LEVEL)) {
            IntFunction<@Nullable Object> levels = values(value);
            addColumn(section, LEVEL, new Column(Name.of(LEVEL).then(ids), value.size() - 1, levels));
            addColumn(
                    section,
                    "endLevelMwh",
                    new Column(Name.of("endLevelMwh").then(ids), value.size() - 1, t -> levels.apply(t + 1)));
        } else {
            addColumn(section, field, new Column(Name.of(field).then(ids), value.size(), values(value)));
        }
    }

    private void addColumn(String section, String field, Column column) {
        sections.computeIfAbsent(section, key -> new LinkedHashMap<>())
                .computeIfAbsent(field, key -> new ArrayList<>())
                .add(column);
        periods = Math.max(periods, column.length);
    }

    private void addFigure(String name, JsonNode value) {
        if (value.isObject()) {
            value.forEachEntry((key, inner) -> addFigure(name + "." + key, inner));
        } else {
            figures.add(Arrays.asList(name, cell(value)));
        }
    }

    /** Numbers are held unboxed, in a fifth of the memory, and each text once. */
    private IntFunction<@Nullable Object> values(JsonNode list) {
        if (list.valueStream().allMatch(value -> value.isNumber() || value.isBoolean())) {
            return Doubles.of(list.size(), t -> number(list.get(t)))::get;
        }
        return list.valueStream()
                .map(value -> distinct.computeIfAbsent(value, same -> same))
                .map(ScheduleTables::cell)
                .toList()::get;
    }

    private static double number(JsonNode value) {
        return value.isBoolean() ? (value.booleanValue() ? 1 : 0) : value.doubleValue();
    }

    private static @Nullable Object cell(JsonNode value) {
        if (value.isNumber() || value.isBoolean()) {
            return number(value);
        }
        return value.isNull() || value.isMissingNode() ? null : value.isString() ? value.asString() : value.toString();
    }

    /** Lets one field's series of a list stand among those of another. */
    public ScheduleTables lend(String list, String field, String to) {
        sections.getOrDefault(list, Map.of())
                .getOrDefault(field, List.of())
                .forEach(column -> addColumn(to, field, column));
        return this;
    }

    /** The lists side by side, with a row for each period. Where there are several, each heading begins with its list. */
    public Grid byPeriod(List<String> lists) {
        List<Column> columns = lists.stream()
                .flatMap(list -> columns(list, true)
                        .map(column -> lists.size() == 1
                                ? column
                                : new Column(Name.of(list).then(column.heading), column.length, column.values)))
                .toList();
        return grid(
                lists.get(0),
                List.of(
                        new Column(Name.of("period"), periods, t -> t),
                        new Column(Name.of("time"), starts.size(), starts::get)),
                columns);
    }

    /** The single figures, then each list that is not empty. Series with a value for each span have a table of their own. */
    public List<Grid> all() {
        List<Grid> grids = new ArrayList<>();
        grids.add(new Grid(
                "summary",
                List.of("figure", "value"),
                1,
                figures.size(),
                (row, column) -> figures.get(row).get(column)));
        for (String section : sections.keySet()) {
            List<Column> bySpan = columns(section, false).toList();
            if (columns(section, true).findAny().isPresent()) {
                grids.add(byPeriod(List.of(section)));
            }
            if (!bySpan.isEmpty()) {
                int spans = bySpan.stream().mapToInt(Column::length).max().orElseThrow();
                grids.add(
                        grid(section + " by span", List.of(new Column(Name.of("span"), spans, span -> span)), bySpan));
            }
        }
        records.forEach((name, rows) -> {
            List<String> fields = rows.stream()
                    .flatMap(row -> row.propertyNames().stream())
                    .distinct()
                    .toList();
            grids.add(new Grid(
                    name,
                    fields,
                    0,
                    rows.size(),
                    (row, column) -> cell(rows.get(row).path(fields.get(column)))));
        });
        return grids;
    }

    private Stream<Column> columns(String section, boolean byPeriod) {
        return sections.getOrDefault(section, Map.of()).values().stream()
                .flatMap(List::stream)
                .filter(column -> (column.length == periods) == byPeriod);
    }

    private static Grid grid(String name, List<Column> keys, List<Column> series) {
        List<Column> columns = Stream.concat(keys.stream(), series.stream()).toList();
        List<String> headings = new AbstractList<>() {
            @Override
            public String get(int column) {
                return columns.get(column).heading.text();
            }

            @Override
            public int size() {
                return columns.size();
            }
        };
        return new Grid(
                name,
                headings,
                keys.size(),
                keys.get(0).length,
                (row, column) -> row < columns.get(column).length
                        ? columns.get(column).values.apply(row)
                        : null);
    }
}
