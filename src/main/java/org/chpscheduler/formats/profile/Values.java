package org.chpscheduler.formats.profile;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.Scalars;
import org.chpscheduler.formats.cell.BadValue;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.SeriesName;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.formats.time.TimeAxis;
import org.chpscheduler.formats.time.Timeline;
import org.chpscheduler.model.schema.Range;
import org.jspecify.annotations.Nullable;

/** Reads the cells of the chosen rows and columns. */
final class Values {
    private static final Pattern SAYS_MISSING =
            Pattern.compile("(?i)missing|no.?data|fill.?value|invalid|\\bfault|ungültig|fehl|mangl|sakna");
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.,:/-])-?\\d{2,9}(?:\\.\\d+)?(?![\\w:/-]|[.,]\\d)");

    /** So many periods in a row seldom rise by chance. */
    private static final int LONG_RISE = 12;

    private static final MathContext DIGITS = new MathContext(14);

    private static final Set<String> ON =
            Set.of("true", "1", "1.0", "on", "yes", "wahr", "sand", "sant", "sann", "waar", "vrai", "tosi");
    private static final Set<String> OFF =
            Set.of("false", "0", "0.0", "off", "no", "falsch", "falsk", "falskt", "usann", "onwaar", "faux", "epätosi");
    private static final Set<String> FREE = Set.of("", "null", "free");

    private final Table table;
    private final List<Row> rows;
    private final List<Timeline.Period> periods;
    private final Units units;
    private final Notes notes;

    /** The numbers that the file's remarks declare to stand for a missing value. */
    private final Set<Double> markers;

    /** Null where nothing tells, so that a number which reads both ways is a fault. */
    private final Numbers.@Nullable Decimal decimal;

    Values(Table table, TimeAxis axis, Timeline timeline) {
        this.table = table;
        periods = timeline.periods();
        rows = periods.stream().map(Timeline.Period::row).toList();
        units = new Units(table, axis.remarks());
        notes = table.notes();
        decimal = table.query().decimal() == null
                ? findDecimal(axis)
                : table.query().decimal();
        markers = axis.remarks().all().stream()
                .filter(clause -> SAYS_MISSING.matcher(clause.text()).find())
                .flatMap(clause -> NUMBER.matcher(clause.text()).results())
                .map(MatchResult::group)
                .filter(number -> number.startsWith("-") || number.startsWith("99"))
                .map(Double::valueOf)
                .collect(Collectors.toSet());
    }

    /** The cells in use decide; where one reads both ways, their whole columns, then the other columns, then the separator. */
    private Numbers.@Nullable Decimal findDecimal(TimeAxis axis) {
        Numbers chosen = new Numbers();
        rows.forEach(row -> row.cells().forEach(cell -> chosen.count(Measure.without(cell))));
        if (!chosen.hasOpen()) {
            return chosen.leaning();
        }
        Numbers columns = new Numbers();
        Numbers others = new Numbers();
        table.rows().forEach(row -> {
            for (int i = 0; i < row.cells().size(); i++) {
                if (table.uses(i)) {
                    columns.count(Measure.without(row.cell(i)));
                } else if (columns.isSilent() && !axis.holds(i)) {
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
            return Numbers.Decimal.POINT;
        }
        return null;
    }

    /** The values of one target, with stand-ins where there are faults. */
    List<@Nullable Object> read(int target) {
        Table.Target source = table.targets().get(target);
        SeriesName series = source.series();
        Range range = series.range();
        boolean flags = series.flags();
        boolean allowsNull = series.allowsNull();
        Map<Integer, Double> factors = new HashMap<>();
        try {
            periods.forEach(period ->
                    factors.computeIfAbsent(period.minutes(), minutes -> flags ? 1 : units.factor(source, minutes)));
        } catch (BadValue e) {
            table.faults().add(table.place(table.header(), source.column()), e.detail());
        }
        if (table.query().decimal() == null
                && table.sheet().separator() != ','
                && decimal != null
                && rows.stream().allMatch(row -> Numbers.readsBothWays(row.cell(target)))) {
            notes.add(
                    "Numbers that read both ways are taken to have the file's decimal " + CellText.key(decimal.name())
                            + "; decimal says otherwise",
                    table.column(source.column()));
        }
        List<@Nullable Object> values = new ArrayList<>();
        for (Timeline.Period period : periods) {
            Row row = period.row();
            String cell = row.cell(target);
            try {
                if (table.query().keepGaps() && isGap(cell, series)) {
                    if (!row.cells().isEmpty()) {
                        notes.add("Cells without a value leave gaps", series.label());
                    }
                    values.add(null);
                } else if (flags) {
                    values.add(state(cell));
                } else if (allowsNull && (cell.isEmpty() || cell.equalsIgnoreCase("null"))) {
                    notes.add("An empty cell leaves its period as if the series were absent", series.label());
                    values.add(null);
                } else {
                    Measure unit = Measure.after(cell);
                    values.add(converted(
                            cell,
                            series,
                            unit == null
                                    ? factors.getOrDefault(period.minutes(), 1.0)
                                    : units.factor(unit, series, period.minutes()),
                            range));
                }
            } catch (BadValue e) {
                table.faults().addUnreadable(table.place(row, source.column()), e.detail());
                values.add(flags ? null : Double.NaN);
            }
        }
        if (onlyRise(values) && units.isEnergyForPower(source)) {
            notes.add(
                    "Values that never fall may be a meter's running total, but each is taken as its period's own energy",
                    table.column(source.column()));
        }
        return Collections.unmodifiableList(values);
    }

    private boolean isGap(String cell, SeriesName series) {
        Double number = Numbers.read(Measure.without(cell), requireNonNullElse(decimal, Numbers.Decimal.POINT));
        return CellText.isVoid(cell) || (number != null && isMarker(cell, number, series));
    }

    /** The currency of the prices that were read; null where the file names none. */
    @Nullable
    String currency() {
        return units.currency();
    }

    private static boolean onlyRise(List<@Nullable Object> values) {
        return values.size() >= LONG_RISE
                && !Objects.equals(values.get(0), values.get(values.size() - 1))
                && IntStream.range(1, values.size())
                        .allMatch(t -> values.get(t - 1) instanceof Double before
                                && values.get(t) instanceof Double now
                                && before <= now);
    }

    private Double converted(String cell, SeriesName series, double factor, @Nullable Range range) {
        if (cell.contains("€") && !Units.isPrice(series)) {
            throw new BadValue(
                    Excerpt.of(cell) + " is money, and " + series.label() + " is not; choose another column");
        }
        double number = number(Measure.without(cell));
        if (isMarker(cell, number, series)) {
            throw new BadValue(Excerpt.of(cell) + " marks a value that is missing; fill it in, or give gaps=keep");
        } else if (cell.contains("€")) {
            units.priceIn("€", series);
        }
        double value = factor == 1 || !Double.isFinite(number * factor)
                ? number
                : new BigDecimal(number * factor, DIGITS).doubleValue();
        String fault = Double.isNaN(value) ? null : Scalars.rangeFault(value, range);
        if (fault != null) {
            throw new BadValue(Excerpt.of(cell) + " " + fault);
        }
        return value;
    }

    /** A load or a price may well be 9999 or -99.9, but the weather never is. Loggers also write the ends of 16 bits. */
    private boolean isMarker(String cell, double number, SeriesName series) {
        if (!cell.contains("99") && Math.abs(number) < Short.MAX_VALUE && markers.isEmpty()) {
            return false;
        }
        String plain = Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : "";
        boolean suspect = plain.matches("(?:-99|9{4,})(?:\\.9+)?|-32768|32767|65535");
        if (CellText.isMarker(plain)
                || markers.contains(number)
                || (suspect && series.field().equals("conditions"))) {
            return true;
        } else if (suspect || plain.equals("999.9")) {
            notes.add(
                    "Nines and the like, which may mark a missing value, are taken as a number",
                    series.label() + " at " + plain);
        }
        return false;
    }

    static boolean isState(String cell) {
        return ON.contains(CellText.value(cell)) || OFF.contains(CellText.value(cell));
    }

    private static @Nullable Boolean state(String cell) {
        String word = CellText.value(cell);
        if (!ON.contains(word) && !OFF.contains(word) && !FREE.contains(word)) {
            throw new BadValue(Excerpt.of(cell) + " must be true, false, 1 or 0, or empty to leave the unit free");
        }
        return FREE.contains(word) ? null : ON.contains(word);
    }

    private double number(String cell) {
        if (cell.isEmpty()) {
            throw new BadValue("is empty; fill in the value, or 0 if that is meant");
        } else if (cell.startsWith("=")) {
            throw new BadValue(
                    Excerpt.of(cell)
                            + " is not a number, but a formula that nothing has worked out; open the file in a spreadsheet, let it recalculate, and save it");
        } else if (!Numbers.isNumber(cell)) {
            throw new BadValue(Excerpt.of(cell) + " is not a number; write the value alone, like -1234.5");
        } else if (decimal == null && Numbers.readsBothWays(cell)) {
            throw new BadValue(
                    Excerpt.of(cell)
                            + " may have a decimal mark or a thousands separator, and the file does not tell which; give decimal=POINT or decimal=COMMA");
        }
        Double value = Numbers.read(cell, requireNonNullElse(decimal, Numbers.Decimal.POINT));
        if (value == null && decimal == null) {
            return Double.NaN; // the cell that reads both ways is the fault
        } else if (value == null) {
            throw new BadValue(Excerpt.of(cell) + " does not have the file's decimal "
                    + String.valueOf(decimal).toLowerCase(Locale.ROOT) + "; write all numbers one way");
        }
        return value;
    }
}
