package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPConstraintProto;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.chpscheduler.permit.Permit;

/** Rows in plain arrays, which take a third of the memory that OR-Tools' do, and none of the collector's time. */
final class Rows {
    private String[] labels = new String[16];
    private double[] lower = new double[16];
    private double[] upper = new double[16];
    private int[] ends = new int[16];
    private int[] columns = new int[64];
    private double[] coefficients = new double[64];
    private int count;
    private int terms;

    /** To the row that the next {@link #end} makes. */
    void addTerm(int column, double coefficient) {
        if (terms == columns.length) {
            Permit.reserve(2L * terms * (Integer.BYTES + Double.BYTES));
            columns = Arrays.copyOf(columns, terms + terms / 2);
            coefficients = Arrays.copyOf(coefficients, columns.length);
        }
        columns[terms] = column;
        coefficients[terms++] = coefficient;
    }

    void end(String label, double least, double most) {
        if (count == ends.length) {
            Permit.reserve(2L * count * (2 * Integer.BYTES + 2 * Double.BYTES));
            ends = Arrays.copyOf(ends, count + count / 2);
            labels = Arrays.copyOf(labels, ends.length);
            lower = Arrays.copyOf(lower, ends.length);
            upper = Arrays.copyOf(upper, ends.length);
        }
        labels[count] = label;
        lower[count] = least;
        upper[count] = most;
        ends[count++] = terms;
    }

    int count() {
        return count;
    }

    int terms() {
        return terms;
    }

    double lower(int row) {
        return lower[row];
    }

    double upper(int row) {
        return upper[row];
    }

    void forEachTerm(int row, SparseModel.Terms each) {
        for (int i = row == 0 ? 0 : ends[row - 1]; i < ends[row]; i++) {
            each.accept(columns[i], coefficients[i]);
        }
    }

    /** {@code place} gives the index that each column has there. */
    MPConstraintProto.Builder proto(int row, IntUnaryOperator place) {
        MPConstraintProto.Builder built = MPConstraintProto.newBuilder()
                .setName(labels[row])
                .setLowerBound(lower[row])
                .setUpperBound(upper[row]);
        forEachTerm(
                row,
                (column, coefficient) ->
                        built.addVarIndex(place.applyAsInt(column)).addCoefficient(coefficient));
        return built;
    }

    int fingerprint() {
        return Arrays.deepHashCode(new Object[] {lower, upper, ends, columns, coefficients});
    }
}
