/** Grids in MATPOWER's case format, version 2. */
@NullMarked
package org.chpscheduler.formats.matpower;

import org.jspecify.annotations.NullMarked;
