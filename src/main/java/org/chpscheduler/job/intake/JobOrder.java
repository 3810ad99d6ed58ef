package org.chpscheduler.job.intake;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.job.kinds.JobKind;
import org.chpscheduler.job.store.JobLabel;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.platform.web.Uuids;
import org.jspecify.annotations.Nullable;

/**
 * All that a job is made from, once its request has passed the checks.
 *
 * @param document the snapshot, which is stored and handed to the solver process
 * @param request as it was sent, for its priority and its system's id
 * @param problem what that request came to; for a schedule, the document itself
 * @param warnings those that the job starts with
 */
public record JobOrder(
        JobKind kind,
        Record document,
        @Nullable String name,
        ScheduleRequest request,
        Problem problem,
        List<String> warnings) {

    public int priority() {
        return requireNonNullElse(request.priority(), 0);
    }

    public JobLabel label() {
        return new JobLabel(
                name,
                problem.system().name(),
                request.systemId() == null
                        ? null
                        : Uuids.parse(request.systemId()).orElseThrow(),
                JobLabel.dayOf(problem.profile().start(), problem.profile().timeZone()),
                problem.system().currencyOrDefault());
    }
}
