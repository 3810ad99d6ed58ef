/** From the rows of a table, as its layout describes them, to periods. */
@NullMarked
package org.chpscheduler.formats.time;

import org.jspecify.annotations.NullMarked;
