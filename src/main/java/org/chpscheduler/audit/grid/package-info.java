/** The audit of buses and lines. */
@NullMarked
package org.chpscheduler.audit.grid;

import org.jspecify.annotations.NullMarked;
