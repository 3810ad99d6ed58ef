package org.chpscheduler.audit;

/** A recomputed quantity, with the error that the rounded values it came from may have given it. */
final class Sum {
    private double value;
    private double size;
    private double rounding;

    static Sum of(double value) {
        return new Sum().add(1, value);
    }

    Sum add(double factor, double rounded) {
        value += factor * rounded;
        size += Math.abs(factor * rounded);
        return allow(Math.abs(factor) * Findings.ROUNDING);
    }

    Sum add(Sum other) {
        value += other.value;
        size += other.size;
        return allow(other.rounding);
    }

    Sum allow(double error) {
        rounding += error;
        return this;
    }

    double value() {
        return value;
    }

    /** As a schedule would state it. */
    double rounded() {
        return Math.rint(value / Findings.ROUNDING) / Math.rint(1 / Findings.ROUNDING) + 0.0;
    }

    double tolerance() {
        return Findings.tolerance(size) + rounding;
    }
}
