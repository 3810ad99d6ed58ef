package org.chpscheduler.formats.profile;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import one.util.streamex.StreamEx;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Scalars;
import org.chpscheduler.formats.cell.BadValue;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Measure.Dimension;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Words;
import org.chpscheduler.formats.layout.DecimalMark;
import org.chpscheduler.formats.layout.Layout;
import org.chpscheduler.formats.layout.Remarks;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.SeriesName;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.formats.time.Timeline;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** Reads the cells of the chosen rows and columns. */
final class Values {
    private static final Pattern MARKER =
            Pattern.compile("(?<![\\w.,:/-])(?:-\\d{2,9}|99\\d{0,7})(?:\\.\\d+)?(?![\\w:/-]|[.,]\\d)");

    /** So many periods in a row seldom rise by chance. */
    private static final int LONG_RISE = 12;

    private static final MathContext DIGITS = new MathContext(14);

    private final Table table;
    private final List<Timeline.Period> periods;

    /** The numbers that the file's remarks declare to stand for a missing value. */
    private final Set<Double> markers = new HashSet<>();

    /** Null where nothing tells, so that a number which reads both ways is a fault. */
    private final Numbers.@Nullable Decimal decimal;

    Values(Layout layout, List<Timeline.Period> periods) {
        this.periods = periods;
        table = layout.table();
        decimal =
                DecimalMark.of(layout.times(), () -> periods.stream().flatMap(period -> period.row().cells().stream()));
        Remarks remarks = layout.remarks();
        remarks.all().filter(clause -> clause.has(Words.MISSING)).forEach(clause -> {
            for (Matcher number = MARKER.matcher(clause.text()); number.find(); remarks.settle(clause)) {
                markers.add(Double.valueOf(number.group()));
            }
        });
    }

    /** The values of the target at this place in the table's list, with stand-ins where there are faults. */
    List<@Nullable Object> read(int index, Conversion conversion) {
        SeriesName series = conversion.series;
        int column = conversion.column;
        boolean flags = series.kind().flags();
        StreamEx<Integer> lengths =
                StreamEx.of(periods).map(Timeline.Period::minutes).distinct();
        Map<Integer, Double> factors = lengths.toMap(minutes -> conversion.factor(conversion.unit, minutes));
        boolean guessed = table.query().decimal == null && table.sheet().separator() != ',';
        if (decimal != null
                && guessed
                && periods.stream()
                        .allMatch(one -> Numbers.readsBothWays(one.row().cell(index)))) {
            String guess =
                    "Numbers that read both ways are taken to have the file's decimal " + CellText.key(decimal.name());
            table.warn(guess + "; decimal says otherwise", table.column(column));
        }
        List<@Nullable Object> values = new ArrayList<>();
        for (Timeline.Period period : periods) {
            Permit.check();
            Row row = period.row();
            String cell = row.cell(index);
            try {
                Measure unit = flags ? null : Measure.after(cell);
                double factor = unit == null
                        ? factors.getOrDefault(period.minutes(), 1.0)
                        : conversion.factor(unit, period.minutes());
                values.add(row.cells().isEmpty() ? null : flags ? state(cell) : converted(cell, conversion, factor));
            } catch (BadValue e) {
                table.faults().addUnreadable(table.place(row, column), e.detail());
                values.add(flags ? null : Double.NaN);
            }
        }
        boolean energy = conversion.unit != null && conversion.unit.dimension() == Dimension.ENERGY;
        if (energy && series.dimension() == Dimension.POWER && onlyRise(values)) {
            String doubt = "Values that never fall may be a meter's running total";
            table.warn(doubt + ", but each is taken as its period's own energy", table.column(column));
        }
        return Collections.unmodifiableList(values);
    }

    private static boolean onlyRise(List<?> all) {
        List<Double> values = StreamEx.of(all).select(Double.class).toList();
        return values.size() >= LONG_RISE
                && !values.get(0).equals(values.get(values.size() - 1))
                && !StreamEx.of(values).pairMap((value, next) -> value <= next).has(false);
    }

    private @Nullable Double converted(String cell, Conversion conversion, double factor) {
        SeriesName series = conversion.series;
        boolean gaps = table.query().keepGaps;
        if (!gaps
                && (cell.isEmpty() || cell.equalsIgnoreCase("null"))
                && series.kind().allowsNull()) {
            table.warn("An empty cell leaves its period as if the series were absent", series.label());
            return null;
        }
        String bare = Measure.without(cell);
        if (bare.length() < cell.length() && Measure.after(cell) == null) {
            if (!series.isPrice()) {
                throw new BadValue(
                        Excerpt.of(cell) + " is money, and " + series.label() + " is not; choose another column");
            }
            Measure.currencies(cell).forEach(conversion::priceIn);
        }
        Double number = gaps && CellText.isVoid(cell) ? null : number(bare);
        if (number == null || isMarker(cell, number, series)) {
            if (!gaps) {
                throw new BadValue(Excerpt.of(cell) + " marks a value that is missing; fill it in, or give gaps=keep");
            }
            table.warn("Cells without a value leave gaps", series.label());
            return null;
        }
        double value = factor == 1 || !Double.isFinite(number * factor)
                ? number
                : new BigDecimal(number * factor, DIGITS).doubleValue();
        String fault = Double.isNaN(value)
                ? null
                : Scalars.rangeFault(value, series.kind().range());
        if (fault != null) {
            throw new BadValue(Excerpt.of(cell) + " " + fault);
        }
        return value;
    }

    /** A load or a price may well be 9999 or -99.9, but the weather never is. Loggers also write the ends of 16 bits. */
    private boolean isMarker(String cell, double number, SeriesName series) {
        if ((!cell.contains("99") && Math.abs(number) < Short.MAX_VALUE) || !Double.isFinite(number)) {
            return markers.contains(number);
        }
        String plain = BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        boolean suspect = plain.matches("(?:-99|9{4,})(?:\\.9+)?|-32768|32767|65535");
        boolean marker = CellText.isMarker(plain)
                || markers.contains(number)
                || (suspect && series.field().equals("conditions"));
        if (!marker && (suspect || plain.equals("999.9"))) {
            String place = series.label() + " at " + plain;
            table.warn("Nines and the like, which may mark a missing value, are taken as a number", place);
        }
        return marker;
    }

    static boolean isState(String cell) {
        return Words.ON.has(CellText.value(cell)) || Words.OFF.has(CellText.value(cell));
    }

    private @Nullable Boolean state(String cell) {
        if (CellText.value(cell).matches("|null|free") || (table.query().keepGaps && CellText.isVoid(cell))) {
            return null;
        } else if (!isState(cell)) {
            throw new BadValue(Excerpt.of(cell) + " must be true, false, 1 or 0, or empty to leave the unit free");
        }
        return Words.ON.has(CellText.value(cell));
    }

    private double number(String cell) {
        Double value = Numbers.read(cell, requireNonNullElse(decimal, Numbers.Decimal.POINT));
        if (value != null && (decimal != null || !Numbers.readsBothWays(cell))) {
            return value;
        }
        String cause;
        if (cell.isEmpty()) {
            throw new BadValue("is empty; fill in the value, or 0 if that is meant, or give gaps=keep");
        } else if (cell.startsWith("=")) {
            cause =
                    "is not a number, but a formula that nothing has worked out; open the file in a spreadsheet, let it recalculate, and save it";
        } else if (!Numbers.isNumber(cell)) {
            cause = "is not a number; write the value alone, like -1234.5";
        } else if (value != null) {
            cause =
                    "may have a decimal mark or a thousands separator, and the file does not tell which; give decimal=POINT or decimal=COMMA";
        } else if (decimal == null) {
            return Double.NaN; // the cell that reads both ways is the fault
        } else {
            cause = "does not have the file's decimal " + CellText.key(decimal.name()) + "; write all numbers one way";
        }
        throw new BadValue(Excerpt.of(cell) + " " + cause);
    }
}
