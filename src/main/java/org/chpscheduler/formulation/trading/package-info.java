/** Markets and reserve. */
@NullMarked
package org.chpscheduler.formulation.trading;

import org.jspecify.annotations.NullMarked;
