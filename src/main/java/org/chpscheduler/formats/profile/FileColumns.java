package org.chpscheduler.formats.profile;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import one.util.streamex.IntStreamEx;
import one.util.streamex.StreamEx;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Measure.Dimension;
import org.chpscheduler.formats.cell.Words;
import org.chpscheduler.formats.layout.Clause;
import org.chpscheduler.formats.layout.Layout;
import org.chpscheduler.formats.layout.Remarks;
import org.chpscheduler.formats.layout.StatedUnits;
import org.chpscheduler.formats.layout.TimeColumns;
import org.chpscheduler.formats.layout.TimeSearch;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.SeriesName;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.formats.table.Upload;
import org.chpscheduler.formats.time.Timeline;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Limits;
import org.jspecify.annotations.Nullable;

@Doc("What a file holds that could be a profile's series.")
public record FileColumns(
        @Doc("The sheets of a workbook; empty for other files.")
        List<String> sheets,

        @Doc("The sheet that is described: the one asked for, or else the first that has a time column.") @Nullable
        String sheet,

        @Doc(
                "The columns that hold values. Empty where the file has one day a row or is XML: `series` then names its values.")
        List<FileColumn> columns,

        @Doc("Where there are no columns, the field of a profile that the file's remarks and unit suggest.") @Nullable
        String suggests,

        @Doc("The first local day of the rows, such as 2026-01-15; absent where they have no date.") @Nullable
        String firstDay,

        @Doc("The last such day.") @Nullable String lastDay,

        @Doc("How the file is read; absent for XML.") @Nullable
        FileLayout layout,

        @Doc("How the file was understood where it could have been meant otherwise.")
        List<String> warnings) {

    @Doc("A column of values.")
    public record FileColumn(
            @Doc("Its place from 1, for `map=SERIES:#number`.")
            int number,

            @Doc("Its heading; empty where it has none.") String heading,

            @Doc("The unit that the file states for it.") @Nullable
            String unit,

            @Doc("The field of a profile that its heading and unit suggest, such as `fuelPricePerMwh` for a gas price.")
            @Nullable
            String suggests) {}

    /** Throws {@link UnparsableException} or {@link InvalidInputException} where the file has no table with times. */
    public static FileColumns of(Upload file, FileQuery query) {
        Notes notes = new Notes();
        Consumer<String> several = doubt -> notes.add("The first is described, as " + doubt);
        String sheet = file.sheet(query, TimeSearch::findsPeriods, several);
        Table table = file.read(sheet, query, TimeSearch::findsPeriods, notes);
        TimeColumns times = TimeSearch.in(table).get(0);
        List<Integer> filled = filled(times);
        Remarks remarks = new Remarks(table, List.of(), 0);
        List<String> days = List.of();
        Layout layout = null;
        try {
            layout = Layout.of(times);
            remarks = layout.remarks();
            days = Timeline.days(layout).stream().map(LocalDate::toString).toList();
        } catch (InvalidInputException e) {
            notes.add("The days are not known yet: " + e.faults().get(0).detail());
        }
        StatedUnits units = new StatedUnits(table, remarks);
        List<FileColumn> columns =
                StreamEx.of(filled).map(i -> column(i, table, units)).toList();
        boolean one = table.sheet().oneSeries();
        List<Measure> unit = units.of(table.header().size() - 1, any -> true);
        String said = remarks.all().limit(20).map(Clause::text).joining(" ");
        List<String> warnings = notes.list(); // finding the step would add those of reading the file

        return new FileColumns(
                file.sheets(),
                sheet,
                one ? List.of() : columns,
                one ? suggestion(said, unit.isEmpty() ? null : unit.get(0)) : null,
                days.isEmpty() ? null : days.get(0),
                days.isEmpty() ? null : days.get(1),
                file.isXml() ? null : FileLayout.of(times, layout, filled, sheet == null),
                warnings);
    }

    private static List<Integer> filled(TimeColumns times) {
        BitSet filled = new BitSet();
        times.table().targets().forEach(target -> filled.set(target.column()));
        for (Row row : times.table().rows()) {
            IntStreamEx.range(row.size())
                    .remove(i -> filled.get(i) || times.all().contains(i))
                    .filter(i -> times.holdsNumber(row, i) || Values.isState(row.cell(i)))
                    .takeWhile(i -> times.read(row) != null)
                    .forEach(filled::set);
        }
        return filled.stream().boxed().toList();
    }

    private static FileColumn column(int column, Table table, StatedUnits units) {
        String heading = StringUtils.left(table.heading(column), Limits.TEXT_LENGTH);
        List<Measure> stated = units.of(column, unit -> true);
        Measure unit = stated.size() == 1 ? stated.get(0) : null;
        String suggests = SeriesName.parse(heading).map(SeriesName::field).orElse(suggestion(heading, unit));
        return new FileColumn(column + 1, heading, unit == null ? null : unit.text(), suggests);
    }

    private static @Nullable String suggestion(String heading, @Nullable Measure unit) {
        Predicate<Words> says = list -> list.isIn(heading);
        Dimension dimension = unit == null ? null : unit.dimension();
        boolean money = unit == null
                ? says.test(Words.PRICE) || says.test(Words.CURRENCY)
                : !unit.currency().isEmpty();
        Stream<Words> kinds = money
                ? Stream.of(Words.CO2, Words.FUEL, Words.RESERVE, Words.FEE, Words.HEAT, Words.WEATHER)
                : Stream.of(Words.WEATHER, Words.FUEL, Words.RESERVE, Words.HEAT, Words.RENEWABLE, Words.LOAD);
        boolean power = dimension != Dimension.OTHER && dimension != Dimension.TONNE_PRICE;
        return switch (kinds.filter(says).findFirst().orElse(Words.PLAIN)) {
            case CO2 -> "co2PricePerTonneByPeriod";
            case FUEL -> money && power ? "fuelPricePerMwh" : null;
            case RESERVE -> money ? "reservePricePerMw" : null;
            case WEATHER -> "conditions";
            case HEAT -> !money && power ? "heatLoadMw" : null;
            case RENEWABLE -> power ? "availableMw" : null;
            case LOAD -> says.test(Words.ELECTRIC) ? "electricLoadMw" : null;
            case FEE -> null;
            default -> money && power ? "powerPricePerMwh" : unit != null && unit.isCelsius() ? "conditions" : null;
        };
    }
}
