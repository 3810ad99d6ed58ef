package org.chpscheduler.formats.csv;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.model.check.Faults;
import org.chpscheduler.model.check.Wording;

/** The columns and rows of a sheet that the query asks for. */
final class Table {
    private static final int MOST_HEADINGS_LISTED = 30;

    private final Sheet sheet;
    private final List<String> keys;
    private final List<Target> targets = new ArrayList<>();
    private final Map<Integer, Set<String>> filters = new HashMap<>();
    private final Set<Integer> used = new HashSet<>();
    private final Faults faults;

    /** A series, and the column that holds it. */
    record Target(SeriesName series, int column) {}

    Table(Sheet sheet, CsvQuery query, Faults faults) {
        this.sheet = sheet;
        this.faults = faults;
        keys = sheet.header().cells().stream().map(CellText::key).toList();
        query.map().forEach(mapping -> targets.add(new Target(mapping.series(), find("map", mapping.column()))));
        query.where()
                .forEach(filter -> filters.computeIfAbsent(find("where", filter.column()), column -> new HashSet<>())
                        .add(CellText.key(filter.value())));
        for (int i = 0; query.map().isEmpty() && i < keys.size(); i++) {
            int column = i;
            SeriesName.parse(sheet.header().cell(i)).ifPresent(series -> targets.add(new Target(series, column)));
        }
        if (targets.isEmpty()) {
            faults.add(
                    "row " + sheet.header().number(),
                    "no heading names a series, such as electricLoadMw or heatLoadMw.ZONE; " + headings()
                            + ". Rename or add them, or say which column holds which series with map=SERIES:COLUMN");
        }
        Set<SeriesName> seen = new HashSet<>();
        for (Target target : targets) {
            if (!seen.add(target.series())) {
                faults.add(
                        query.map().isEmpty() ? sheet.place(sheet.header(), target.column()) : "map",
                        Excerpt.of(target.series().label()) + " is given twice; give it once");
            }
            used.add(target.column());
        }
        used.addAll(filters.keySet());
        faults.throwIfAny();
    }

    Sheet sheet() {
        return sheet;
    }

    List<Target> targets() {
        return targets;
    }

    boolean uses(int column) {
        return used.contains(column);
    }

    /** The column that a parameter names; -1 and a fault where there is none. */
    int find(String parameter, String heading) {
        List<String> written = sheet.header().cells();
        boolean exact = written.contains(CellText.trim(heading));
        List<String> among = exact ? written : keys;
        String wanted = exact ? CellText.trim(heading) : CellText.key(heading);
        int column = among.indexOf(wanted);
        if (column < 0) {
            String suggestion = Wording.suggestion(heading, written);
            faults.add(
                    parameter,
                    "no column has the heading " + Excerpt.of(heading)
                            + (suggestion.isEmpty() ? "; " + headings() : suggestion));
        } else if (among.lastIndexOf(wanted) != column) {
            faults.add(
                    parameter,
                    "columns " + (column + 1) + " and " + (among.lastIndexOf(wanted) + 1) + " both have the heading "
                            + Excerpt.of(heading) + "; rename one");
        }
        return column;
    }

    private String headings() {
        return "row " + sheet.header().number() + " has "
                + Excerpt.list(sheet.header().cells().stream().map(Excerpt::of).toList(), MOST_HEADINGS_LISTED);
    }

    /** The rows of data, read anew each time. */
    Stream<Row> rows() {
        Rows rows = sheet.body();
        return Stream.generate(rows::next)
                .takeWhile(Objects::nonNull)
                .map(Objects::requireNonNull)
                .filter(this::keeps);
    }

    private boolean keeps(Row row) {
        return !row.cells().equals(sheet.header().cells()) // where files were joined
                && filters.entrySet().stream()
                        .allMatch(filter -> filter.getValue().contains(CellText.key(row.cell(filter.getKey()))));
    }

    /** The row's cell for each target. */
    List<String> values(Row row) {
        return targets.stream().map(target -> row.cell(target.column())).toList();
    }
}
