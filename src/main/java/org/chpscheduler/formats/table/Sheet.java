package org.chpscheduler.formats.table;

import java.util.List;
import java.util.function.Supplier;
import one.util.streamex.StreamEx;

/**
 * The cells of a file, whatever its format: the rows {@code above} its headings, and the {@code body} below them, which is
 * read anew each time. A file without headings has empty ones. Where the sheet is {@code oneSeries}, its last column
 * holds the only values.
 */
public record Sheet(List<Row> above, Row header, Supplier<StreamEx<Row>> body, char separator, boolean oneSeries) {}
