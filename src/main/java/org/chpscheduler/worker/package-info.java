/** The solver process, its protocol and the pool that keeps it warm. A native crash ends here, not in the API. */
@NullMarked
package org.chpscheduler.worker;

import org.jspecify.annotations.NullMarked;
