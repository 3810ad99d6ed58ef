/** The search for the cheapest schedule and its proof. */
@NullMarked
package org.chpscheduler.planning.search;

import org.jspecify.annotations.NullMarked;
