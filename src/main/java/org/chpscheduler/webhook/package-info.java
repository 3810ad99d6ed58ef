/** Announces what has ended to the receivers that the settings name. */
@NullMarked
package org.chpscheduler.webhook;

import org.jspecify.annotations.NullMarked;
