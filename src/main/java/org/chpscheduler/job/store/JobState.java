package org.chpscheduler.job.store;

/** QUEUED and RUNNING may follow each other more than once. The others are final. */
public enum JobState {
    QUEUED,
    RUNNING,
    SUCCEEDED,
    INFEASIBLE,
    CANCELLED,
    FAILED;

    public boolean ended() {
        return this != QUEUED && this != RUNNING;
    }
}
