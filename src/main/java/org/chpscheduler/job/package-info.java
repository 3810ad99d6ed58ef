/** Jobs: accepting them, their states, and the workers that run them. */
@NullMarked
package org.chpscheduler.job;

import org.jspecify.annotations.NullMarked;
