package org.chpscheduler.job.kinds;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.UUID;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.ScheduleRequest;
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

    public @Nullable UUID systemId() {
        return request.systemId() == null ? null : UUID.fromString(request.systemId());
    }
}
