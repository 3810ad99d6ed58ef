/** Bounds the memory and the time of a piece of work, as it uses them. */
@NullMarked
package org.chpscheduler.permit;

import org.jspecify.annotations.NullMarked;
