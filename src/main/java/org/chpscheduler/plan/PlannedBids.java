package org.chpscheduler.plan;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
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
            try (Spool profile = Json.spool(asked.request.profile)) {
                return new PlannedBids(plan, DocumentReader.readStored(profile, Profile.class), asked.bids);
            }
        }
    }

    /** How many periods, from the first, the auction covers. */
    int auctionPeriods() {
        return requireNonNull(bids).periodsOf(profile);
    }

    /** Those of them that were not traded before. */
    List<Integer> bidPeriods() {
        return plan.blocks == null
                ? plan.bids.stream().map(Plan.Bid::period).toList()
                : requireNonNull(bids).openPeriods(profile);
    }

    int firstBid() {
        return bidPeriods().get(0);
    }

    /** The period after the last that is bid for. */
    int endOfBids() {
        return Collections.max(bidPeriods()) + 1;
    }
}
