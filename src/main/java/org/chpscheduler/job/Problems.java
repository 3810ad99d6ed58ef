package org.chpscheduler.job;

import java.util.Optional;
import org.chpscheduler.catalog.Catalog;
import org.chpscheduler.model.ChpSystem;
import org.chpscheduler.model.History;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Profile;
import org.chpscheduler.model.ScheduleRequest;
import org.chpscheduler.model.check.Faults;
import org.chpscheduler.model.check.Holdings;
import org.chpscheduler.model.check.RequestCheck;
import org.springframework.stereotype.Service;

/** Turns a request into a problem, with the systems, profiles and schedules that the service holds. */
@Service
public class Problems {
    private final Holdings holdings;

    Problems(Catalog catalog, JobResults results) {
        holdings = new Holdings() {
            @Override
            public Optional<ChpSystem> system(String id) {
                return catalog.system(id);
            }

            @Override
            public Optional<Profile> profile(String id) {
                return catalog.profile(id);
            }

            @Override
            public Optional<History> history(String scheduleId) {
                return results.hasSchedule(scheduleId) ? Optional.of(results.history(scheduleId)) : Optional.empty();
            }
        };
    }

    /** Throws {@code faults} and its own, if there are any. For a request inside a larger body, see {@link Faults#under}. */
    public Problem check(ScheduleRequest request, Faults faults) {
        return RequestCheck.check(request, holdings, faults);
    }
}
