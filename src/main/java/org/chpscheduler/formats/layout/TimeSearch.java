package org.chpscheduler.formats.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import one.util.streamex.IntStreamEx;
import one.util.streamex.StreamEx;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamps;
import org.chpscheduler.formats.cell.Words;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Limits;
import org.jspecify.annotations.Nullable;

/** Finds the columns that hold times, from the first rows. Tables that stand side by side each have their own. */
public final class TimeSearch {
    private final Table table;
    private final int namedTime;
    private final int namedDate;
    private final int namedEnd;
    private final Sample sample;
    private final List<Integer> zones;
    private final List<TimeColumn> usable = new ArrayList<>();
    private final Set<Integer> all = new HashSet<>();

    private TimeSearch(Table table) {
        this.table = table;
        namedTime = table.find("timeColumn", table.query().timeColumn);
        namedDate = table.find("dateColumn", table.query().dateColumn);
        namedEnd = table.find("endColumn", table.query().endColumn);
        table.faults().throwIfAny();
        List<Integer> named = List.of(namedTime, namedDate, namedEnd);
        sample = Sample.of(table, named);
        zones = StreamEx.of(sample.columns())
                .remove(named::contains)
                .filter(sample::holdsZones)
                .toList();
        zones.forEach(sample.columns()::remove);
        all.addAll(zones);
        for (Parts parts : Parts.of(sample)) {
            boolean asked = !Collections.disjoint(named, parts.columns());
            TimeColumn column = TimeColumn.of(parts, sample.rows(), asked);
            if (column == null) {
                continue;
            } else if (asked || !column.heading().says(Words.ASIDE)) {
                usable.add(column);
            }
            boolean counts = column.heading().saysCount()
                    && Measure.in(parts.title()).stream().noneMatch(Measure::isSure);
            if (!column.isCount() || column.index() == 0 || counts) {
                all.addAll(parts.columns());
            }
        }
    }

    /** One for each table that has a target, or else for the first. Throws {@link InvalidInputException} where one has no times. */
    public static List<TimeColumns> in(Table table) {
        TimeSearch search = new TimeSearch(table);
        NavigableSet<Integer> edges = search.edges();
        Map<Integer, List<Table.Target>> targets = new TreeMap<>();
        for (Table.Target target : table.targets()) {
            int from = requireNonNull(edges.floor(search.namedTime < 0 ? target.column() : search.namedTime));
            targets.computeIfAbsent(from, key -> new ArrayList<>()).add(target);
        }
        if (targets.isEmpty()) {
            targets.put(edges.floor(Math.max(0, search.namedTime)), List.of());
        }
        List<TimeColumns> tables = new ArrayList<>();
        targets.forEach((from, own) -> tables.add(search.within(from, requireNonNull(edges.higher(from)), own)));
        return tables;
    }

    /** A list of notes that is numbered, or has one date, is no time series. */
    public static boolean findsPeriods(Table table) {
        try {
            TimeColumns times = in(table).get(0);
            Stream<Row> periods = times.table()
                    .rows()
                    .filter(row -> times.read(row) != null
                            && IntStreamEx.range(row.size()).anyMatch(i -> times.holdsNumber(row, i)));
            return periods.limit(2).count() == 2 || !table.targets().isEmpty();
        } catch (InvalidInputException e) {
            return false;
        }
    }

    /** Where each table begins: after an empty column, or else at times that come again after values. */
    private NavigableSet<Integer> edges() {
        NavigableSet<Integer> edges = new TreeSet<>(List.of(0, Integer.MAX_VALUE));
        List<TimeColumn> times = those(column -> all.contains(column.index()));
        boolean onTheRight = !all.contains(0)
                && all.contains(table.header().size() - 1)
                && sample.cells(0).allMatch(Numbers::isNumber)
                && !table.heading(0).isEmpty();
        for (int i = 1; i < times.size(); i++) {
            TimeColumn next = times.get(i);
            int after = times.get(i - 1).index() + 1;
            int first = Collections.min(next.parts().columns());
            int blank = sample.lastBlank(after, first);
            boolean values =
                    IntStreamEx.range(after, first).flatMapToObj(sample::cells).anyMatch(CellText::hasDigit);
            boolean paired =
                    next.isDate() && i + 1 < times.size() && times.get(i + 1).index() == next.index() + 1;
            String title = next.parts().title();
            boolean apart = blank >= 0 || paired || next.isSteady();
            Predicate<TimeColumn> alike = other -> next.hasDates() ? other.hasDates() : next.format() == other.format();
            Predicate<TimeColumn> namesake =
                    other -> !title.isEmpty() && title.equals(other.parts().title());
            boolean again = times.subList(0, i).stream().anyMatch(apart ? namesake.or(alike) : namesake);
            if (values && again && (blank >= 0 || !next.saysEnd())) {
                edges.add(blank >= 0 ? blank : onTheRight ? after : first);
            }
        }
        return edges;
    }

    private TimeColumns within(int from, int to, List<Table.Target> targets) {
        List<TimeColumn> own = those(column -> column.index() >= from && column.index() < to);
        TimeColumn time = choose(those(one -> own.contains(one) && !one.has(namedDate) && !one.has(namedEnd)));
        TimeColumn date = date(time, own, to);
        TimeColumn closing =
                StreamEx.of(own).findFirst(one -> closes(one, time)).orElse(null);
        TimeColumn end = namedEnd >= 0 ? named(namedEnd, column -> !column.isCount()) : closing;
        boolean rivals = StreamEx.of(usable)
                .without(time, end)
                .anyMatch(one -> one.format() == time.format()
                        && !one.saysEnd()
                        && !one.parts().title().isEmpty());
        // Words after an empty column may begin a table whose times cannot be read.
        boolean apart = targets.stream()
                .map(target -> sample.lastBlank(time.index(), target.column()) + 1)
                .anyMatch(next -> next > 0 && sample.cells(next).noneMatch(Numbers::isNumber));
        if (namedTime < 0 && (rivals || from > 0 || apart)) {
            String number = from > 0 ? ", which is #" + (time.index() + 1) : "";
            table.warn("The times are those of " + table.column(time.index()) + number + "; timeColumn names another");
        }
        all.addAll(time.parts().columns());
        // Another table may be the longer.
        Predicate<Row> filled = row -> IntStreamEx.range(from, Math.min(to, row.size()))
                .append(targets.stream().mapToInt(Table.Target::column))
                .anyMatch(column -> !row.cell(column).isEmpty());
        Table part =
                table.with(targets, rows -> rows.filter(filled).map(date == null ? row -> row : dating(date, time)));
        Integer zone = StreamEx.of(zones).findFirst(i -> i >= from && i < to).orElse(null);
        return checked(new TimeColumns(part, time, date, end, zone, all));
    }

    /** A table without dates has those on its left. */
    private @Nullable TimeColumn date(TimeColumn time, List<TimeColumn> own, int to) {
        if (namedDate >= 0 || (namedTime >= 0 && !time.has(namedTime) && !time.hasDates())) {
            return named(namedDate >= 0 ? namedDate : namedTime, TimeColumn::hasDates);
        }
        List<TimeColumn> among = own.stream().anyMatch(TimeColumn::isDate) ? own : those(column -> column.index() < to);
        return best(among.stream().filter(one -> one.isDate() && !time.hasDates()))
                .orElse(null);
    }

    private boolean closes(TimeColumn end, TimeColumn time) {
        boolean alike = end.format() == time.format()
                && end.heading().says(Words.LOCAL) == time.heading().says(Words.LOCAL);
        boolean fits = end.saysEnd() ? end.hasDates() == time.hasDates() : alike && namedTime < 0 && end.follows(time);
        return fits && !time.isCount() && !end.isCount() && !time.saysEnd() && end.isAbsolute() == time.isAbsolute();
    }

    private List<TimeColumn> those(Predicate<TimeColumn> test) {
        return usable.stream().filter(test).toList();
    }

    /** Under a merged cell, and in reports, only a day's first row has its date. */
    private UnaryOperator<Row> dating(TimeColumn date, TimeColumn time) {
        Map<Integer, String> above = new HashMap<>();
        return row -> StreamEx.of(date.parts().columns()).foldLeft(row, (whole, column) -> {
            String cell = row.cell(column);
            if (CellText.hasDigit(cell) || Words.CALENDAR.has(CellText.value(cell))) {
                above.put(column, cell);
            } else if (cell.isEmpty() && above.containsKey(column) && CellText.hasDigit(time.text(row))) {
                table.warn("Where a row's date is empty, as under a merged cell, it is that of the row above");
                return whole.with(column, above.get(column));
            }
            return whole;
        });
    }

    /** Hours beside dates that cannot be read would be taken for those of any day. */
    private TimeColumns checked(TimeColumns times) {
        for (int column : times.isDated() ? Set.<Integer>of() : sample.columns()) {
            String first = StringUtils.left(sample.rows().get(0).cell(column), Limits.TEXT_LENGTH);
            boolean dates = sample.heading(column).says(Words.DATE, Words.DAY_OF_YEAR);
            if (dates && !times.has(column) && sample.cells(column).anyMatch(CellText::hasDigit)) {
                throw unreadable(column, "dates", "write them like 2026-01-15 or 15.01.2026");
            } else if (!Stamps.daysIn(first).isEmpty()) {
                table.warn("Dates in a column are not used; dateColumn names it", table.column(column));
            }
        }
        return times;
    }

    private TimeColumn choose(List<TimeColumn> columns) {
        if (namedTime >= 0 && !named(namedTime, column -> true).isDate()) {
            return named(namedTime, column -> true);
        }
        Predicate<TimeColumn> starts = column -> !column.saysEnd();
        Predicate<TimeColumn> whole = column -> column.isWhole() && column.varies();
        Predicate<TimeColumn> clock = column -> column.format() == TimeColumn.Format.CLOCK;
        Predicate<TimeColumn> count = TimeColumn::isCount;
        boolean onlyDates = columns.stream().allMatch(TimeColumn::hasDates);
        List<TimeColumn> dates = those(TimeColumn::isDate);
        List<Predicate<TimeColumn>> preferences = List.of(
                whole.and(starts),
                clock.and(starts),
                starts.and(one -> onlyDates && one.isDate() && one.sample().size() == 1), // one row, at midnight
                whole,
                clock,
                count.and(column -> column.heading().saysHour()),
                count.and(one -> one.heading().saysTime() && !one.heading().says(Words.DATE)),
                count.and(one -> one.index() == 0 || dates.stream().anyMatch(date -> date.index() == one.index() - 1)),
                count.negate());
        return preferences.stream()
                .flatMap(wanted -> best(columns.stream().filter(wanted)).stream())
                .findFirst()
                .orElseThrow(() -> noTime(
                        sample.nearest(0, column -> sample.heading(column).saysTime())));
    }

    /** The leftmost, unless another is absolute or is the start to its end. */
    private static Optional<TimeColumn> best(Stream<TimeColumn> columns) {
        return columns.reduce((first, other) -> {
            boolean starts = first.saysEnd() && !other.saysEnd();
            return (other.isAbsolute() && !first.isAbsolute()) || starts || first.follows(other) ? other : first;
        });
    }

    private TimeColumn named(int index, Predicate<TimeColumn> fits) {
        return StreamEx.of(usable).filter(fits).findFirst(one -> one.has(index)).orElseThrow(() -> noTime(index));
    }

    private InvalidInputException noTime(int column) {
        String remedy = "write times like 2026-01-15T00:00+01:00 or 15.01.2026 00:00, or number the hours";
        String none = "no column holds the time; add one with the heading 'time', and " + remedy;
        return column < 0
                ? table.faults().stopAt("row " + table.header().number(), none)
                : unreadable(column, "times", remedy);
    }

    private InvalidInputException unreadable(int column, String what, String remedy) {
        String first = Excerpt.of(sample.rows().get(0).cell(column));
        return table.stopAt(column, "holds no " + what + " that can be read, beginning with " + first + "; " + remedy);
    }
}
