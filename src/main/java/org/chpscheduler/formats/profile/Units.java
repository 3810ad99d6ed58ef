package org.chpscheduler.formats.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.cell.BadValue;
import org.chpscheduler.formats.cell.Heading;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Remarks;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.SeriesName;
import org.chpscheduler.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** Finds the unit of a column, and converts it to its series' own. A unit that is stated is used or named in a warning. */
final class Units {
    private static final String UNIT_WORDS = "unit units uom einheit maßeinheit enhed enhet yksikkö eenheid unité";

    private static final int SAMPLE_ROWS = 20;
    private static final int MOST_COLUMNS = 200;

    private final Table table;
    private final Remarks remarks;
    private final Notes notes;
    private final Set<String> currencies = new TreeSet<>();

    /** The different cells of each column that holds units. */
    private final Map<Integer, Set<String>> beside = new HashMap<>();

    private final Map<String, List<Measure>> named = new HashMap<>();

    Units(Table table, Remarks remarks) {
        this.table = table;
        this.remarks = remarks;
        notes = table.notes();
        List<Row> sample = table.rows().limit(SAMPLE_ROWS).toList();
        List<Integer> columns = IntStream.range(
                        0, Math.min(MOST_COLUMNS, table.header().cells().size() + 1))
                .filter(column -> holdsUnits(column, sample))
                .boxed()
                .toList();
        if (!columns.isEmpty()) {
            table.rows()
                    .forEach(row -> columns.forEach(column -> {
                        Set<String> units = beside.computeIfAbsent(column, key -> new LinkedHashSet<>());
                        if (units.size() < SAMPLE_ROWS && !row.cell(column).isEmpty()) {
                            units.add(row.cell(column));
                        }
                    }));
        }
    }

    private boolean holdsUnits(int column, List<Row> sample) {
        Heading heading = Heading.of(table.header().cell(column));
        long units = sample.stream()
                .map(row -> row.cell(column))
                .filter(cell -> Measure.of(cell) != null && (cell.length() > 1 || heading.says(UNIT_WORDS)))
                .count();
        return 2 * units > sample.size()
                || (units > 0
                        && heading.says(UNIT_WORDS)
                        && sample.stream().noneMatch(row -> Numbers.isNumber(row.cell(column))));
    }

    /** The units that the file gives a column. Its heading and a row of units count first, then remarks on it, then on all. */
    List<Measure> stated(int column, Predicate<Measure> fits) {
        String heading = table.header().cell(column);
        boolean own = SeriesName.parse(heading).isPresent();
        List<Measure> headed = sure(Measure.in(own ? SeriesName.bracket(heading) : heading).stream());
        Measure.Standing best = headed.stream()
                .map(Measure::standing)
                .max(Comparator.naturalOrder())
                .orElse(Measure.Standing.PLAIN);
        return Stream.<Supplier<Stream<Measure>>>of(
                        () -> Stream.concat(
                                headed.stream().filter(unit -> unit.standing() == best),
                                remarks.on(column).stream()
                                        .flatMap(clause -> Stream.ofNullable(Measure.of(clause.text())))),
                        () -> in(remarks.on(column))
                                .filter(fits.or(unit -> unit.dimension() == Measure.Dimension.OTHER)),
                        () -> inColumns(column, fits),
                        () -> own
                                ? Stream.of()
                                : in(remarks.all().stream()
                                                .filter(
                                                        Remarks.Clause
                                                                ::isBesideTheData) // another sheet may list ratings
                                                .filter(clause ->
                                                        clause.columns().isEmpty())
                                                .toList())
                                        .filter(fits))
                .map(source -> sure(source.get()))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Those of the column of units on its right, or else of any that fits. */
    private Stream<Measure> inColumns(int column, Predicate<Measure> fits) {
        Set<String> right = beside.get(column + 1);
        return (right == null ? beside.values().stream().flatMap(Set::stream) : right.stream())
                .flatMap(cell -> Stream.ofNullable(Measure.of(cell)))
                .filter(unit -> right != null || fits.test(unit));
    }

    private List<Measure> units(Remarks.Clause clause) {
        return named.computeIfAbsent(clause.text(), Measure::in);
    }

    private Stream<Measure> in(List<Remarks.Clause> clauses) {
        return clauses.stream()
                .flatMap(clause -> units(clause).stream())
                .filter(unit -> unit.standing() != Measure.Standing.AFTER_NUMBER);
    }

    private static List<Measure> sure(Stream<Measure> units) {
        List<Measure> different = new ArrayList<>();
        units.filter(Measure::isSure)
                .filter(unit -> different.stream().noneMatch(unit::means))
                .forEachOrdered(different::add);
        return different;
    }

    /** What takes the target's values to its series' unit. Throws {@link BadValue} where that cannot be told. */
    double factor(Table.Target target, int stepMinutes) {
        SeriesName series = target.series();
        Predicate<Measure> fits = unit -> fits(unit, series);
        List<Measure> stated = stated(target.column(), fits);
        Optional<Measure> asked = asked(series);
        if (isPrice(series) && asked.isEmpty() && stated.isEmpty()) {
            Measure.currencies(table.header().cell(target.column())).forEach(currency -> priceIn(currency, series));
        }
        if (asked.isPresent()) {
            stated.stream()
                    .filter(unit -> !unit.means(asked.get()))
                    .forEach(unit -> notes.add(
                            "The parameter unit is used in place of what the file states",
                            series.label() + " in " + Excerpt.of(unit.text())));
            return factor(asked.get(), series, stepMinutes);
        }
        List<Measure> fitting = stated.stream().filter(fits).toList();
        if (fitting.stream()
                        .map(unit -> scale(unit, series, stepMinutes))
                        .distinct()
                        .count()
                > 1) {
            throw new BadValue(
                    "may be in " + fitting.stream().map(Measure::text).collect(Collectors.joining(" or "))
                            + "; pick one unit's rows with where=COLUMN:VALUE, or say which with unit=" + series.label()
                            + ":UNIT");
        }
        double factor =
                stated.isEmpty() ? 1 : factor(fitting.isEmpty() ? stated.get(0) : fitting.get(0), series, stepMinutes);
        Stream.concat(
                        Stream.of(remarks.heading(target.column())).filter(heading -> stated.isEmpty()),
                        remarks.all().stream())
                .filter(clause -> stated.isEmpty()
                        || clause.columns().isEmpty()
                        || clause.columns().contains(target.column()))
                .filter(clause -> units(clause).stream()
                                .anyMatch(unit -> fits.test(unit) && scale(unit, series, stepMinutes) != factor)
                        && SeriesName.parse(clause.text()).isEmpty())
                .forEach(clause -> notes.add(
                        "The unit named here is not applied to every series; unit=SERIES:UNIT states that of one",
                        clause.cited()));
        return factor;
    }

    /** Whether the target's values are amounts of energy, and its series is a power. */
    boolean isEnergyForPower(Table.Target target) {
        SeriesName series = target.series();
        return dimension(series) == Measure.Dimension.POWER
                && asked(series)
                        .map(List::of)
                        .orElseGet(() -> stated(target.column(), unit -> fits(unit, series)))
                        .stream()
                        .anyMatch(unit -> unit.dimension() == Measure.Dimension.ENERGY);
    }

    private Optional<Measure> asked(SeriesName series) {
        return table.query().units().stream()
                .filter(stated -> stated.series().equals(series))
                .map(FileQuery.StatedUnit::unit)
                .findFirst();
    }

    /** What takes values in this unit to the series' own. */
    double factor(Measure unit, SeriesName series, int stepMinutes) {
        String label = series.label() + " in " + Excerpt.of(unit.text());
        Measure.Dimension own = dimension(series);
        if (own == Measure.Dimension.OTHER || unit.dimension() == Measure.Dimension.OTHER) {
            if (own != Measure.Dimension.OTHER || !unit.text().matches("(?i)(?:°|deg) ?c|(?:degrees? )?celsius")) {
                notes.add("Values are taken as they stand, and are not converted", label);
            }
            return 1;
        } else if (own == Measure.Dimension.PRICE && unit.text().equalsIgnoreCase("MWh")) {
            return 1; // "Price per MWh"
        } else if (!fits(unit, series)) {
            throw new BadValue("is in " + Excerpt.of(unit.text()) + ", which cannot be converted to " + name(own)
                    + "; take another column, or give its unit with unit=" + series.label() + ":UNIT");
        }
        priceIn(unit.currency(), series);
        double scale = scale(unit, series, stepMinutes);
        if (scale != 1 || unit.dimension() != own) {
            notes.add(
                    "Values are converted to " + name(own),
                    label + (unit.dimension() == own ? "" : " for each " + stepMinutes + " minutes"));
        }
        return scale;
    }

    void priceIn(String currency, SeriesName series) {
        String code = currency.matches("(?i)€|eur.*") ? "EUR" : currency.toUpperCase(Locale.ROOT);
        if (code.matches("[A-Z]{3}")) {
            currencies.add(code);
        }
        if (!code.matches("|EUR")) {
            notes.add(
                    "Currencies are not converted, so the system's must be the same",
                    series.label() + " in " + Excerpt.of(currency));
        }
    }

    @Nullable
    String currency() {
        return currencies.isEmpty() ? null : String.join(" and ", currencies);
    }

    private static double scale(Measure unit, SeriesName series, int stepMinutes) {
        return unit.dimension() == dimension(series) ? unit.factor() : unit.factor() * 60 / stepMinutes;
    }

    private static boolean fits(Measure unit, SeriesName series) {
        Measure.Dimension own = dimension(series);
        return own != Measure.Dimension.OTHER
                && (unit.dimension() == own
                        || (own == Measure.Dimension.POWER && unit.dimension() == Measure.Dimension.ENERGY));
    }

    /** A series has its unit in its name. */
    static boolean isPrice(SeriesName series) {
        return dimension(series) == Measure.Dimension.PRICE || dimension(series) == Measure.Dimension.TONNE_PRICE;
    }

    private static Measure.Dimension dimension(SeriesName series) {
        String field = series.field();
        if (field.contains("PerMw") || field.contains("PerTonne")) {
            return field.contains("PerMw") ? Measure.Dimension.PRICE : Measure.Dimension.TONNE_PRICE;
        }
        return field.endsWith("Mw")
                ? Measure.Dimension.POWER
                : field.endsWith("Mwh") ? Measure.Dimension.ENERGY : Measure.Dimension.OTHER;
    }

    private static String name(Measure.Dimension dimension) {
        return switch (dimension) {
            case POWER -> "MW";
            case ENERGY -> "MWh";
            case PRICE -> "a price for each MWh";
            case TONNE_PRICE -> "a price for each tonne";
            case OTHER -> "another unit";
        };
    }
}
