package org.chpscheduler.job.kinds;

import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.model.check.PlanCheck;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.planning.Computation;
import org.chpscheduler.planning.Solvers;
import org.chpscheduler.planning.bids.Bidding;
import org.chpscheduler.worker.Assignment;

/** A plan over several scenarios. Its snapshot is a {@link PlanProblem}. */
public final class PlanHandler implements JobHandler<PlanRequest> {
    @Override
    public JobOrder check(PlanRequest body, Resolver resolver, Faults faults) {
        if (body.request().putsInForce()) {
            faults.add("/request/putInForce", "is not for a plan, which has a schedule for each scenario");
        }
        Problem base =
                resolver.check(body.request(), PlanCheck.replaced(body, resolver, faults), faults.under("/request"));
        PlanProblem plan = PlanCheck.check(body, base, resolver, faults);
        return new JobOrder(JobKind.PLAN, plan, body.request().name(), body.request(), base, faults.warnings());
    }

    @Override
    public Computation prepare(Assignment assignment, String snapshot, long beganNanos) {
        PlanProblem plan = DocumentReader.readStored(snapshot, PlanProblem.class);
        return Bidding.of(assignment.jobId(), plan, Solvers.real(), assignment.highsCrashed(), beganNanos);
    }
}
