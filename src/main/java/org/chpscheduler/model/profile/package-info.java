/** What changes from period to period, and the clock that the periods follow. */
@NullMarked
package org.chpscheduler.model.profile;

import org.jspecify.annotations.NullMarked;
