package org.chpscheduler.job.intake;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.chpscheduler.catalog.Catalog;
import org.chpscheduler.job.api.InForce;
import org.chpscheduler.job.api.JobResults;
import org.chpscheduler.job.kinds.JobKind;
import org.chpscheduler.job.kinds.Resolver;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.resolve.RequestCheck;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.state.History;
import org.chpscheduler.model.system.ChpSystem;
import org.springframework.stereotype.Service;

/** Turns a request into a problem, with the systems, profiles and schedules that the service holds. */
@Service
public class Problems {
    private final Catalog catalog;
    private final JobResults results;
    private final InForce inForce;

    Problems(Catalog catalog, JobResults results, InForce inForce) {
        this.inForce = inForce;
        this.catalog = catalog;
        this.results = results;
    }

    /** Throws {@code faults} and its own, if there are any. For a request inside a larger body, see {@link Faults#under}. */
    public Problem check(ScheduleRequest request, Faults faults) {
        return checker().check(request, faults);
    }

    /** For the several requests of one call. It reads the schedule that they continue from once. */
    public Checker checker() {
        return new Checker();
    }

    public final class Checker implements Resolver {
        private final Map<String, Optional<History>> histories = new HashMap<>();

        private Checker() {}

        @Override
        public Problem check(ScheduleRequest request, List<Series.Column> replaced, Faults faults) {
            Optional.ofNullable(request.previousScheduleId())
                    .flatMap(results::find)
                    .filter(job -> job.kind() == JobKind.PLAN)
                    .ifPresent(
                            plan -> faults.addUnreadable(
                                    "/previousScheduleId",
                                    "is the id of a plan, which has a schedule for each scenario; give the state of the one that came true as initialState"));
            return RequestCheck.check(request, replaced, this, faults);
        }

        @Override
        public Optional<ChpSystem> system(String id) {
            return catalog.system(id);
        }

        @Override
        public Optional<Profile> profile(String id) {
            return catalog.profile(id);
        }

        @Override
        public Optional<Profile> profile(String id, Instant from, Instant to, Predicate<Series.Column> wanted) {
            return catalog.profile(id, from, to, wanted);
        }

        @Override
        public Optional<String> inForce(String systemId, Instant at) {
            return inForce.at(systemId, at).map(job -> String.valueOf(job.id()));
        }

        @Override
        public Optional<History> history(String scheduleId) {
            return histories.computeIfAbsent(
                    scheduleId,
                    id -> results.find(id)
                            .filter(job -> job.kind() == JobKind.SCHEDULE && job.servesSchedule())
                            .map(job -> results.history(id)));
        }
    }
}
