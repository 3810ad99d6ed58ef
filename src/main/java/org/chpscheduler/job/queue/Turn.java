package org.chpscheduler.job.queue;

import java.time.Duration;

/** A rolling job's time on a worker, which ends when another job waits. */
final class Turn {
    /** A job that a free worker is about to take has not waited this long. */
    private static final Duration PATIENCE = Duration.ofMillis(400);

    /** Rolling jobs take turns of this length, since going on from checkpoints takes time too. */
    private static final Duration AMONG_ROLLING = Duration.ofSeconds(15);

    private final QueueOrder order;
    private final long began = System.nanoTime();
    private long nobodyWaited = began;

    Turn(QueueOrder order) {
        this.order = order;
    }

    boolean isOver() {
        long now = System.nanoTime();
        if (!order.anyWaits(now - began > AMONG_ROLLING.toNanos())) {
            nobodyWaited = now;
        }
        return now - nobodyWaited > PATIENCE.toNanos();
    }
}
