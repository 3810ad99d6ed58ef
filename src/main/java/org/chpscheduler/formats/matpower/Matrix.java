package org.chpscheduler.formats.matpower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Permit;

/** Reads a table of numbers, written out between square brackets. */
final class Matrix {
    private static final String NUMBER = "[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][+-]?+\\d++)?+";
    private static final Pattern PLAIN = Pattern.compile(NUMBER);
    private static final Pattern PRODUCT = Pattern.compile("(" + NUMBER + ") *+([*/]) *+(" + NUMBER + ")");
    private static final Pattern INFINITE = Pattern.compile("[+-]?[iI]nf");
    private static final int MOST_ROWS = 4 * Limits.LINES;
    private static final int MOST_COLUMNS = 4 * Limits.POINTS_PER_UNIT;

    private final String name;
    private final List<Row> rows = new ArrayList<>();
    private final double[] cells = new double[MOST_COLUMNS];
    private int width;
    private int values;
    private int line;

    /** One row. Rows and columns count from 1, as in MATPOWER's manual; a cell that is not a number is NaN. */
    static final class Row {
        private final String table;
        private final int number;
        private final int line;
        private final double[] cells;

        private Row(String table, int number, int line, double[] cells) {
            this.table = table;
            this.number = number;
            this.line = line;
            this.cells = cells;
        }

        int number() {
            return number;
        }

        int width() {
            return cells.length;
        }

        double get(int column) {
            return column <= cells.length ? cells[column - 1] : Double.NaN;
        }

        /** The value, which may be infinite; 0 and a fault where it is no number. */
        double bound(int column, String label, Faults faults) {
            Permit.check();
            if (Double.isNaN(get(column))) {
                refuse(column, label, column > width() ? "is missing" : "must be written as a number", faults);
                return 0;
            }
            return get(column);
        }

        double finite(int column, String label, Faults faults) {
            double value = bound(column, label, faults);
            if (Math.abs(value) > Limits.MAGNITUDE) {
                refuse(
                        column,
                        label,
                        "must be finite, and at most " + Wording.number(Limits.MAGNITUDE) + " in size",
                        faults);
                return 0;
            }
            return value;
        }

        /** Only the first fault of a cell is listed. */
        void refuse(int column, String label, String detail, Faults faults) {
            faults.addUnreadable(place() + ", column " + column + " (" + label + ")", detail);
        }

        String place() {
            return "line " + line + ", " + table + " row " + number;
        }
    }

    private Matrix(String name, int line) {
        this.name = name;
        this.line = line;
    }

    /** Whether the text is one pair of brackets with no further ones inside. */
    static boolean isLiteral(String text) {
        return text.lastIndexOf('[') == 0 && text.indexOf(']') == text.length() - 1;
    }

    static List<Row> read(String name, String literal, int line) {
        Matrix matrix = new Matrix(name, line);
        int start = 1;
        for (int i = 1; i < literal.length(); i++) {
            char c = literal.charAt(i);
            if (c <= ' ' || c == ',' || c == ';' || c == ']') {
                if (i > start) {
                    matrix.addCell(literal.substring(start, i));
                }
                if (c == '\n' || c == ';' || c == ']') {
                    matrix.endRow();
                }
                matrix.line += c == '\n' || c == Statements.CONTINUED ? 1 : 0;
                start = i + 1;
            }
        }
        return matrix.rows;
    }

    /** A number, Inf, or a product or quotient of two numbers; else NaN. */
    static double number(String text) {
        if (PLAIN.matcher(text).matches()) {
            return Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
        } else if (INFINITE.matcher(text).matches()) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        Matcher product = PRODUCT.matcher(text);
        if (!product.matches()) {
            return Double.NaN;
        }
        double left = number(product.group(1));
        double right = number(product.group(3));
        return product.group(2).equals("*") ? left * right : left / right;
    }

    private void addCell(String text) {
        if (width == MOST_COLUMNS || ++values > Limits.VALUES || rows.size() == MOST_ROWS) {
            throw new InvalidInputException(
                    "line " + line,
                    name + " is past the limit of " + Wording.count(MOST_ROWS) + " rows, " + Wording.count(MOST_COLUMNS)
                            + " columns or " + Wording.count(Limits.VALUES) + " values");
        }
        // An operator beside a space, or a range, would change which column the later cells are in.
        if ("+-*/^(".indexOf(text.charAt(text.length() - 1)) >= 0
                || "*/^)".indexOf(text.charAt(0)) >= 0
                || text.contains(":")) {
            throw new InvalidInputException(
                    "line " + line,
                    Excerpt.of(text) + " in " + name
                            + " is part of a formula, and the file is never run; write its result");
        }
        cells[width++] = number(text);
    }

    private void endRow() {
        Permit.check();
        if (width > 0) {
            rows.add(new Row(name, rows.size() + 1, line, Arrays.copyOf(cells, width)));
            width = 0;
        }
    }
}
