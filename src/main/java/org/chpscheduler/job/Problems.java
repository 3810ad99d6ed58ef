package org.chpscheduler.job;

import org.chpscheduler.catalog.Catalog;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.ScheduleRequest;
import org.chpscheduler.model.check.Faults;
import org.chpscheduler.model.check.RequestCheck;
import org.springframework.stereotype.Service;

/** Turns a request into a problem, with the systems, profiles and schedules that the service holds. */
@Service
public class Problems {
    private final Catalog catalog;

    Problems(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Throws {@code faults} and its own, if there are any. For a request inside a larger body, see {@link Faults#under}. */
    public Problem check(ScheduleRequest request, Faults faults) {
        return RequestCheck.check(request, catalog::system, catalog::profile, faults);
    }
}
