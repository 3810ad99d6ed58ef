/** The audit of units and renewables. */
@NullMarked
package org.chpscheduler.audit.unit;

import org.jspecify.annotations.NullMarked;
