package org.chpscheduler.formats.profile;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.layout.TimeColumns;
import org.chpscheduler.formats.layout.TimeSearch;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.Sheet;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.formats.table.Upload;
import org.chpscheduler.model.schema.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Which sheet of a workbook is read: the one asked for, or else one that has a time column. */
final class SheetChoice {
    private static final int MOST_LISTED = 30;

    private SheetChoice() {}

    /** Null for a file that is no workbook. */
    static @Nullable String only(Upload file, FileQuery query) {
        List<String> candidates = candidates(file, query);
        if (candidates.size() > 1) {
            throw new InvalidInputException("sheet", several(candidates));
        }
        return candidates.isEmpty() ? null : candidates.get(0);
    }

    static String several(List<String> candidates) {
        return "the sheets " + listed(candidates) + " each have a time column; pick one with sheet=NAME";
    }

    /** At least one, unless the file is no workbook. */
    static List<String> candidates(Upload file, FileQuery query) {
        List<String> names = file.sheets();
        String asked = query.sheet();
        if (asked != null) {
            Stream<String> alike =
                    names.stream().filter(name -> CellText.key(name).equals(CellText.key(asked)));
            String fault = names.isEmpty()
                    ? "is for a workbook, and this file is none"
                    : "no sheet has the name " + Excerpt.of(asked) + "; there are " + listed(names);
            return List.of(
                    names.contains(asked)
                            ? asked
                            : alike.findFirst().orElseThrow(() -> new InvalidInputException("sheet", fault)));
        } else if (names.size() < 2) {
            return names;
        }
        List<String> timed = file.sheetsThat(SheetChoice::hasTimes, query);
        if (timed.isEmpty()) {
            throw new InvalidInputException(
                    "sheet", "none of " + listed(names) + " has a time column; pick one with sheet=NAME to learn why");
        }
        return timed;
    }

    /** A list of notes that is numbered, or has one date, is no time series. */
    static boolean hasTimes(Sheet sheet) {
        try {
            Table table = new Table(sheet, FileQuery.of(Map.of()), new Notes());
            TimeColumns times = TimeSearch.in(table).get(0);
            Stream<Row> periods = times.table()
                    .rows()
                    .filter(row -> times.read(row) != null
                            && IntStream.range(0, row.cells().size()).anyMatch(i -> times.holdsNumber(row, i)));
            return periods.limit(2).count() == 2 || !table.targets().isEmpty();
        } catch (InvalidInputException e) {
            return false;
        }
    }

    private static String listed(List<String> names) {
        return Excerpt.list(names.stream().map(Excerpt::of).toList(), MOST_LISTED);
    }
}
