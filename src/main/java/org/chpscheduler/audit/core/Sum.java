package org.chpscheduler.audit.core;

/** A recomputed quantity, with the error that the rounded values it came from may have given it. */
public final class Sum {
    private double value;
    private double size;
    private double rounding;

    public static Sum of(double value) {
        return new Sum().add(1, value);
    }

    public Sum add(double factor, double rounded) {
        value += factor * rounded;
        size += Math.abs(factor * rounded);
        return allow(Math.abs(factor) * Findings.ROUNDING);
    }

    public Sum add(Sum other) {
        value += other.value;
        size += other.size;
        return allow(other.rounding);
    }

    public Sum allow(double error) {
        rounding += error;
        return this;
    }

    public double value() {
        return value;
    }

    /** As a schedule would state it. */
    public double rounded() {
        return Math.rint(value / Findings.ROUNDING) / Math.rint(1 / Findings.ROUNDING) + 0.0;
    }

    public double tolerance() {
        return Findings.tolerance(size) + rounding;
    }
}
