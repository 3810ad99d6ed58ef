package org.chpscheduler.job;

import java.util.Locale;

/** What a job makes. Both kinds are queued, stored and cancelled alike. */
public enum JobKind {
    SCHEDULE,
    PLAN;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
