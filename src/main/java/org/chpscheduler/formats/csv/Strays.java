package org.chpscheduler.formats.csv;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.model.check.Fault;
import org.chpscheduler.model.check.Faults;

/** Judges what does not fit the table: rows without a time, and cells without a heading. Those on other days do not matter. */
final class Strays {
    private static final int MOST_HELD = 50;
    private static final Set<String> SUMMARIES = Set.of(
            StringUtils.split(
                    "total totals totalt sum summe gesamt ialt alt min minimum max maximum average avg mean mittel mittelwert durchschnitt gennemsnit base baseload peak peakload"));

    private final Table table;
    private final TimeLayout layout;
    private final CsvQuery query;
    private final Faults faults;
    private final Notes notes;
    private final int lastUsed;

    /** Some exports have a heading more than any row has cells. */
    private final int usualWidth;

    /** Those since the last row with a time. */
    private final List<Fault> held = new ArrayList<>();

    /** Those just before and after the day asked for. */
    private final List<Fault> neighbours = new ArrayList<>();

    private boolean anyTimed;
    private boolean lastPicked;

    Strays(Table table, TimeLayout layout, CsvQuery query, Faults faults, Notes notes) {
        this.table = table;
        this.layout = layout;
        this.query = query;
        this.faults = faults;
        this.notes = notes;
        usualWidth = table.rows().limit(MOST_HELD).mapToInt(Row::width).max().orElse(0);
        lastUsed = Math.max(
                layout.time().index(),
                table.targets().stream().mapToInt(Table.Target::column).max().orElse(0));
    }

    void untimed(Row row) {
        String label = layout.text(row);
        List<String> values = table.values(row);
        boolean summary = !CellText.hasDigit(label)
                && !Collections.disjoint(Heading.of(label).words(), SUMMARIES);
        boolean remark = values.stream().noneMatch(CellText::hasDigit)
                && (label.isEmpty() || !Character.isDigit(label.charAt(0)));
        if (!summary && !remark && !row.cell(0).startsWith("#")) {
            if (held.size() < MOST_HELD) {
                held.add(unreadable(row));
            }
        } else if (!anyTimed
                && values.stream()
                        .anyMatch(cell -> Values.OTHER_POWER.matcher(cell).find())) {
            faults.add(
                    "row " + row.number(),
                    "gives the units " + Excerpt.of(String.join(" ", values)) + "; convert the values to MW and MWh");
        } else if (query.date() == null || lastPicked || !anyTimed) {
            notes.add(
                    "Rows without a time are left out",
                    "row " + row.number() + " ("
                            + Excerpt.of(label.isEmpty() ? row.cell(row.cells().size() - 1) : label) + ")");
        }
    }

    private Fault unreadable(Row row) {
        TimeColumn date = layout.date();
        int column = date != null && date.read(row) == null
                ? date.index()
                : layout.time().index();
        String cause = row.cell(column).isEmpty()
                ? "is empty"
                : Excerpt.of(layout.text(row)) + " is not a time that exists, written like the others";
        return new Fault(table.sheet().place(row, column), cause + "; give the row its time, or remove it");
    }

    void timed(Row row, boolean picked) {
        settle(picked);
        anyTimed = true;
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
        int width = Math.max(lastUsed + 1, sheet.header().cells().size());
        if (query.map().isEmpty()) {
            for (int i = 1; i < row.cells().size(); i++) {
                if (sheet.header().cell(i).isEmpty() && !row.cell(i).isEmpty() && !layout.has(i)) {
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
        faults.add(table.sheet().place(row, column), Excerpt.of(row.cell(column)) + " is under no heading; " + remedy);
    }
}
