package org.chpscheduler.job.store;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Published once for each job, inside the transaction that ends it. What an {@code @EventListener} writes is stored
 * with the end or not at all; a {@code @TransactionalEventListener} hears of it after the commit, on this node only.
 *
 * @param endedBatch the job's batch, if it was the last of it to end
 */
public record JobEnded(Job job, @Nullable UUID endedBatch) {}
