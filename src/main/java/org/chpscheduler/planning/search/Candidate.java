package org.chpscheduler.planning.search;

import java.util.List;
import org.chpscheduler.model.result.Schedule;

/** A solution that has passed the audit, with a schedule for each scenario. {@code polished}: none with its choices is cheaper. */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too long to box
public record Candidate(double[] solution, List<Schedule> schedules, String solver, boolean polished) {
    public List<Double> costs() {
        return schedules.stream().map(Schedule::totalCost).toList();
    }
}
