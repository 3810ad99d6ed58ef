/** Ways to find cheaper schedules. Each is a file, named for its method. */
@NullMarked
package org.chpscheduler.planning.search.heuristics;

import org.jspecify.annotations.NullMarked;
