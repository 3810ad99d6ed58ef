package org.chpscheduler.formats.csv;

import java.util.List;

/** A row's trimmed cells, up to the last that is not empty. Its number is the one that a spreadsheet shows, and {@code width} counts the empty ones too. */
record Row(int number, List<String> cells, int width) {
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }
}
