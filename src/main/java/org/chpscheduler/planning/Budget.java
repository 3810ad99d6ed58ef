package org.chpscheduler.planning;

import java.util.function.BooleanSupplier;

/** The time left for a piece of work, which a request to stop also ends. */
record Budget(long deadlineNanos, BooleanSupplier stopRequested) {

    static Budget of(long fromNanos, double seconds, BooleanSupplier stopRequested) {
        return new Budget(fromNanos + (long) (seconds * 1e9), stopRequested);
    }

    double seconds() {
        return Math.max(0, (deadlineNanos - System.nanoTime()) / 1e9);
    }

    boolean spent() {
        return seconds() == 0 || stopRequested.getAsBoolean();
    }

    Budget until(BooleanSupplier end) {
        return new Budget(deadlineNanos, () -> stopRequested.getAsBoolean() || end.getAsBoolean());
    }

    Budget atMost(double most) {
        return of(System.nanoTime(), Math.min(most, seconds()), stopRequested);
    }

    /** For finishing what is in hand: what is left, but this long even where that is spent. */
    Budget orAtLeast(double least) {
        Budget grace = of(System.nanoTime(), least, () -> false);
        return of(System.nanoTime(), Math.max(least, seconds()), () -> grace.spent() && stopRequested.getAsBoolean());
    }

    Budget share(double fraction) {
        return of(System.nanoTime(), fraction * seconds(), stopRequested);
    }
}
