/** The route for forecasts. */
@NullMarked
package org.chpscheduler.forecast;

import org.jspecify.annotations.NullMarked;
