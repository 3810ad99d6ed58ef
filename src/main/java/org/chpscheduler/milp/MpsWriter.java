package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.chpscheduler.permit.Permit;

/** Writes a model in free MPS, as text of any length. A row is named by its label and its number among those with that label. */
public final class MpsWriter {
    private static final String OBJECTIVE = "total-cost";

    /** Readers disagree on the sign of an objective's right-hand side, so its constant is the cost of a column that is 1. */
    private static final String CONSTANT = "constant";

    private final MPModelProto model;
    private final IntFunction<String> columnNames;
    private final Writer out;
    private final int[] rowNumbers;

    private MpsWriter(MPModelProto model, IntFunction<String> columnNames, Writer out) {
        this.model = model;
        this.columnNames = columnNames;
        this.out = out;
        Map<String, Integer> counts = new HashMap<>();
        rowNumbers = model.getConstraintList().stream()
                .mapToInt(row -> counts.merge(row.getName(), 1, Integer::sum) - 1)
                .toArray();
    }

    /** Each row is an equation or has only an upper bound, as a {@link LinearModel}'s are. No name has a space. */
    public static void write(MPModelProto model, IntFunction<String> columnNames, Writer out) throws IOException {
        MpsWriter writer = new MpsWriter(model, columnNames, out);
        out.write("NAME chp-scheduler FREE\n");
        writer.rows();
        writer.columns();
        writer.rightHandSides();
        writer.bounds();
        out.write("ENDATA\n");
    }

    private void rows() throws IOException {
        out.write("ROWS\n");
        line("N", OBJECTIVE);
        for (int r = 0; r < rowNumbers.length; r++) {
            line(Double.isFinite(model.getConstraint(r).getLowerBound()) ? "E" : "L", row(r));
        }
    }

    private void columns() throws IOException {
        int[] ends = new int[model.getVariableCount() + 1];
        for (MPConstraintProto row : model.getConstraintList()) {
            for (int i = 0; i < row.getVarIndexCount(); i++) {
                ends[row.getVarIndex(i) + 1]++;
            }
        }
        Arrays.parallelPrefix(ends, Integer::sum);
        int terms = ends[ends.length - 1];
        Permit.reserve((long) terms * (Integer.BYTES + Double.BYTES));
        int[] rows = new int[terms];
        double[] coefficients = new double[terms];
        for (int r = 0; r < rowNumbers.length; r++) {
            MPConstraintProto row = model.getConstraint(r);
            for (int i = 0; i < row.getVarIndexCount(); i++) {
                int place = ends[row.getVarIndex(i)]++;
                rows[place] = r;
                coefficients[place] = row.getCoefficient(i);
            }
        }

        out.write("COLUMNS\n");
        boolean integers = false;
        for (int c = 0, place = 0; c < model.getVariableCount(); c++) {
            MPVariableProto column = model.getVariable(c);
            integers = mark(integers, column.getIsInteger());
            String name = columnNames.apply(c);
            if (column.getObjectiveCoefficient() != 0 || place == ends[c]) {
                line(name, OBJECTIVE, column.getObjectiveCoefficient());
            }
            for (; place < ends[c]; place++) {
                line(name, row(rows[place]), coefficients[place]);
            }
        }
        mark(integers, false);
        line(CONSTANT, OBJECTIVE, model.getObjectiveOffset());
    }

    private boolean mark(boolean wereIntegers, boolean integers) throws IOException {
        if (integers != wereIntegers) {
            line("MARKER", "'MARKER'", integers ? "'INTORG'" : "'INTEND'");
        }
        return integers;
    }

    private void rightHandSides() throws IOException {
        out.write("RHS\n");
        for (int r = 0; r < rowNumbers.length; r++) {
            if (model.getConstraint(r).getUpperBound() != 0) {
                line("RHS", row(r), model.getConstraint(r).getUpperBound());
            }
        }
    }

    private void bounds() throws IOException {
        out.write("BOUNDS\n");
        for (int c = 0; c < model.getVariableCount(); c++) {
            MPVariableProto column = model.getVariable(c);
            String name = columnNames.apply(c);
            if (Double.isInfinite(column.getLowerBound())) {
                line(Double.isInfinite(column.getUpperBound()) ? "FR" : "MI", "BOUND", name);
            } else if (column.getLowerBound() != 0) {
                line("LO", "BOUND", name, column.getLowerBound());
            }
            if (Double.isFinite(column.getUpperBound())) {
                line("UP", "BOUND", name, column.getUpperBound());
            } else if (column.getIsInteger()) { // some readers take an integer without bounds for a binary
                line("PL", "BOUND", name);
            }
        }
        line("FX", "BOUND", CONSTANT, 1);
    }

    private String row(int r) {
        return model.getConstraint(r).getName() + "." + rowNumbers[r];
    }

    private void line(Object... fields) throws IOException {
        for (Object field : fields) {
            out.write(' ');
            out.write(field.toString());
        }
        out.write('\n');
    }
}
