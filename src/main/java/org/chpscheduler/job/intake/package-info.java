/** Accepts requests as jobs. */
@NullMarked
package org.chpscheduler.job.intake;

import org.jspecify.annotations.NullMarked;
