/** Where a unit can run: unions of convex cells. */
@NullMarked
package org.chpscheduler.model.shape;

import org.jspecify.annotations.NullMarked;
