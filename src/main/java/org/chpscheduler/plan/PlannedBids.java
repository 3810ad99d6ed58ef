package org.chpscheduler.plan;

import java.util.List;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Json;
import org.chpscheduler.job.api.JobResults;
import org.chpscheduler.job.kinds.JobKind;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.permit.Spool;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The parts of a plan and its request that bids are made of. */
record PlannedBids(Planned plan, Profile profile, PlanRequest.@Nullable Bids bids) {
    record Planned(String currency, List<Plan.Bid> bids, Plan.@Nullable Blocks blocks) {}

    record Asked(Request request, PlanRequest.@Nullable Bids bids) {}

    record Request(JsonNode profile) {}

    static PlannedBids of(String id, JobResults results) {
        Planned plan = results.read(id, JobKind.PLAN, Planned.class);
        try (Spool request = results.request(id, JobKind.PLAN)) {
            Asked asked = Json.MAPPER.readValue(request.in(), Asked.class);
            return new PlannedBids(
                    plan, DocumentReader.readStored(asked.request.profile.toString(), Profile.class), asked.bids);
        }
    }
}
