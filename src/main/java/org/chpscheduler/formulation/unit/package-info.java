/** Units and renewables: when they run, where, and at what cost. */
@NullMarked
package org.chpscheduler.formulation.unit;

import org.jspecify.annotations.NullMarked;
