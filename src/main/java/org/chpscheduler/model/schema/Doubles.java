package org.chpscheduler.model.schema;

import java.util.AbstractList;
import java.util.Collections;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntToDoubleFunction;
import org.chpscheduler.permit.Permit;

/** A series held as plain numbers: a large grid's schedule has millions. */
public final class Doubles extends AbstractList<Double> implements RandomAccess {
    private final double[] values;

    private Doubles(double[] values) {
        this.values = values;
    }

    public static List<Double> of(int length, IntToDoubleFunction value) {
        Permit.check();
        double[] values = new double[length];
        boolean constant = true;
        for (int i = 0; i < length; i++) {
            values[i] = value.applyAsDouble(i);
            constant &= values[i] == values[0];
        }
        return constant && length > 0 ? Collections.nCopies(length, values[0]) : new Doubles(values);
    }

    @Override
    public Double get(int index) {
        return values[index];
    }

    @Override
    public int size() {
        return values.length;
    }
}
