package org.chpscheduler.job.kinds;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.request.ScheduleRequest;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.planning.Computation;
import org.chpscheduler.planning.Planning;
import org.chpscheduler.planning.Solvers;
import org.chpscheduler.planning.rolling.Checkpoint;
import org.chpscheduler.planning.rolling.Kept;
import org.chpscheduler.planning.rolling.RollingHorizon;
import org.chpscheduler.planning.rolling.Sizes;
import org.chpscheduler.worker.Assignment;
import org.chpscheduler.worker.Checkpoints;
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
        return problem.options().rolling() == null
                ? new Planning(assignment.jobId(), problem, Solvers.real(), assignment.highsCrashed(), beganNanos)
                : new RollingHorizon(
                        assignment.jobId(),
                        problem,
                        Solvers.real(),
                        assignment.highsCrashed(),
                        Sizes.usual(),
                        beganNanos);
    }

    /** The first periods of a rolling horizon, and the request that they answer. */
    public record Part(Problem request, Schedule schedule) {}

    public static Part partDone(String jobId, Spool snapshot, Spool checkpoints) {
        Kept kept = new Kept(DocumentReader.readStored(snapshot, Problem.class));
        DoubleAdder seconds = new DoubleAdder();
        Checkpoints.read(checkpoints, Checkpoint.class, checkpoint -> {
            Optional.ofNullable(checkpoint.piece()).ifPresent(kept::add);
            seconds.add(checkpoint.seconds());
        });
        return new Part(kept.request(), kept.joined(jobId, seconds.sum()).schedule());
    }
}
