/** Forecasts of one series from its own past, the clock and the weather, on plain arrays. NaN is a gap. */
@NullMarked
package org.chpscheduler.model.forecast;

import org.jspecify.annotations.NullMarked;
