/**
 * Recomputes every rule, flow and cost from a schedule's own numbers. It shares no code with the formulation, only the
 * documents and their data by period, so that one mistake cannot hide on both sides.
 */
@NullMarked
package org.chpscheduler.audit;

import org.jspecify.annotations.NullMarked;
