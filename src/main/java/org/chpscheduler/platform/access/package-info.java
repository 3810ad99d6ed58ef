/** Who may call the service. */
@NullMarked
package org.chpscheduler.platform.access;

import org.jspecify.annotations.NullMarked;
