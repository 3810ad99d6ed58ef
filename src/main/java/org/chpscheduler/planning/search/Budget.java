package org.chpscheduler.planning.search;

import java.util.function.BooleanSupplier;

/** The time left for a piece of work, which a request to stop also ends. */
public record Budget(long deadlineNanos, BooleanSupplier stopRequested) {

    public static Budget of(long fromNanos, double seconds, BooleanSupplier stopRequested) {
        return new Budget(fromNanos + (long) (seconds * 1e9), stopRequested);
    }

    public double seconds() {
        return Math.max(0, (deadlineNanos - System.nanoTime()) / 1e9);
    }

    public boolean spent() {
        return seconds() == 0 || stopRequested.getAsBoolean();
    }

    public Budget until(BooleanSupplier end) {
        return new Budget(deadlineNanos, () -> stopRequested.getAsBoolean() || end.getAsBoolean());
    }

    public Budget atMost(double most) {
        return of(System.nanoTime(), Math.min(most, seconds()), stopRequested);
    }

    /** For finishing what is in hand: what is left, but this long even where that is spent. */
    public Budget orAtLeast(double least) {
        Budget grace = of(System.nanoTime(), least, () -> false);
        return of(System.nanoTime(), Math.max(least, seconds()), () -> grace.spent() && stopRequested.getAsBoolean());
    }

    public Budget share(double fraction) {
        return of(System.nanoTime(), fraction * seconds(), stopRequested);
    }
}
