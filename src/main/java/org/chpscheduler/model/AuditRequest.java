package org.chpscheduler.model;

@Doc("A schedule, and the request that it is meant to answer.")
public record AuditRequest(
        @Doc("The system, the profile and the state before, as for POST /schedules.")
        ScheduleRequest request,

        @Doc("The schedule.") Proposal schedule) {}
