package org.chpscheduler.model.request;

import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Size;
import org.jspecify.annotations.Nullable;

@Doc("A schedule, and the request that it is meant to answer.")
@Size(max = Limits.AUDITED_VALUES, of = "values")
public record AuditRequest(
        @Doc("The system, the profile and the state before, as for POST /schedules.")
        ScheduleRequest request,

        @Doc("The schedule.") Schedule schedule,

        @Doc(
                "For figures that come from meters: a balance, a limit or a point may be off by this much, MW, and a level by this much × the step in hours. Default 0.")
        @Range(max = Limits.MEGAWATTS)
        @Nullable
        Double toleranceMw) {}
