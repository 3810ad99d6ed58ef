package org.chpscheduler.worker;

import org.jspecify.annotations.Nullable;

/** From the node to a solver process: solve for this job, or, without a job, stop early. The payload is the problem. */
record Command(@Nullable String jobId, boolean plan, boolean highsCrashed) {
    static final Command STOP = new Command(null, false, false);
}
