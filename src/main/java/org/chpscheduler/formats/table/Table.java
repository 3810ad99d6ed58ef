package org.chpscheduler.formats.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;

/** The columns and rows of a sheet that the query asks for, with the faults and warnings found in reading them. */
public final class Table {
    private static final int MOST_HEADINGS_LISTED = 30;

    private final Sheet sheet;
    private final FileQuery query;
    private final Notes notes;
    private final Faults faults = new Faults();
    private final List<String> keys;
    private final List<Target> targets = new ArrayList<>();
    private final Map<Integer, Set<String>> filters = new HashMap<>();
    private final Set<Integer> used = new HashSet<>();

    /** A series, and the column that holds it. */
    public record Target(SeriesName series, int column) {}

    public Table(Sheet sheet, FileQuery query, Notes notes) {
        this.sheet = sheet;
        this.query = query;
        this.notes = notes;
        keys = header().cells().stream().map(CellText::key).toList();
        query.where()
                .forEach(filter -> filters.computeIfAbsent(find("where", filter.column()), column -> new HashSet<>())
                        .add(CellText.key(filter.value())));
        used.addAll(filters.keySet());
        if (sheet.oneSeries()) {
            used.add(keys.size() - 1);
            Optional.ofNullable(query.series()).ifPresent(series -> targets.add(new Target(series, keys.size() - 1)));
        } else if (query.map().isEmpty()) {
            IntStream.range(0, keys.size())
                    .forEach(i ->
                            SeriesName.parse(header().cell(i)).ifPresent(series -> targets.add(new Target(series, i))));
        } else {
            query.map().forEach(mapping -> targets.add(new Target(mapping.series(), find("map", mapping.column()))));
        }
        targets.forEach(target -> used.add(target.column()));
    }

    /** Refuses a query that leaves no series, or one twice. */
    public void checkTargets() {
        if (sheet.oneSeries() && (targets.isEmpty() || !query.map().isEmpty())) {
            faults.add(
                    "series",
                    "the file holds one series, in XML or with a day in each row; name it without map, as in series=powerPricePerMwh.spot");
        } else if (!sheet.oneSeries() && query.series() != null) {
            faults.add(
                    "series",
                    "is for XML, and for a file with a day in each row under headings such as 1 to 24; " + headings()
                            + ". Name a column with map=SERIES:COLUMN");
        } else if (targets.isEmpty()) {
            faults.add(
                    "row " + header().number(),
                    "no heading names a series, such as electricLoadMw or heatLoadMw.ZONE; " + headings()
                            + ". Rename or add them, or say which column holds which series with map=SERIES:COLUMN");
        }
        Set<SeriesName> seen = new HashSet<>();
        targets.stream()
                .filter(target -> !seen.add(target.series()))
                .forEach(target -> faults.add(
                        query.map().isEmpty() ? place(header(), target.column()) : "map",
                        Excerpt.of(target.series().label()) + " is given twice; give it once"));
        query.units().stream()
                .filter(stated -> !seen.remove(stated.series()))
                .forEach(stated -> faults.add(
                        "unit",
                        Excerpt.of(stated.series().label()) + " has a unit already, or is not among the series taken"));
        faults.throwIfAny();
    }

    public Sheet sheet() {
        return sheet;
    }

    public Row header() {
        return sheet.header();
    }

    public FileQuery query() {
        return query;
    }

    public Faults faults() {
        return faults;
    }

    public Notes notes() {
        return notes;
    }

    public List<Target> targets() {
        return targets;
    }

    public boolean uses(int column) {
        return used.contains(column);
    }

    /** The column that a parameter names, by its heading or as #3; -1 and a fault where there is none. */
    public int find(String parameter, String heading) {
        List<String> written = header().cells();
        boolean exact = written.contains(CellText.trim(heading));
        List<String> among = exact ? written : keys;
        String wanted = exact ? CellText.trim(heading) : CellText.key(heading);
        int column = among.indexOf(wanted);
        if (column < 0 && wanted.matches("#\\d{1,9}")) {
            int width = sheet.body()
                    .get()
                    .limit(Head.ROWS)
                    .mapToInt(row -> row.cells().size())
                    .reduce(keys.size(), Math::max);
            column = Integer.parseInt(wanted.substring(1)) - 1;
            if (column < 0 || column >= width) {
                faults.add(parameter, "there is no column " + wanted + "; the file has #1 to #" + width);
            }
        } else if (column < 0) {
            String suggestion = Wording.suggestion(heading, written);
            faults.add(
                    parameter,
                    "no column has the heading " + Excerpt.of(heading)
                            + (suggestion.isEmpty() ? "; " + headings() : suggestion));
        } else if (among.lastIndexOf(wanted) != column) {
            faults.add(
                    parameter,
                    "columns " + (column + 1) + " and " + (among.lastIndexOf(wanted) + 1) + " both have the heading "
                            + Excerpt.of(heading) + "; rename one, or name it by its number, as #" + (column + 1));
        }
        return column;
    }

    private String headings() {
        return keys.stream().allMatch(String::isEmpty)
                ? "the file has no headings, so its columns are #1 to #" + keys.size()
                : "row " + header().number() + " has "
                        + Excerpt.list(
                                header().cells().stream().map(Excerpt::of).toList(), MOST_HEADINGS_LISTED);
    }

    /** The rows of data, read anew each time. */
    public Stream<Row> rows() {
        return sheet.body().get().filter(this::keeps);
    }

    public boolean keeps(Row row) {
        return !row.cells().equals(header().cells()) // where files were joined
                && filters.entrySet().stream()
                        .allMatch(filter -> filter.getValue().contains(CellText.key(row.cell(filter.getKey()))));
    }

    /** The row's cell for each target. */
    public List<String> values(Row row) {
        return targets.stream().map(target -> row.cell(target.column())).toList();
    }

    public String place(Row row, int column) {
        return "row " + row.number() + ", "
                + (row.origin() == null ? column(column) : "column " + Excerpt.of(row.origin()));
    }

    public String column(int column) {
        return "column " + (header().cell(column).isEmpty() ? column + 1 : Excerpt.of(header().cell(column)));
    }
}
