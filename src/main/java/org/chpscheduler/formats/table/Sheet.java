package org.chpscheduler.formats.table;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The cells of a file, whatever its format: the rows {@code above} its headings, and the {@code body} below them, which is
 * read anew each time. A file without headings has empty ones. Where the sheet is {@code oneSeries}, its last column
 * holds the only values. {@code beside} has the rows of a workbook's sheets of notes, by their names.
 */
public record Sheet(
        List<Row> above,
        Row header,
        Supplier<Stream<Row>> body,
        char separator,
        boolean oneSeries,
        Map<String, List<Row>> beside) {
    public Sheet(List<Row> above, Row header, Supplier<Stream<Row>> body, char separator, boolean oneSeries) {
        this(above, header, body, separator, oneSeries, Map.of());
    }

    Sheet with(UnaryOperator<Stream<Row>> change) {
        return new Sheet(above, header, () -> change.apply(body.get()), separator, oneSeries, beside);
    }

    Sheet with(Map<String, List<Row>> notes) {
        return new Sheet(above, header, body, separator, oneSeries, notes);
    }
}
