/** A schedule's costs and energies by span, as planned and as metered. */
@NullMarked
package org.chpscheduler.audit.summary;

import org.jspecify.annotations.NullMarked;
