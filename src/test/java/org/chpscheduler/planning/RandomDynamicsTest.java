package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.support.RandomDynamics;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Seeded properties of days on which every unit starts slowly and every pipe takes its time. */
class RandomDynamicsTest {
    @Test
    void theProductReachesTheTextbookModelsOptimum() {
        Set<Boolean> cyclicWithAStart = new HashSet<>();
        double scheduled = Optima.forSeeds(14, seed -> {
            ObjectNode request = Requests.with(
                    RandomDynamics.generate(seed, 4 + seed % 3), "solver", seed % 3 == 0 ? "SCIP" : "AUTO");
            Schedule schedule = Optima.matchTextbook(request);
            if (schedule != null
                    && schedule.units().stream()
                            .anyMatch(
                                    unit -> unit.starts() > 0 && unit.starting().contains(true))) {
                cyclicWithAStart.add(!request.has("initialState"));
            }
            return schedule != null;
        });
        assertThat(scheduled).isGreaterThan(0.5);
        assertThat(cyclicWithAStart).hasSize(2);
    }

    @Test
    void schedulesJoinedEndToEndPassTheAuditAsOne() {
        double joined = Optima.forSeeds(12, seed -> {
            ObjectNode whole = RandomDynamics.generate(2_000 + seed, 7);
            // A piece must not be surprised by an outage in a start, or by heat that it cannot be rid of.
            whole.withObject("/profile").remove("commitment");
            whole.at("/system/zones").forEach(zone -> ((ObjectNode) zone).remove("dumpLimitMw"));
            // A floor belongs to one end, and these pieces have different ones.
            whole.at("/initialState/storages").forEach(storage -> ((ObjectNode) storage).put("finalLevelMwh", 0));
            JsonNode chain = whole.has("initialState") ? Chain.plan(whole, List.of(0, 2, 3, 6), 1 + seed % 2) : null;
            if (chain != null) {
                assertThat(Requests.audit(whole, chain).violations()).isEmpty();
            }
            return chain != null;
        });
        assertThat(joined).isGreaterThan(0.15);
    }
}
