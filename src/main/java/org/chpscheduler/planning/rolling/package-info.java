/** A long horizon: its windows, the relaxation that guides and bounds them, and the schedule that they make together. */
@NullMarked
package org.chpscheduler.planning.rolling;

import org.jspecify.annotations.NullMarked;
