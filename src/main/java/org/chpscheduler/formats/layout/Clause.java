package org.chpscheduler.formats.layout;

import java.util.Set;
import java.util.stream.Stream;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.cell.Words;
import org.jspecify.annotations.Nullable;

/**
 * One statement of a file, with the columns that it stands in or names; none where it is about the whole file. Its
 * {@code sheet} is null unless it stands in a sheet of notes.
 */
public record Clause(@Nullable String sheet, int row, String text, Set<Integer> columns) {
    static final int LONGEST = 300;

    public boolean isBesideTheData() {
        return sheet == null;
    }

    public boolean has(Words... lists) {
        return Stream.of(lists).anyMatch(list -> list.isIn(text));
    }

    /** For a message. */
    String cited() {
        String place = "row " + row + (sheet == null ? "" : " of the sheet " + Excerpt.of(sheet));
        return place + " (" + Excerpt.of(text, LONGEST) + ")";
    }
}
