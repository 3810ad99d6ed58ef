package org.chpscheduler.formats.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import one.util.streamex.EntryStream;
import one.util.streamex.IntStreamEx;
import one.util.streamex.StreamEx;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/**
 * The columns and rows of a sheet that the query asks for, with the faults and warnings found in reading them. The columns
 * that are {@code used} hold values, or what a filter looks for, and so no times. {@code beside} has the rows of a
 * workbook's sheets of notes, by their names.
 */
public record Table(
        Sheet sheet,
        Map<String, List<Row>> beside,
        FileQuery query,
        Notes notes,
        Faults faults,
        List<Target> targets,
        Map<Integer, List<FileQuery.Filter>> filters,
        Set<Integer> used) {
    private static final int MOST_LISTED = 30;

    /** A series, and the column that holds it. */
    public record Target(SeriesName series, int column) {}

    Table(Sheet sheet, Map<String, List<Row>> beside, FileQuery query, Notes notes) {
        this(sheet, beside, query, notes, new Faults(), new ArrayList<>(), new HashMap<>(), new HashSet<>());
        for (FileQuery.Filter filter : query.where) {
            int column = find("where", filter.column());
            filters.computeIfAbsent(column, key -> new ArrayList<>()).add(filter);
            used.add(filter.value().endsWith("*") ? -1 : column);
        }
        if (sheet.oneSeries()) {
            used.add(header().size() - 1);
            Optional.ofNullable(query.series).ifPresent(one -> targets.add(new Target(one, header().size() - 1)));
        } else if (query.map.isEmpty()) {
            IntStreamEx.range(header().size())
                    .forEach(i -> SeriesName.parse(heading(i)).ifPresent(series -> targets.add(new Target(series, i))));
        } else {
            query.map.forEach(mapping -> targets.add(new Target(mapping.series(), find("map", mapping.column()))));
        }
        targets.forEach(target -> used.add(target.column()));
    }

    /** The same table with some of its targets, and its rows changed. */
    public Table with(List<Target> some, UnaryOperator<StreamEx<Row>> change) {
        Supplier<StreamEx<Row>> body = () -> change.apply(sheet.body().get());
        Sheet changed = new Sheet(sheet.above(), header(), body, sheet.separator(), sheet.oneSeries());
        return new Table(changed, beside, query, notes, faults, some, filters, used);
    }

    /** Whether it is the headings that say which column holds which series. */
    public boolean isByHeadings() {
        return query.map.isEmpty() && !sheet.oneSeries();
    }

    /** Refuses a query that leaves no series, or one twice. */
    public void checkTargets() {
        if (sheet.oneSeries() && (targets.isEmpty() || !query.map.isEmpty())) {
            String remedy = "name it without map, as in series=powerPricePerMwh.spot";
            throw faults.stopAt("series", "the file holds one series, in XML or with a day in each row; " + remedy);
        } else if (!sheet.oneSeries() && query.series != null) {
            String use = "is for XML, and for a file with a day in each row under headings such as 1 to 24; ";
            faults.add("series", use + headings() + ". Name a column with map=SERIES:COLUMN");
        } else if (targets.isEmpty()) {
            String lack = "no heading names a series, such as electricLoadMw or heatLoadMw.ZONE; ";
            String remedy = ". Rename or add them, or say which column holds which series with map=SERIES:COLUMN";
            faults.add("row " + header().number(), lack + headings() + remedy);
        }
        Set<SeriesName> seen = new HashSet<>();
        for (Target target : targets) {
            if (!seen.add(target.series())) {
                String place = query.map.isEmpty() ? place(header(), target.column()) : "map";
                faults.add(place, Excerpt.of(target.series().label()) + " is given twice; give it once");
            }
        }
        for (SeriesName series :
                StreamEx.of(query.units).map(FileQuery.StatedUnit::series).remove(seen::remove)) {
            faults.add("unit", Excerpt.of(series.label()) + " has a unit already, or is not among the series taken");
        }
        faults.throwIfAny();
    }

    public Row header() {
        return sheet.header();
    }

    public String heading(int column) {
        return header().cell(column);
    }

    /** The column that a parameter names, by its heading or as #3; -1 where it is absent, and with a fault where there is none. */
    public int find(String parameter, @Nullable String heading) {
        if (heading == null) {
            return -1;
        }
        List<String> written = header().cells();
        boolean exact = written.contains(CellText.trim(heading));
        List<String> among =
                exact ? written : StreamEx.of(written).map(CellText::key).toList();
        String wanted = exact ? CellText.trim(heading) : CellText.key(heading);
        int column = among.indexOf(wanted);
        if (column < 0 && wanted.matches("#\\d{1,9}")) {
            int width = sheet.body().get().limit(Head.ROWS).mapToInt(Row::size).reduce(written.size(), Math::max);
            column = Integer.parseInt(wanted.substring(1)) - 1;
            if (column < 0 || column >= width) {
                faults.add(parameter, "there is no column " + wanted + "; the file has #1 to #" + width);
            }
        } else if (column < 0) {
            String help = StringUtils.defaultIfEmpty(Wording.suggestion(heading, written), "; " + headings());
            faults.add(parameter, "no column has the heading " + Excerpt.of(heading) + help);
        } else if (among.lastIndexOf(wanted) != column) {
            String both = "columns " + (column + 1) + " and " + (among.lastIndexOf(wanted) + 1);
            String remedy = "; rename one, or name it by its number, as #" + (column + 1);
            faults.add(parameter, both + " both have the heading " + Excerpt.of(heading) + remedy);
        }
        return column;
    }

    private String headings() {
        return header().cells().stream().allMatch(String::isEmpty)
                ? "the file has no headings, so its columns are #1 to #" + header().size()
                : "row " + header().number() + " has " + listed(header().cells());
    }

    static String listed(Collection<String> names) {
        return Excerpt.list(names.stream().map(Excerpt::of).toList(), MOST_LISTED);
    }

    /** The rows of data, read anew each time. */
    public StreamEx<Row> rows() {
        return sheet.body().get().filter(this::keeps);
    }

    public boolean keeps(Row row) {
        Permit.check(); // every loop over rows comes here

        return !row.cells().equals(header().cells()) // where files were joined
                && EntryStream.of(filters)
                        .allMatch((column, any) -> any.stream().anyMatch(one -> one.passes(row.cell(column))));
    }

    /** The row's cell for each target. */
    public List<String> values(Row row) {
        return targets.stream().map(target -> row.cell(target.column())).toList();
    }

    public String place(Row row, int column) {
        String name = row.origin() == null ? column(column) : "column " + Excerpt.of(row.origin());
        return "row " + row.number() + ", " + name;
    }

    public String column(int column) {
        return "column " + (heading(column).isEmpty() ? column + 1 : Excerpt.of(heading(column)));
    }

    /** A fault of the whole column, after which nothing more is read. */
    public InvalidInputException stopAt(int column, String detail) {
        return faults.stopAt(place(header(), column), detail);
    }

    public void warn(String sentence) {
        notes.add(sentence);
    }

    public void warn(String sentence, String element) {
        notes.add(sentence, element);
    }

    public void warn(String sentence, Row row) {
        notes.add(sentence, "row " + row.number());
    }
}
