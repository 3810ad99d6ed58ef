package org.chpscheduler.job.kinds;

import java.util.List;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.planning.Computation;
import org.chpscheduler.planning.Planning;
import org.chpscheduler.planning.Solvers;
import org.chpscheduler.worker.Assignment;
import org.jspecify.annotations.Nullable;

/** A schedule. Its snapshot is a {@link Problem}. */
public final class ScheduleHandler implements JobHandler<ScheduleRequest> {
    @Override
    public JobOrder check(ScheduleRequest request, Resolver resolver, Faults faults) {
        if (request.putsInForce() && request.systemId() == null) {
            faults.add("/putInForce", "needs a systemId: a schedule is in force for a stored system");
        }
        Problem problem = resolver.check(request, faults);
        if (request.putsInForce() && problem.profile().start() == null) {
            throw faults.stopAt("/putInForce", "needs a profile with a start, or the schedule would cover no time");
        }
        return order(request.name(), request, problem, faults.warnings());
    }

    /** For a request that has been resolved already, as a study's variants are. */
    public static JobOrder order(
            @Nullable String name, ScheduleRequest request, Problem problem, List<String> warnings) {
        return new JobOrder(JobKind.SCHEDULE, problem, name, request, problem, warnings);
    }

    @Override
    public Computation prepare(Assignment assignment, String snapshot, long beganNanos) {
        Problem problem = DocumentReader.readStored(snapshot, Problem.class);
        return new Planning(assignment.jobId(), problem, Solvers.real(), assignment.highsCrashed(), beganNanos);
    }
}
