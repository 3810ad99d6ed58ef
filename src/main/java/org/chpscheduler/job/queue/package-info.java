/** The queue that all nodes share, and this node's attempts at its jobs. */
@NullMarked
package org.chpscheduler.job.queue;

import org.jspecify.annotations.NullMarked;
