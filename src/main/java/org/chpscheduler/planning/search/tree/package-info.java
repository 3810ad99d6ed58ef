/** Branch and cut, which closes the gap from below. */
@NullMarked
package org.chpscheduler.planning.search.tree;

import org.jspecify.annotations.NullMarked;
