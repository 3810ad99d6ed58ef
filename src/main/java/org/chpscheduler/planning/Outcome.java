package org.chpscheduler.planning;

import java.util.List;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.result.Result;
import org.chpscheduler.model.result.Schedule;
import org.jspecify.annotations.Nullable;

/** How the planning of one problem ended. {@code error} says why there is no result, {@code diagnosis} what to change. */
public record Outcome(
        Ending ending,
        @Nullable Result result,
        @Nullable String error,
        List<String> warnings,
        @Nullable List<Finding> diagnosis) {
    public enum Ending {
        SCHEDULED,
        /** Two solver setups agree that no schedule exists. */
        INFEASIBLE,
        /** Out of time, or asked to stop, before there was a schedule. */
        STOPPED,
        FAILED,
        /** A {@link Resumable} computation has given way, and can go on from its checkpoints. */
        PAUSED
    }

    public static Outcome without(Ending ending, String error) {
        return new Outcome(ending, null, error, List.of(), null);
    }

    public @Nullable Schedule schedule() {
        return result instanceof Schedule schedule ? schedule : null;
    }

    public @Nullable Plan plan() {
        return result instanceof Plan plan ? plan : null;
    }
}
