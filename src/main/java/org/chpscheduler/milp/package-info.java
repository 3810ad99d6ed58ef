/** The linear model and the solvers. The only package that calls the solvers' native code. */
@NullMarked
package org.chpscheduler.milp;

import org.jspecify.annotations.NullMarked;
