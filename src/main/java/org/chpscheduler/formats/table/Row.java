package org.chpscheduler.formats.table;

import java.util.List;
import one.util.streamex.IntStreamEx;
import org.jspecify.annotations.Nullable;

/**
 * A row's trimmed cells, up to the last that is not empty. Its number is the one that a spreadsheet shows, and
 * {@code width} counts the empty ones too. Where it was made from one cell of a day's row, {@code origin} is that cell's
 * heading.
 */
public record Row(
        int number, List<String> cells, int width, @Nullable String origin) {
    public Row(int number, List<String> cells, int width) {
        this(number, cells, width, null);
    }

    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    public int size() {
        return cells.size();
    }

    public Row with(int column, String cell) {
        IntStreamEx all = IntStreamEx.range(Math.max(column + 1, size()));
        return new Row(number, all.mapToObj(i -> i == column ? cell : cell(i)).toList(), width, origin);
    }

    /** The same row with other cells. */
    public Row with(List<String> others) {
        return new Row(number, others, others.size(), origin);
    }
}
