/** The search for the cheapest schedule and its proof. A heuristic is a file, named for its method. */
@NullMarked
package org.chpscheduler.planning.search;

import org.jspecify.annotations.NullMarked;
