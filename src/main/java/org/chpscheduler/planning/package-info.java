/** The strategy: which solver runs when, on which objective, and what may be concluded from its answer. */
@NullMarked
package org.chpscheduler.planning;

import org.jspecify.annotations.NullMarked;
