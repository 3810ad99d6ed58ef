package org.chpscheduler.model.result;

/** What a job makes: a schedule or a plan. */
public interface Result {
    Schedule.Status status();

    Progress progress();
}
