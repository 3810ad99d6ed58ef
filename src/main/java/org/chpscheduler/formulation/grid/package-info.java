/** Buses, lines and their outages. */
@NullMarked
package org.chpscheduler.formulation.grid;

import org.jspecify.annotations.NullMarked;
