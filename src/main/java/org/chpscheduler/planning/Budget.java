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

    Budget share(double fraction) {
        return of(System.nanoTime(), fraction * seconds(), stopRequested);
    }
}
