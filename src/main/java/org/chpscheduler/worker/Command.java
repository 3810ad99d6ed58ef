package org.chpscheduler.worker;

import org.jspecify.annotations.Nullable;

/** From the node to a solver process: solve this, or, without an assignment, stop early. The payload is the snapshot. */
record Command(@Nullable Assignment assignment) {
    static final Command STOP = new Command(null);
}
