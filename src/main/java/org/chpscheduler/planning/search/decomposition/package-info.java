/** Lagrangian decomposition of a plan by scenario. */
@NullMarked
package org.chpscheduler.planning.search.decomposition;

import org.jspecify.annotations.NullMarked;
