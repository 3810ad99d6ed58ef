package org.chpscheduler.planning.rolling;

import org.jspecify.annotations.Nullable;

/**
 * What the relaxation has proven of the whole horizon.
 *
 * @param value once it is finished, no schedule costs less; absent with the reason in {@code lack}
 * @param sweep how far it has come; absent once it is finished
 * @param infeasible two solvers agree that not even the relaxation has a solution
 */
public record Bound(
        @Nullable Double value,
        DualSweep.@Nullable State sweep,
        boolean infeasible,
        @Nullable String lack) {
    static final Bound INFEASIBLE = new Bound(null, null, true, "the solvers called the relaxation infeasible");

    static Bound of(double value) {
        return new Bound(value, null, false, null);
    }

    static Bound lacking(String reason) {
        return new Bound(null, null, false, reason);
    }
}
