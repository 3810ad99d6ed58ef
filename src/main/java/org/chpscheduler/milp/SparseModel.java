package org.chpscheduler.milp;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A model without its integrality, in plain arrays: a fraction of the memory, for one of which only parts are solved. */
public final class SparseModel {
    private final Rows rows;
    private final double[] lower;
    private final double[] upper;
    private final double[] cost;
    private final double offset;

    public interface Terms {
        void accept(int column, double coefficient);
    }

    SparseModel(Rows rows, List<MPVariableProto> columns, IntToDoubleFunction costs, double offset) {
        this.rows = rows;
        this.offset = offset;
        lower = columns.stream().mapToDouble(MPVariableProto::getLowerBound).toArray();
        upper = columns.stream().mapToDouble(MPVariableProto::getUpperBound).toArray();
        cost = IntStream.range(0, lower.length).mapToDouble(costs).toArray();
    }

    public int terms() {
        return rows.terms();
    }

    public int rows() {
        return rows.count();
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
        return Arrays.deepHashCode(new Object[] {rows.fingerprint(), lower, upper, cost});
    }

    public void forEachTerm(int row, Terms terms) {
        rows.forEachTerm(row, terms);
    }

    /** The bound of a row that a multiplier of this sign presses on. */
    public double side(int row, double multiplier) {
        return multiplier > 0 ? rows.lower(row) : rows.upper(row);
    }

    /** The multiplier, or 0 where the row has no bound on its side. */
    public double admissible(int row, double multiplier) {
        return Double.isFinite(side(row, multiplier)) ? multiplier : 0;
    }

    public double cheaperEnd(int column, double itsCost) {
        return itsCost > 0 ? lower[column] : upper[column];
    }

    /** Those that these rows hold, in order, and the first: HiGHS does not look at a model without columns. */
    public int[] columnsIn(int[] some) {
        BitSet held = new BitSet();
        held.set(0);
        Arrays.stream(some).forEach(row -> forEachTerm(row, (column, coefficient) -> held.set(column)));
        return held.stream().toArray();
    }

    /** The programme of these rows and of {@link #columnsIn} them, at other costs. */
    public MPModelProto part(int[] some, int[] columns, IntToDoubleFunction costs) {
        MPModelProto.Builder part = MPModelProto.newBuilder();
        for (int c : columns) {
            part.addVariable(MPVariableProto.newBuilder()
                    .setLowerBound(lower[c])
                    .setUpperBound(upper[c])
                    .setObjectiveCoefficient(costs.applyAsDouble(c)));
        }
        for (int r : some) {
            part.addConstraint(rows.proto(r, column -> Arrays.binarySearch(columns, column)));
        }
        return part.build();
    }
}
