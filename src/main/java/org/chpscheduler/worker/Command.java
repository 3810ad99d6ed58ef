package org.chpscheduler.worker;

import org.jspecify.annotations.Nullable;

/** From the node to a solver process. */
record Command(Order order, @Nullable Assignment assignment) {
    enum Order {
        /** The payload is the checkpoints from which the next job goes on. */
        RESTORE,
        /** The payload is the assignment's snapshot. */
        SOLVE,
        STOP,
        /** At the next checkpoint, where the job makes any. */
        PAUSE
    }
}
