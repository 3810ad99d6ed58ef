package org.chpscheduler.formulation.core;

/** How one more MW of load, at one place and in one period, moves the right-hand sides of the model's rows. */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too many to box
public record Load(int[] rows, double[] factors) {
    public static Load in(int row) {
        return new Load(new int[] {row}, new double[] {1});
    }

    double priceAt(double[] duals) {
        double price = 0;
        for (int i = 0; i < rows.length; i++) {
            price += factors[i] * duals[rows[i]];
        }
        return price;
    }
}
