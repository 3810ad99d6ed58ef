package org.chpscheduler.worker;

import java.time.Duration;
import java.util.List;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Progress;
import org.chpscheduler.model.result.Result;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.planning.Resumable;
import org.jspecify.annotations.Nullable;

/**
 * From a solver process to the node. One without an {@code ending} is a pulse; the first pulse says that the process is
 * ready. The payload, where there is one, is the best audited schedule.
 *
 * @param timeLeft of a computation whose time limit is each step's: for the step in hand
 * @param checkpoints the payload is checkpoints instead, to be stored after those before
 * @param spent the solver has not returned, so the process cannot take another job
 * @param timeUsed with an ending: one line for the log, on where the time went
 */
public record Report(
        Progress progress,
        Outcome.@Nullable Ending ending,
        boolean optimal,
        @Nullable String error,
        List<String> warnings,
        @Nullable List<Finding> diagnosis,
        @Nullable Duration timeLeft,
        boolean checkpoints,
        boolean spent,
        @Nullable String timeUsed) {
    static Report pulse(Progress progress) {
        return new Report(progress, null, false, null, List.of(), null, null, false, false, null);
    }

    static Report pulse(Resumable.News<?> news, Duration timeLeft) {
        return new Report(
                news.progress(),
                null,
                false,
                null,
                List.of(),
                null,
                timeLeft,
                !news.checkpoints().isEmpty(),
                false,
                null);
    }

    /** The job ends with the result that was sent before, if any. */
    static Report unstorable(Progress sent, String why) {
        return new Report(
                sent,
                Outcome.Ending.FAILED,
                false,
                why,
                sent.totalCost() == null ? List.of() : List.of(why),
                null,
                null,
                false,
                true,
                null);
    }

    static Report of(Outcome outcome, boolean spent, String timeUsed) {
        Result result = outcome.result();
        return new Report(
                result == null ? Progress.NONE : result.progress(),
                outcome.ending(),
                result != null && result.status() == Schedule.Status.OPTIMAL,
                outcome.error(),
                outcome.warnings(),
                outcome.diagnosis(),
                null,
                false,
                spent,
                timeUsed);
    }
}
