package org.chpscheduler.formats.export;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chpscheduler.permit.Permit;
import org.chpscheduler.permit.Spool;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Writes tables as the sheets of a workbook. Text is written as text, so none of it becomes a formula or a date. */
public final class Xlsx {
    public static final String MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    /** A spreadsheet reads _x0041_ as the letter A, unless its first underscore is written that way too. */
    private static final Pattern ESCAPED = Pattern.compile("_(?=x\\p{XDigit}{4}_)|[\\x00-\\x08\\x0B-\\x1F]");

    private static final int NARROWEST = 10;
    private static final int WIDEST = 50;
    private static final int CELLS_HELD = 20_000;

    private Xlsx() {}

    /** A table that is too wide or too long for one sheet goes on in the next. */
    public static Spool write(List<ScheduleTables.Grid> grids) {
        return Spool.of(bytes -> {
            try (Workbook book = new Workbook(bytes, "chp-scheduler", null)) {
                for (ScheduleTables.Grid grid : grids) {
                    int room = Worksheet.MAX_COLS - grid.keys();
                    int part = 0;
                    for (int left = grid.keys(); left < grid.headings().size(); left += room) {
                        int[] columns = IntStream.concat(
                                        IntStream.range(0, grid.keys()),
                                        IntStream.range(
                                                left, Math.min(grid.headings().size(), left + room)))
                                .toArray();
                        for (int top = 0; top < grid.length(); top += Worksheet.MAX_ROWS - 1) {
                            fill(book.newWorksheet(grid.name() + (++part == 1 ? "" : " " + part)), grid, columns, top);
                        }
                    }
                }
            }
        });
    }

    private static void fill(Worksheet sheet, ScheduleTables.Grid grid, int[] columns, int top) throws IOException {
        // From the right, or the library would grow each row cell by cell.
        for (int i = columns.length - 1; i >= 0; i--) {
            Permit.check();
            int column = columns[i];
            String heading = grid.headings().get(column);
            int longest = IntStream.range(top, Math.min(grid.length(), top + WIDEST))
                    .map(row -> grid.cells().at(row, column) instanceof String text ? text.length() : 0)
                    .reduce(Math.max(NARROWEST, heading.length()), Math::max);
            sheet.width(i, Math.min(WIDEST, longest + 2));
            // The workbook would keep a shared text to its end, and no heading comes twice.
            sheet.inlineString(0, i, escaped(heading));
            sheet.style(0, i).bold().set();
        }
        sheet.freezePane(grid.keys(), 1);
        for (int row = 1; row < Worksheet.MAX_ROWS && top + row <= grid.length(); row++) {
            Permit.check();
            for (int i = columns.length - 1; i >= 0; i--) {
                put(sheet, row, i, grid.cells().at(top + row - 1, columns[i]));
            }
            if (row % (CELLS_HELD / columns.length) == 0) {
                sheet.flush();
            }
        }
        sheet.finish();
    }

    private static void put(Worksheet sheet, int row, int column, @Nullable Object cell) {
        if (cell instanceof Number number) {
            sheet.value(row, column, number);
        } else if (cell != null) {
            sheet.value(row, column, escaped(cell.toString()));
        }
    }

    private static String escaped(String text) {
        return ESCAPED.matcher(text)
                .replaceAll(found -> String.format(
                        Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
    }
}
