/** What clients see of jobs, and what they may do with them. */
@NullMarked
package org.chpscheduler.job.api;

import org.jspecify.annotations.NullMarked;
