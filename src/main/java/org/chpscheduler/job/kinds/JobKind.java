package org.chpscheduler.job.kinds;

import java.util.Locale;

/** What a job makes. All kinds are queued, stored and cancelled alike; their handlers hold what differs. */
public enum JobKind {
    SCHEDULE(new ScheduleHandler()),
    PLAN(new PlanHandler());

    @SuppressWarnings("ImmutableEnumChecker") // a handler has no state
    private final JobHandler<?> handler;

    JobKind(JobHandler<?> handler) {
        this.handler = handler;
    }

    public JobHandler<?> handler() {
        return handler;
    }

    /** The word for its result. With an s, it is the route under which that is served. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
