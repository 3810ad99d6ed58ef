/** The linear relaxation, and what it proves. */
@NullMarked
package org.chpscheduler.planning.search.relaxation;

import org.jspecify.annotations.NullMarked;
