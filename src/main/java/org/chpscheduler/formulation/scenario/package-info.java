/** What the scenarios of a plan share. */
@NullMarked
package org.chpscheduler.formulation.scenario;

import org.jspecify.annotations.NullMarked;
