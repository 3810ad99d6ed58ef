/** What a plant carries from one schedule into the next. */
@NullMarked
package org.chpscheduler.model.state;

import org.jspecify.annotations.NullMarked;
