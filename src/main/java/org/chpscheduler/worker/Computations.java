package org.chpscheduler.worker;

import org.chpscheduler.planning.Computation;

/** Makes the computation for a job in a solver process. */
public interface Computations {
    /** The time limit counts from {@code beganNanos}, a reading of {@link System#nanoTime()}. */
    Computation prepare(Assignment assignment, String snapshot, long beganNanos);
}
