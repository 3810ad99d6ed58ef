package org.chpscheduler.job.kinds;

import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.resolve.StoredDocuments;
import org.chpscheduler.model.schema.Faults;

/** Turns the requests of one call into problems, with what the service holds. */
public interface Resolver extends StoredDocuments {
    /** Throws {@code faults} and its own, if there are any. For a request inside a larger body, see {@link Faults#under}. */
    Problem check(ScheduleRequest request, Faults faults);
}
