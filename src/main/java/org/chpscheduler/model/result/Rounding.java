package org.chpscheduler.model.result;

/** A schedule's figures are rounded to the watt, so that a solver's noise does not show. Some come back as inputs. */
public final class Rounding {
    /** What rounding, and a solver's tolerance, may have done to a figure. */
    public static final double ERROR = 2e-6;

    private static final double PER_UNIT = 1e6;

    private Rounding() {}

    public static double of(double value) {
        return of(value, PER_UNIT);
    }

    public static double of(double value, double perUnit) {
        return Math.rint(value * perUnit) / perUnit + 0.0; // adding 0.0 turns -0.0 into 0.0
    }

    /** How far off an input may be that can have come from a schedule. One of two decimals at most is taken as exact. */
    public static double allowance(double input) {
        return of(input, 100) == input ? 0 : ERROR;
    }
}
