package org.chpscheduler.job.kinds;

import java.util.Locale;

/** What a job makes. Both kinds are queued, stored and cancelled alike. */
public enum JobKind {
    SCHEDULE,
    PLAN;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
