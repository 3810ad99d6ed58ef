/** The audit of zones, pipes and storages. */
@NullMarked
package org.chpscheduler.audit.heat;

import org.jspecify.annotations.NullMarked;
