package org.chpscheduler.formats.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.cell.Stamps;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.Sheet;
import org.chpscheduler.formats.table.Table;
import org.chpscheduler.model.schema.Fault;
import org.chpscheduler.model.schema.Faults;

/** Judges what does not fit the table: rows without a time, and cells without a heading. Those on other days do not matter. */
final class IrregularRows {
    private static final int MOST_HELD = 50;

    private static final Pattern SUMMARY = Pattern.compile(
            "total|sum|gesamt|\\bi? ?alt\\b|\\bmin|\\bmax|average|avg|mean|mittel|schnitt|snit|base|peak|block|night|morning|noon|evening");

    private final Table table;
    private final TimeLayout layout;
    private final FileQuery query;
    private final Faults faults;
    private final Notes notes;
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

    IrregularRows(Table table, TimeLayout layout) {
        this.table = table;
        this.layout = layout;
        query = table.query();
        faults = table.faults();
        notes = table.notes();
        usualWidth = table.rows().limit(MOST_HELD).mapToInt(Row::width).max().orElse(0);
        lastUsed = Math.max(
                layout.time().index(),
                table.targets().stream().mapToInt(Table.Target::column).max().orElse(0));
    }

    /** Remarks, totals and blocks such as "Peak" are left out. Any other row may be a period whose time is broken. */
    void untimed(Row row) {
        String label = layout.text(row);
        boolean remark = row.cell(0).matches("(?s)#(?![A-Z/0]+[!?]?$|#+$).*")
                || (table.values(row).stream().noneMatch(Numbers::isNumber)
                        && (label.isEmpty() || !Character.isDigit(label.charAt(0))));
        boolean labelled = Stamps.isLabel(unreadablePart(row).text(row));
        if (!remark && !labelled) {
            if (held.size() < MOST_HELD) {
                held.add(unreadable(row));
            }
        } else if (query.date() == null || lastPicked || !anyTimed) {
            notes.add(
                    "Rows without a time are left out",
                    "row " + row.number() + " ("
                            + Excerpt.of(label.isEmpty() ? row.cell(row.cells().size() - 1) : label) + ")");
            if (!remark && !SUMMARY.matcher(CellText.key(label)).find()) {
                atEdge.putIfAbsent(anyTimed, unreadable(row));
            }
        }
    }

    /** Among the periods a row that is lost shows as a gap. Before or after them it shows only as a day that is not whole. */
    void checkEdges(boolean beginsDay, boolean endsDay) {
        atEdge.forEach((after, fault) -> {
            if (!(after ? endsDay : beginsDay)) {
                faults.addUnreadable(fault.pointer(), fault.detail());
            }
        });
    }

    private TimeColumn unreadablePart(Row row) {
        TimeColumn date = layout.date();
        boolean inDate = date != null
                && date.read(row) == null
                && (!date.text(row).isEmpty()
                        || layout.time().text(row).isEmpty()
                        || !Stamps.isLabel(layout.time().text(row)));
        return date != null && inDate ? date : layout.time();
    }

    private Fault unreadable(Row row) {
        int column = unreadablePart(row).index();
        String cause = row.cell(column).isEmpty()
                ? "is empty"
                : Excerpt.of(layout.text(row)) + " is not a time that exists, written like the others";
        return new Fault(table.place(row, column), cause + "; give the row its time, or remove it");
    }

    void timed(Row row, boolean picked) {
        settle(picked);
        anyTimed = true;
        atEdge.remove(true);
        if (picked) {
            checkWidth(row);
        }
    }

    void finish() {
        settle(false);
    }

    private void settle(boolean nextPicked) {
        if (query.date() == null || !layout.isDated() || (lastPicked && nextPicked)) {
            held.forEach(fault -> faults.addUnreadable(fault.pointer(), fault.detail()));
        } else if ((lastPicked || nextPicked || !anyTimed) && neighbours.size() < MOST_HELD) {
            neighbours.addAll(held);
        }
        held.clear();
        lastPicked = nextPicked;
    }

    /** For a day that is not whole, as they may be what it lacks. */
    void blameNeighbours() {
        neighbours.forEach(fault -> faults.addUnreadable(fault.pointer(), fault.detail()));
        neighbours.clear();
    }

    private void checkWidth(Row row) {
        Sheet sheet = table.sheet();
        int width = Math.max(lastUsed + 1, table.header().cells().size());
        if (query.map().isEmpty() && !sheet.oneSeries()) {
            for (int i = 1; i < row.cells().size(); i++) {
                if (table.header().cell(i).isEmpty()
                        && !row.cell(i).isEmpty()
                        && !layout.columns().contains(i)) {
                    refuseSurplus(row, i);
                    return;
                }
            }
        } else if (row.cells().size() > width
                && (sheet.separator() == ',' || lastUsed + 1 < width)
                && Numbers.isNumber(row.cell(lastUsed + 1))) {
            // A cell that was split has pushed a number out of the columns in use, unless the split came after them.
            refuseSurplus(row, row.cells().size() - 1);
        } else if (row.cells().size() > width || (row.width() < width && row.width() != usualWidth)) {
            notes.add(
                    "Rows with more or fewer cells than there are headings are read from the left",
                    "row " + row.number());
        }
    }

    private void refuseSurplus(Row row, int column) {
        String remedy = table.sheet().separator() == ','
                ? "put numbers that have a comma in quotes, or give the column a heading"
                : "remove it, or give the column a heading";
        faults.add(table.place(row, column), Excerpt.of(row.cell(column)) + " is under no heading; " + remedy);
    }
}
