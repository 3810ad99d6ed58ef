/** Why a day has no schedule, and what would mend it. */
@NullMarked
package org.chpscheduler.planning.diagnosis;

import org.jspecify.annotations.NullMarked;
