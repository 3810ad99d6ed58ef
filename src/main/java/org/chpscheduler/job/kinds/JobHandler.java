package org.chpscheduler.job.kinds;

import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.worker.Computations;

/**
 * One kind of job: how a node turns its body {@code B} into a snapshot, and how a solver process turns that into a
 * result. It runs in both, so it has no state and knows no Spring.
 */
public interface JobHandler<B extends Record> extends Computations {
    /** Throws {@code faults} and its own, if there are any. */
    JobOrder check(B body, Resolver resolver, Faults faults);
}
