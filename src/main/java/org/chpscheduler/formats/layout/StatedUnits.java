package org.chpscheduler.formats.layout;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import one.util.streamex.StreamEx;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Heading;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Words;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.SeriesName;
import org.chpscheduler.formats.table.Table;

/** Finds the unit and the currency that a file states for a column. */
public final class StatedUnits {
    private static final int SAMPLE_ROWS = 20;
    private static final int MOST_COLUMNS = 200;

    private final Table table;
    private final Remarks remarks;

    /** The different cells of each column that holds units or currencies. */
    private final Map<Integer, Set<String>> beside = new HashMap<>();

    private final Map<String, List<Measure>> named = new HashMap<>();

    public StatedUnits(Table table, Remarks remarks) {
        this.table = table;
        this.remarks = remarks;
        List<Row> sample = table.rows().limit(SAMPLE_ROWS).toList();
        IntStream.rangeClosed(0, Math.min(MOST_COLUMNS, table.header().size()))
                .filter(column -> holdsUnits(column, sample))
                .forEach(column -> beside.put(column, new LinkedHashSet<>()));
        (beside.isEmpty() ? Stream.<Row>of() : table.rows())
                .forEach(row -> beside.forEach((column, units) -> {
                    if (units.size() < SAMPLE_ROWS && !row.cell(column).isEmpty()) {
                        units.add(row.cell(column));
                    }
                }));
    }

    private boolean holdsUnits(int column, List<Row> sample) {
        List<String> cells = sample.stream().map(row -> row.cell(column)).toList();
        Predicate<String> isUnit = cell -> Measure.of(cell) != null || Words.CURRENCY.has(CellText.value(cell));
        if (!Heading.of(table.heading(column)).says(Words.UNIT)) {
            return Sample.isMost(cells.stream(), isUnit.and(cell -> cell.length() > 1));
        }
        boolean ofUsed = table.used().contains(column - 1);
        return cells.stream().noneMatch(Numbers::isNumber)
                && (ofUsed || cells.stream().anyMatch(isUnit));
    }

    /** Its heading and a row of units count first, then remarks on it, a column of units, and remarks on all. */
    public List<Measure> of(int column, Predicate<Measure> fits) {
        String heading = table.heading(column);
        boolean own = SeriesName.parse(heading).isPresent();
        List<Measure> headed = sure(in(own ? SeriesName.bracket(heading) : heading).stream());
        Predicate<Measure> surest =
                unit -> headed.stream().allMatch(other -> other.standing().compareTo(unit.standing()) <= 0);
        Stream<Measure> under = StreamEx.of(remarks.on(column))
                .map(Clause::text)
                .map(Measure::of)
                .nonNull();
        Stream<Stream<Measure>> sources = Stream.of(
                Stream.concat(headed.stream().filter(surest), under),
                in(remarks.on(column).stream()).filter(fits.or(unit -> unit.dimension() == Measure.Dimension.OTHER)),
                cells(column).map(Measure::of).nonNull().filter(fits.or(unit -> beside.containsKey(column + 1))),
                in(onAll().filter(clause -> !own)).filter(fits));
        return first(sources.map(StatedUnits::sure));
    }

    /** Those that it names without a unit, as in "SpotPriceDKK", from the same places. */
    public List<String> currencies(int column) {
        Predicate<Clause> ofMoney =
                clause -> clause.has(Words.PRICE, Words.UNIT) || clause.text().contains(" in ");
        Stream<Stream<String>> sources = Stream.of(
                heading(column).map(Clause::text),
                remarks.on(column).stream().map(Clause::text),
                cells(column),
                onAll().filter(ofMoney).map(Clause::text));
        return first(sources.map(
                texts -> texts.flatMap(Measure::currencies).distinct().toList()));
    }

    /** All that the file says of this column alone: in its heading, in remarks, and in the column of units on its right. */
    public Stream<Clause> on(int column) {
        Stream<Clause> cells = beside.getOrDefault(column + 1, Set.of()).stream()
                .map(cell -> new Clause(null, table.header().number() + 1, cell, Set.of(column)));
        return heading(column)
                .append(cells)
                .append(remarks.all().filter(one -> one.columns().contains(column)));
    }

    /** None where it is the name of a series. */
    private StreamEx<Clause> heading(int column) {
        return StreamEx.of(remarks.heading(column))
                .filter(one -> SeriesName.parse(one.text()).isEmpty());
    }

    public List<Measure> in(String text) {
        return named.computeIfAbsent(text, Measure::in);
    }

    private Stream<Measure> in(Stream<Clause> clauses) {
        return clauses.flatMap(clause -> in(clause.text()).stream())
                .filter(unit -> unit.standing() != Measure.Standing.AFTER_NUMBER);
    }

    /** Those of the column of units on its right, or else of any. */
    private StreamEx<String> cells(int column) {
        Set<String> right = beside.get(column + 1);
        return right == null ? StreamEx.ofValues(beside).flatMap(Set::stream) : StreamEx.of(right);
    }

    /** Another sheet may list ratings. */
    private Stream<Clause> onAll() {
        return remarks.all()
                .filter(one -> one.isBesideTheData() && one.columns().isEmpty());
    }

    private static <T> List<T> first(Stream<List<T>> sources) {
        return sources.filter(found -> !found.isEmpty()).findFirst().orElse(List.of());
    }

    private static List<Measure> sure(Stream<Measure> units) {
        return StreamEx.of(units)
                .filter(Measure::isSure)
                .distinct(Measure::meaning)
                .toList();
    }
}
