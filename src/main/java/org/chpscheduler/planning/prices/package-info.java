/** What one more MWh of load costs. */
@NullMarked
package org.chpscheduler.planning.prices;

import org.jspecify.annotations.NullMarked;
