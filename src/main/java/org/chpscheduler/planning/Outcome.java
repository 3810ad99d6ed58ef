package org.chpscheduler.planning;

import java.util.List;
import org.chpscheduler.model.Finding;
import org.chpscheduler.model.Schedule;
import org.jspecify.annotations.Nullable;

/** How the planning of one problem ended. {@code error} says why there is no schedule, {@code diagnosis} what to change. */
public record Outcome(
        Kind kind,
        @Nullable Schedule schedule,
        @Nullable String error,
        List<String> warnings,
        @Nullable List<Finding> diagnosis) {

    public enum Kind {
        SCHEDULED,
        /** Two setups agree that no schedule exists. */
        INFEASIBLE,
        /** Out of time, or asked to stop, before there was a schedule. */
        STOPPED,
        FAILED
    }

    static Outcome without(Kind kind, String error) {
        return new Outcome(kind, null, error, List.of(), null);
    }
}
