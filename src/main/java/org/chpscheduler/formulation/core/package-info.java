/** What every component builds on: the horizon, the balances, the ledger and the choices. */
@NullMarked
package org.chpscheduler.formulation.core;

import org.jspecify.annotations.NullMarked;
