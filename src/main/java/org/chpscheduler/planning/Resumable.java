package org.chpscheduler.planning;

import java.time.Duration;
import java.util.List;
import org.chpscheduler.model.result.Progress;

/**
 * A computation in many steps, each of which leaves a checkpoint. A new one that is given those checkpoints, in their
 * order, goes on from there. Its time limit is not the job's, but each step's.
 */
public interface Resumable<C extends Record> extends Computation {
    /** The checkpoints made since the last were taken, and how far the computation has come with them. */
    record News<C extends Record>(List<C> checkpoints, Progress progress) {}

    Class<C> checkpointType();

    /** Before {@link #run()}. */
    void restore(C checkpoint);

    News<C> takeNews();

    /** Asks {@link #run()} to return at its next checkpoint. */
    void pause();

    /** How much longer the work in hand may take before it counts as hung. */
    Duration timeLeft();
}
