package org.chpscheduler.formats.csv;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.Scalars;
import org.chpscheduler.model.Range;
import org.chpscheduler.model.check.Faults;
import org.jspecify.annotations.Nullable;

/** Reads the cells of the chosen rows and columns. */
final class Values {
    /** Units that are a power of ten off those of a profile. */
    static final Pattern OTHER_POWER = Pattern.compile("(?i)(?<![a-z])[kg]wh?(?![a-z])");

    private static final Set<String> ON =
            Set.of("true", "1", "1.0", "on", "yes", "wahr", "sand", "sant", "sann", "waar", "vrai", "tosi");
    private static final Set<String> OFF =
            Set.of("false", "0", "0.0", "off", "no", "falsch", "falsk", "falskt", "usann", "onwaar", "faux", "epätosi");
    private static final Set<String> FREE = Set.of("", "null", "free");

    private final Table table;
    private final List<Row> rows;
    private final Faults faults;
    private final Notes notes;

    /** Null where nothing tells, so that a number which reads both ways is a fault. */
    private final CsvQuery.@Nullable Decimal decimal;

    /** Each row holds a cell for each of the table's targets. */
    Values(Table table, TimeLayout layout, List<Row> rows, CsvQuery query, Faults faults, Notes notes) {
        this.table = table;
        this.rows = rows;
        this.faults = faults;
        this.notes = notes;
        decimal = query.decimal() == null ? findDecimal(layout) : query.decimal();
    }

    /** The cells in use decide; where one reads both ways, their whole columns, then the other columns, then the separator. */
    private CsvQuery.@Nullable Decimal findDecimal(TimeLayout layout) {
        Numbers chosen = new Numbers();
        rows.forEach(row -> row.cells().forEach(chosen::count));
        if (!chosen.hasOpen()) {
            return chosen.leaning();
        }
        Numbers columns = new Numbers();
        Numbers others = new Numbers();
        table.rows().forEach(row -> {
            for (int i = 0; i < row.cells().size(); i++) {
                if (table.uses(i)) {
                    columns.count(row.cell(i));
                } else if (columns.isSilent() && !layout.has(i)) {
                    others.count(row.cell(i));
                }
            }
        });
        if (!columns.isSilent() || !others.isSilent()) {
            return columns.isSilent()
                    ? others.verdict()
                    : columns.verdict() == null ? chosen.verdict() : columns.verdict();
        } else if (table.sheet().separator() == ','
                && rows.stream().flatMap(row -> row.cells().stream()).noneMatch(cell -> cell.contains(","))) {
            notes.add(
                    "As commas separate the cells, the point in a number like 1.234 is taken as the decimal mark; decimal=COMMA says otherwise");
            return CsvQuery.Decimal.POINT;
        }
        return null;
    }

    /** The values of one target, with stand-ins where there are faults. */
    List<@Nullable Object> read(int target) {
        Table.Target source = table.targets().get(target);
        Range range = source.series().range();
        List<@Nullable Object> values = new ArrayList<>();
        for (Row row : rows) {
            String cell = row.cell(target);
            try {
                values.add(
                        source.series().kind() != null && source.series().kind().flags()
                                ? state(cell)
                                : number(cell, range));
            } catch (BadValue e) {
                faults.addUnreadable(table.sheet().place(row, source.column()), e.detail());
                values.add(Double.NaN);
            }
        }
        return Collections.unmodifiableList(values);
    }

    private static @Nullable Boolean state(String cell) {
        String word = CellText.value(cell);
        if (!ON.contains(word) && !OFF.contains(word) && !FREE.contains(word)) {
            throw new BadValue(Excerpt.of(cell) + " must be true, false, 1 or 0, or empty to leave the unit free");
        }
        return FREE.contains(word) ? null : ON.contains(word);
    }

    private Double number(String cell, @Nullable Range range) {
        if (cell.isEmpty()) {
            throw new BadValue("is empty; fill in the value, or 0 if that is meant");
        } else if (!Numbers.isNumber(cell)) {
            throw new BadValue(Excerpt.of(cell) + " is not a number; write the value alone, like -1234.5");
        } else if (decimal == null && Numbers.readsBothWays(cell)) {
            throw new BadValue(
                    Excerpt.of(cell)
                            + " may have a decimal mark or a thousands separator, and the file does not tell which; give decimal=POINT or decimal=COMMA");
        }
        Double value = Numbers.read(cell, requireNonNullElse(decimal, CsvQuery.Decimal.POINT));
        if (value == null && decimal == null) {
            return Double.NaN; // the cell that reads both ways is the fault
        } else if (value == null) {
            throw new BadValue(Excerpt.of(cell) + " does not have the file's decimal "
                    + String.valueOf(decimal).toLowerCase(Locale.ROOT) + "; write all numbers one way");
        }
        String fault = Scalars.rangeFault(value, range);
        if (fault != null) {
            throw new BadValue(Excerpt.of(cell) + " " + fault);
        }
        return value;
    }
}
