package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** A model without its integrality, in plain arrays: a fraction of the memory, for one of which only parts are solved. */
public final class SparseModel {
    private final int[] rowStart;
    private final int[] index;
    private final double[] value;
    private final double[] rowLower;
    private final double[] rowUpper;
    private final double[] lower;
    private final double[] upper;
    private final double[] cost;
    private final double offset;

    public interface Terms {
        void accept(int column, double coefficient);
    }

    public SparseModel(MPModelProto model) {
        List<MPConstraintProto> rows = model.getConstraintList();
        rowStart = new int[rows.size() + 1];
        Arrays.setAll(
                rowStart, r -> r == 0 ? 0 : rowStart[r - 1] + rows.get(r - 1).getVarIndexCount());
        index = new int[rowStart[rows.size()]];
        value = new double[index.length];
        for (int r = 0; r < rows.size(); r++) {
            for (int i = rowStart[r]; i < rowStart[r + 1]; i++) {
                index[i] = rows.get(r).getVarIndex(i - rowStart[r]);
                value[i] = rows.get(r).getCoefficient(i - rowStart[r]);
            }
        }
        rowLower = rows.stream().mapToDouble(MPConstraintProto::getLowerBound).toArray();
        rowUpper = rows.stream().mapToDouble(MPConstraintProto::getUpperBound).toArray();
        lower = model.getVariableList().stream()
                .mapToDouble(MPVariableProto::getLowerBound)
                .toArray();
        upper = model.getVariableList().stream()
                .mapToDouble(MPVariableProto::getUpperBound)
                .toArray();
        cost = model.getVariableList().stream()
                .mapToDouble(MPVariableProto::getObjectiveCoefficient)
                .toArray();
        offset = model.getObjectiveOffset();
    }

    public int rows() {
        return rowLower.length;
    }

    public int columns() {
        return lower.length;
    }

    public double[] costs() {
        return cost.clone();
    }

    public double offset() {
        return offset;
    }

    /** Differs between models that differ. */
    public int fingerprint() {
        return Arrays.deepHashCode(new Object[] {rowStart, index, value, rowLower, rowUpper, lower, upper, cost});
    }

    public void forEachTerm(int row, Terms terms) {
        for (int i = rowStart[row]; i < rowStart[row + 1]; i++) {
            terms.accept(index[i], value[i]);
        }
    }

    /** The bound of a row that a multiplier of this sign presses on. */
    public double side(int row, double multiplier) {
        return multiplier > 0 ? rowLower[row] : rowUpper[row];
    }

    /** The multiplier, or 0 where the row has no bound on its side. */
    public double admissible(int row, double multiplier) {
        return Double.isFinite(side(row, multiplier)) ? multiplier : 0;
    }

    public double cheaperEnd(int column, double itsCost) {
        return itsCost > 0 ? lower[column] : upper[column];
    }

    /** Those that these rows hold, in order, and the first: HiGHS does not look at a model without columns. */
    public int[] columnsIn(int[] rows) {
        BitSet held = new BitSet();
        held.set(0);
        Arrays.stream(rows).forEach(row -> forEachTerm(row, (column, coefficient) -> held.set(column)));
        return held.stream().toArray();
    }

    /** The programme of these rows and of {@link #columnsIn} them, at other costs. */
    public MPModelProto part(int[] rows, int[] columns, IntToDoubleFunction costs) {
        MPModelProto.Builder part = MPModelProto.newBuilder();
        for (int c : columns) {
            part.addVariable(MPVariableProto.newBuilder()
                    .setLowerBound(lower[c])
                    .setUpperBound(upper[c])
                    .setObjectiveCoefficient(costs.applyAsDouble(c)));
        }
        for (int r : rows) {
            MPConstraintProto.Builder row =
                    MPConstraintProto.newBuilder().setLowerBound(rowLower[r]).setUpperBound(rowUpper[r]);
            forEachTerm(
                    r,
                    (column, coefficient) -> row.addVarIndex(Arrays.binarySearch(columns, column))
                            .addCoefficient(coefficient));
            part.addConstraint(row);
        }
        return part.build();
    }
}
