package org.chpscheduler.milp;

import java.util.Arrays;
import java.util.BitSet;

/** The values at which some of a model's columns are held. */
public final class Fixings {
    private final BitSet fixed = new BitSet();
    private double[] values = new double[0];

    public Fixings fix(int column, double value) {
        if (column >= values.length) {
            values = Arrays.copyOf(values, 2 * column + 1);
        }
        fixed.set(column);
        values[column] = value;
        return this;
    }

    public boolean has(int column) {
        return fixed.get(column);
    }

    double valueOr(int column, double otherwise) {
        return has(column) ? values[column] : otherwise;
    }
}
