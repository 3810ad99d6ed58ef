package org.chpscheduler.job.kinds;

import java.util.List;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.resolve.StoredDocuments;
import org.chpscheduler.model.schema.Faults;

/** Turns the requests of one call into problems, with what the service holds. */
public interface Resolver extends StoredDocuments {
    /** Throws {@code faults} and its own, if there are any. For a request inside a larger body, see {@link Faults#under}. */
    default Problem check(ScheduleRequest request, Faults faults) {
        return check(request, List.of(), faults);
    }

    /** The same, where some series of its window are to be replaced. */
    Problem check(ScheduleRequest request, List<Series.Column> replaced, Faults faults);
}
