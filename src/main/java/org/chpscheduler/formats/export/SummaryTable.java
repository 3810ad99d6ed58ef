package org.chpscheduler.formats.export;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.model.result.Actuals;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Summary;
import org.chpscheduler.model.schema.Records;
import org.jspecify.annotations.Nullable;

/**
 * A summary as a table with a row for each span. Its columns follow from the records' fields, and are headed like
 * {@code totalCost}, {@code costs.fuel} or {@code heatMwh.boiler}.
 */
public final class SummaryTable {
    private SummaryTable() {}

    /** The headings, and then the rows. */
    public static Stream<List<@Nullable Object>> rows(Summary summary) {
        return Stream.concat(
                Stream.of(headings(summary)),
                summary.spans().stream().map(span -> new ArrayList<>(cells(span).values())));
    }

    /** Two rows for each span, which the first column calls planned and actual. */
    public static Stream<List<@Nullable Object>> rows(Actuals actuals) {
        List<Summary.Span> planned = actuals.planned().spans();
        List<Summary.Span> actual = actuals.actual().spans();
        return Stream.concat(
                Stream.of(headed("of", headings(actuals.planned()))),
                IntStream.range(0, 2 * planned.size())
                        .mapToObj(row -> row % 2 == 0
                                ? headed("planned", cells(planned.get(row / 2)).values())
                                : headed("actual", cells(actual.get(row / 2)).values())));
    }

    private static List<@Nullable Object> headed(String first, Collection<@Nullable Object> rest) {
        List<@Nullable Object> row = new ArrayList<>(rest);
        row.add(0, first);
        return row;
    }

    private static List<@Nullable Object> headings(Summary summary) {
        return new ArrayList<>(cells(summary.spans().get(0)).keySet());
    }

    private static Map<String, @Nullable Object> cells(Summary.Span span) {
        Map<String, @Nullable Object> cells = new LinkedHashMap<>();
        for (RecordComponent field : Records.fields(Summary.Span.class)) {
            Object value = Records.get(span, field);
            if (value instanceof Costs costs) {
                for (Costs.Heading heading : Costs.Heading.values()) {
                    cells.put(field.getName() + "." + heading.field(), costs.under(heading));
                }
            } else if (!(value instanceof List)) {
                cells.put(field.getName(), value);
            }
        }
        for (RecordComponent field : Records.fields(Summary.UnitTotals.class)) {
            if (field.getType().isPrimitive()) {
                span.units().forEach(unit -> cells.put(field.getName() + "." + unit.id(), Records.get(unit, field)));
            }
        }
        return cells;
    }
}
