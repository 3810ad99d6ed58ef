package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.support.RandomRequests;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** Seeded properties. {@code -Dseeds=N} tries more. */
class RandomSystemsTest {
    private static final int SEEDS = Integer.getInteger("seeds", 36);

    @Test
    void bothSolversFindTheOptimumThatBruteForceFinds() {
        int scheduled = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            ObjectNode request = seed % 2 == 0
                    ? RandomRequests.generate(seed, 2, 4)
                    : RandomRequests.generate(seed, 3, 2 + seed % 4 / 2);
            double optimum = BruteForce.leastCost(Requests.problem(request));
            assertSame(cost(request, "HIGHS"), optimum, seed);
            assertSame(cost(request, "SCIP"), optimum, seed);
            scheduled += Double.isFinite(optimum) ? 1 : 0;
        }
        assertThat(scheduled).as("systems with a schedule, and without").isBetween(SEEDS / 3, SEEDS - 1);
    }

    @Test
    void bothSolversAgreeOnLargerSystems() {
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            ObjectNode request = RandomRequests.generate(10_000 + seed, 4, 5);
            assertSame(cost(request, "HIGHS"), cost(request, "SCIP"), seed);
        }
    }

    @Test
    void heatLedIsProvenAndNeverCheaperThanJoint() {
        for (int seed = 0; seed < SEEDS / 3; seed++) {
            ObjectNode request = RandomRequests.generate(20_000 + seed, 4, 3);
            double joint = cost(request, "HIGHS");
            for (String solver : List.of("HIGHS", "SCIP")) {
                double heatLed = cost(Requests.with(request, "mode", "HEAT_LED"), solver);
                assertThat(Double.isFinite(heatLed)).as("seed %d", seed).isEqualTo(Double.isFinite(joint));
                assertThat(heatLed).as("seed %d", seed).isGreaterThanOrEqualTo(joint - 0.01);
            }
        }
    }

    /** Infinite where there is no schedule. A schedule must be proven, and pass the audit as it would be served. */
    private static double cost(ObjectNode request, String solver) {
        Outcome outcome = Requests.plan(Requests.with(request, "solver", solver));
        if (outcome.ending() == Outcome.Ending.INFEASIBLE) {
            return Double.POSITIVE_INFINITY;
        }
        assertThat(outcome.ending()).as("%s: %s", outcome.error(), request).isEqualTo(Outcome.Ending.SCHEDULED);
        assertThat(outcome.schedule().status())
                .as("%s %s: %s", solver, outcome.warnings(), request)
                .isEqualTo(Schedule.Status.OPTIMAL);
        Schedule served = Json.MAPPER.readValue(Json.write(outcome.schedule()), Schedule.class);
        assertThat(Audit.ofOwn(Requests.problem(request), served).violations()).isEmpty();
        return outcome.schedule().totalCost();
    }

    private static void assertSame(double cost, double expected, int seed) {
        assertThat(cost)
                .as("seed %d", seed)
                .isCloseTo(expected, within(Double.isFinite(expected) ? 0.01 + 2e-6 * Math.abs(expected) : 0));
    }
}
