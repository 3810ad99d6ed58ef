package org.chpscheduler.formats.layout;

import static java.util.Objects.requireNonNullElse;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** Finds which of the point and the comma stands before a file's fractions. */
public final class DecimalMark {
    private DecimalMark() {}

    /**
     * The {@code cells} in use decide; where one reads both ways, their whole columns, then the other columns, then the
     * separator. Null where nothing tells.
     */
    public static Numbers.@Nullable Decimal of(TimeColumns times, Supplier<Stream<String>> cells) {
        Table table = times.table();
        Numbers chosen = new Numbers();
        cells.get().forEach(cell -> chosen.count(Measure.without(cell)));
        if (table.query().decimal() != null || !chosen.hasOpen()) {
            return requireNonNullElse(table.query().decimal(), chosen.leaning());
        }
        Numbers columns = new Numbers();
        Numbers others = new Numbers();
        table.rows().forEach(row -> {
            for (int i = 0; i < row.cells().size(); i++) {
                if (table.used().contains(i)) {
                    columns.count(Measure.without(row.cell(i)));
                } else if (columns.isSilent() && !times.all().contains(i)) {
                    others.count(row.cell(i));
                }
            }
        });
        if (!columns.isSilent()) {
            return columns.verdict() == null ? chosen.verdict() : columns.verdict();
        } else if (others.isSilent()
                && table.sheet().separator() == ','
                && cells.get().noneMatch(cell -> cell.contains(","))) {
            table.warn(
                    "As commas separate the cells, the point in a number like 1.234 is taken as the decimal mark; decimal=COMMA says otherwise");
            return Numbers.Decimal.POINT;
        }
        return others.verdict();
    }
}
