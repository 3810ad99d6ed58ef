/** The routes that take a plan under uncertainty, and serve it and its bids. */
@NullMarked
package org.chpscheduler.plan;

import org.jspecify.annotations.NullMarked;
