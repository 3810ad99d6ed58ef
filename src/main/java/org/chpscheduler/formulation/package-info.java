/** The problem as a mixed-integer linear programme. {@link org.chpscheduler.formulation.Formulation} lists the rules. */
@NullMarked
package org.chpscheduler.formulation;

import org.jspecify.annotations.NullMarked;
