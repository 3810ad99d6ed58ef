package org.chpscheduler.job.api;

import java.time.Instant;
import java.util.Optional;
import org.chpscheduler.catalog.Catalog;
import org.chpscheduler.job.kinds.JobKind;
import org.chpscheduler.job.store.Job;
import org.chpscheduler.job.store.JobStore;
import org.chpscheduler.job.store.JobView;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.platform.web.ApiException;
import org.chpscheduler.platform.web.Uuids;
import org.springframework.stereotype.Service;

/** Which schedule a plant follows: of those that cover a time, the one that was put in force last. */
@Service
public class InForce {

    private final JobStore store;
    private final Catalog catalog;

    InForce(JobStore store, Catalog catalog) {

        this.store = store;
        this.catalog = catalog;
    }

    /** Both ends of a schedule count as covered. */
    public Optional<JobView> at(String systemId, Instant time) {
        return Uuids.parse(systemId)
                .flatMap(system -> store.inForce(system, time))
                .map(Job::view);
    }

    public JobView put(String id) {
        Job job = job(id);
        if (job.kind() == JobKind.PLAN) {
            throw new InvalidInputException(
                    "id",
                    "is the id of a plan, which has a schedule for each scenario; only a schedule can be in force");
        } else if (!job.servesSchedule()) {
            throw ApiException.conflict(
                    "The job is " + job.state() + ", and has no schedule to put in force.", job.state());
        }
        if (job.servesPart()) {
            throw ApiException.conflict(
                    "The job was cancelled before the end of its horizon, so it cannot be in force for that.",
                    job.state());
        }
        JobView labels = job.summary();
        if (labels.systemId() == null) {
            throw new InvalidInputException(
                    "/systemId", "was not in this schedule's request; a schedule is in force for a stored system");
        } else if (catalog.system(labels.systemId()).isEmpty()) {
            throw new InvalidInputException("/systemId", "names a system that is no longer stored");
        } else if (labels.start() == null) {
            throw new InvalidInputException(
                    "/profile/start", "was not in this schedule's request, so it covers no time");
        }
        return store.putInForce(job.id())
                .orElseThrow(() -> ApiException.notFound("job"))
                .view();
    }

    public void takeBack(String id) {
        store.takeOutOfForce(job(id).id());
    }

    private Job job(String id) {
        return Uuids.parse(id).flatMap(store::read).orElseThrow(() -> ApiException.notFound("job"));
    }
}
