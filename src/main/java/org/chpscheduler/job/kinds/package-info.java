/** The kinds of job, each with one handler. */
@NullMarked
package org.chpscheduler.job.kinds;

import org.jspecify.annotations.NullMarked;
