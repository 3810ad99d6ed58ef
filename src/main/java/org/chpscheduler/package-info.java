/** chp-scheduler: a day-ahead scheduler for combined heat and power systems. */
@NullMarked
package org.chpscheduler;

import org.jspecify.annotations.NullMarked;
