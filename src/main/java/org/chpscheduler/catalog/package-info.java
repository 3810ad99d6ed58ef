/** Stored systems and profiles. */
@NullMarked
package org.chpscheduler.catalog;

import org.jspecify.annotations.NullMarked;
