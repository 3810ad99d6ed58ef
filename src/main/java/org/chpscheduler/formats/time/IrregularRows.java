package org.chpscheduler.formats.time;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import one.util.streamex.IntStreamEx;
import one.util.streamex.StreamEx;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamps;
import org.chpscheduler.formats.cell.Words;
import org.chpscheduler.formats.layout.TimeColumn;
import org.chpscheduler.formats.layout.TimeColumns;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.model.schema.Fault;

/** Judges what does not fit the table: rows without a time, and cells without a heading. Those on other days do not matter. */
final class IrregularRows {
    private static final int MOST_HELD = 50;
    private static final Pattern COMMENT = Pattern.compile("(?s)#(?![A-Z/0]+[!?]?$|#+$).*");

    private final Table table;
    private final TimeColumns times;
    private final FileQuery query;
    private final int lastUsed;

    /** Some exports have a heading more than any row has cells. */
    private final int usualWidth;

    /** Those since the last row with a time. */
    private final List<Fault> held = new ArrayList<>();

    /** Those just before and after the day asked for. */
    private final List<Fault> neighbours = new ArrayList<>();

    /** A row with values and an unknown label: before the first period, or (true) since the last. */
    private final Map<Boolean, Fault> atEdge = new TreeMap<>();

    private boolean anyTimed;
    private boolean lastPicked;

    IrregularRows(TimeColumns times) {
        this.times = times;
        table = times.table();
        query = table.query();
        usualWidth = table.rows().limit(MOST_HELD).mapToInt(Row::width).max().orElse(0);
        lastUsed = StreamEx.of(table.targets())
                .mapToInt(Table.Target::column)
                .reduce(times.time().index(), Math::max);
    }

    /** Remarks, totals and blocks such as "Peak" are left out. Any other row may be a period whose time is broken. */
    void untimed(Row row) {
        String label = times.text(row);
        String time = times.time().text(row);
        TimeColumn date = times.date();
        boolean dated = date == null || date.read(row) != null;
        TimeColumn broken =
                date == null || dated || (date.text(row).isEmpty() && Stamps.isLabel(time)) ? times.time() : date;
        boolean empty = table.values(row).stream().noneMatch(Numbers::isNumber);
        // A report may give the date a row of its own, above its hours.
        boolean remark = COMMENT.matcher(row.cell(0)).matches()
                || (empty && ((dated && time.isEmpty()) || !label.matches("(?s)\\d.*")));
        if (broken.text(row).startsWith("=") || (!remark && !Stamps.isLabel(broken.text(row)))) {
            if (held.size() < MOST_HELD) {
                held.add(unreadable(row, broken.index()));
            }
        } else if (query.date == null || lastPicked || !anyTimed) {
            String heading = table.heading(times.time().index());
            boolean headings =
                    !heading.isEmpty() && heading.equals(row.cell(times.time().index()));
            String fate = anyTimed && headings
                    ? "Other headings begin a second table, which is read as more of the first"
                    : "Rows without a time are left out";
            String text = Excerpt.of(label.isEmpty() ? row.cell(row.size() - 1) : label);
            table.warn(fate, "row " + row.number() + " (" + text + ")");
            if (!remark && !Words.SUMMARY.isIn(label)) {
                atEdge.putIfAbsent(anyTimed, unreadable(row, broken.index()));
            }
        }
    }

    /** Among the periods a row that is lost shows as a gap. Before or after them it shows only as a day that is not whole. */
    void checkEdges(boolean beginsDay, boolean endsDay) {
        atEdge.keySet().removeIf(after -> after ? endsDay : beginsDay);
        blame(atEdge.values());
    }

    private Fault unreadable(Row row, int column) {
        String cause = row.cell(column).startsWith("=")
                ? " is a formula that nothing has worked out"
                : " is not a time that exists, written like the others";
        String detail = row.cell(column).isEmpty() ? "is empty" : Excerpt.of(times.text(row)) + cause;
        return new Fault(table.place(row, column), detail + "; give the row its time, or remove it");
    }

    void timed(Row row, boolean picked) {
        settle(picked);
        anyTimed = true;
        atEdge.remove(true);
        if (picked) {
            checkWidth(row);
        }
    }

    /** Judges the rows since the last that had a time. */
    void settle(boolean nextPicked) {
        if (query.date == null || !times.isDated() || (lastPicked && nextPicked)) {
            blame(held);
        } else if ((lastPicked || nextPicked || !anyTimed) && neighbours.size() < MOST_HELD) {
            neighbours.addAll(held);
        }
        held.clear();
        lastPicked = nextPicked;
    }

    /** For a day that is not whole, as they may be what it lacks. */
    void blameNeighbours() {
        blame(neighbours);
    }

    private void blame(Collection<Fault> found) {
        found.forEach(fault -> table.faults().addUnreadable(fault.pointer(), fault.detail()));
        found.clear();
    }

    private void checkWidth(Row row) {
        int width = Math.max(lastUsed + 1, table.header().size());
        boolean maySplit = table.sheet().separator() == ',' || lastUsed + 1 < width;
        if (table.isByHeadings()) {
            IntStreamEx.range(1, row.size())
                    .remove(times.all()::contains)
                    .findFirst(i -> table.heading(i).isEmpty() && !row.cell(i).isEmpty())
                    .ifPresent(i -> refuseSurplus(row, i));
        } else if (row.size() > width && maySplit && Numbers.isNumber(row.cell(lastUsed + 1))) {
            // A cell that was split has pushed a number out of the columns in use, unless the split came after them.
            refuseSurplus(row, row.size() - 1);
        } else if (row.size() > width || (row.width() < width && row.width() != usualWidth)) {
            table.warn("Rows with more or fewer cells than there are headings are read from the left", row);
        }
    }

    private void refuseSurplus(Row row, int column) {
        String remedy = table.sheet().separator() == ',' ? "put numbers that have a comma in quotes" : "remove it";
        String detail = " is under no heading; " + remedy + ", or give the column a heading";
        table.faults().add(table.place(row, column), Excerpt.of(row.cell(column)) + detail);
    }
}
