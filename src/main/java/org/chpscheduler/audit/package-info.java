/**
 * Recomputes every rule, flow and cost from a schedule's own numbers. It shares no code with the formulation, and
 * derives even defaults and roundings by itself, so that one mistake cannot hide on both sides.
 */
@NullMarked
package org.chpscheduler.audit;

import org.jspecify.annotations.NullMarked;
