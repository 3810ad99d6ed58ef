/** What a plan bids beyond its scenarios' positions: the ends of its curves, or blocks. */
@NullMarked
package org.chpscheduler.planning.bids;

import org.jspecify.annotations.NullMarked;
