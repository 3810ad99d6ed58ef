package org.chpscheduler.formats.profile;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Remarks;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.formats.table.Upload;
import org.chpscheduler.formats.time.TimeAxis;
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

        @Doc("The first local day of the rows, such as 2026-01-15; absent where they have no date.") @Nullable
        String firstDay,

        @Doc("The last such day.") @Nullable String lastDay,

        @Doc("How the file was understood where it could have been meant otherwise.")
        List<String> warnings) {

    @Doc("A column of values.")
    public record FileColumn(
            @Doc("Its place from 1, for `map=SERIES:#number`.")
            int number,

            @Doc("Its heading; empty where it has none.") String heading,

            @Doc("The unit that the file states for it.") @Nullable
            String unit) {}

    /** Throws {@link UnparsableException} or {@link InvalidInputException} where the file has no table with times. */
    public static FileColumns of(Upload file, FileQuery query) {
        Notes notes = new Notes();
        List<String> candidates = SheetChoice.candidates(file, query);
        String sheet = candidates.isEmpty() ? null : candidates.get(0);
        if (candidates.size() > 1) {
            notes.add("The first is described, as " + SheetChoice.several(candidates));
        }
        Table table = new Table(file.read(sheet, SheetChoice::hasTimes, query, notes), query, notes);
        TimeAxis axis = new TimeAxis(table);
        List<String> days = List.of();
        Remarks remarks = new Remarks(table.sheet(), List.of(), 0);
        try {
            remarks = axis.remarks();
            days = axis.days().stream().map(LocalDate::toString).toList();
        } catch (InvalidInputException e) {
            notes.add("The days are not known yet: " + e.faults().get(0).detail());
        }
        return new FileColumns(
                file.sheets(),
                sheet,
                table.sheet().oneSeries() ? List.of() : columns(table, axis, new Units(table, remarks)),
                days.isEmpty() ? null : days.get(0),
                days.isEmpty() ? null : days.get(1),
                notes.list());
    }

    private static List<FileColumn> columns(Table table, TimeAxis axis, Units units) {
        BitSet filled = new BitSet();
        table.targets().forEach(target -> filled.set(target.column()));
        table.rows().forEach(row -> {
            int[] found = IntStream.range(0, row.cells().size())
                    .filter(column ->
                            !filled.get(column) && (axis.holdsNumber(row, column) || Values.isState(row.cell(column))))
                    .toArray();
            if (found.length > 0 && axis.isTimed(row)) {
                Arrays.stream(found).forEach(filled::set);
            }
        });
        return filled.stream()
                .filter(column -> !axis.holds(column))
                .mapToObj(column -> {
                    List<Measure> stated = units.stated(column, unit -> true);
                    return new FileColumn(
                            column + 1,
                            StringUtils.left(table.header().cell(column), Limits.TEXT_LENGTH),
                            stated.size() == 1 ? stated.get(0).text() : null);
                })
                .toList();
    }
}
