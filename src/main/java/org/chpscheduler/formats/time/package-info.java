/** From a table of cells to its time axis. */
@NullMarked
package org.chpscheduler.formats.time;

import org.jspecify.annotations.NullMarked;
