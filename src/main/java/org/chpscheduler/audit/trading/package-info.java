/** The audit of markets and reserve. */
@NullMarked
package org.chpscheduler.audit.trading;

import org.jspecify.annotations.NullMarked;
