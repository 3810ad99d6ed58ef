package org.chpscheduler.worker;

import java.time.Duration;

/**
 * What a solver process is told of a job, beside its snapshot.
 *
 * @param kind names the {@link Computations} that can read the snapshot
 * @param highsCrashed a solver crashed in an earlier attempt, so the other goes first
 */
public record Assignment(String jobId, String kind, Duration timeLimit, boolean highsCrashed) {}
