/** Zones, pipes and storages. */
@NullMarked
package org.chpscheduler.formulation.heat;

import org.jspecify.annotations.NullMarked;
