/** The DC power flow, and the outages that a secure schedule survives. */
@NullMarked
package org.chpscheduler.model.grid;

import org.jspecify.annotations.NullMarked;
