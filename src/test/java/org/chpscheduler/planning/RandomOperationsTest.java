package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.support.RandomOperations;
import org.chpscheduler.support.Regions;
import org.chpscheduler.support.Requests;
import org.chpscheduler.textbook.Baseline;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Seeded properties of days with every feature. {@code -Dseeds=N} tries more. */
class RandomOperationsTest {
    private static final int SEEDS = Integer.getInteger("seeds", 40);

    @Test
    void theProductReachesTheTextbookModelsOptimum() {
        double scheduled = Optima.forSeeds(40, seed -> {
            ObjectNode request = Requests.with(
                    RandomOperations.generate(seed, 3, 3 + seed % 4), "solver", seed % 4 == 0 ? "SCIP" : "AUTO");
            return Optima.matchTextbook(Requests.with(request, "mode", seed % 5 == 0 ? "HEAT_LED" : "JOINT")) != null;
        });
        assertThat(scheduled).isStrictlyBetween(0.3, 1.0);
    }

    /** Long enough for the dive to miss the optimum, so that probing and the second thread decide. */
    @Test
    void theTunedSearchReachesTheTextbookModelsOptimumOnLongerDays() throws SolverException {
        for (int seed = 0; seed < SEEDS / 5; seed++) {
            ObjectNode request = seed % 2 == 0
                    ? Requests.with(Regions.generate(seed, 8, 6, 6), "relativeGap", 0)
                    : RandomOperations.generate(5_000 + seed, 4, 10);
            double optimum = Baseline.optimum(Requests.problem(request));
            Outcome outcome = Requests.plan(request);
            assertThat(outcome.schedule() != null)
                    .as("seed %d: %s", seed, outcome.error())
                    .isEqualTo(Double.isFinite(optimum));
            if (outcome.schedule() != null) {
                assertThat(outcome.warnings()).as("seed %d", seed).noneMatch(warning -> warning.contains("HIGHS"));
                assertThat(List.of(
                                outcome.schedule().totalCost(),
                                outcome.schedule().bound()))
                        .allSatisfy(value ->
                                assertThat(value).isCloseTo(optimum, within(0.02 + 2e-6 * Math.abs(optimum))));
            }
        }
    }

    @Test
    void schedulesJoinedEndToEndPassTheAuditAsOne() {
        int chains = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            ObjectNode whole = RandomOperations.generate(2_000 + seed, 3, 9);
            if (whole.has("initialState")) {
                whole.withObject("/profile").put("start", "2026-03-29T00:00:00+01:00");
                // A floor belongs to one end, and these pieces have different ones.
                whole.at("/initialState/storages").forEach(storage -> ((ObjectNode) storage).put("finalLevelMwh", 0));
                JsonNode joined = Chain.plan(whole, seed % 2 == 0 ? List.of(0, 3, 6) : List.of(0, 2, 3, 7), seed % 3);
                if (joined != null) {
                    chains++;
                    assertThat(Requests.audit(whole, joined).violations())
                            .as("seed %d", seed)
                            .isEmpty();
                }
            }
        }
        assertThat(chains).isGreaterThan(SEEDS / 8);
    }

    @Test
    void relaxingWhatADiagnosisNamesMakesTheDayPossible() {
        Set<String> rules = new HashSet<>();
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            ObjectNode request = RandomOperations.generate(3_000 + seed, 2, 4);
            request.withObject("/options")
                    .put("relativeGap", 1)
                    .remove(List.of("unservedPowerCostPerMwh", "unservedHeatCostPerMwh"));
            Outcome outcome = Requests.plan(request);
            if (outcome.ending() == Outcome.Ending.INFEASIBLE) {
                assertThat(outcome.diagnosis()).as("seed %d", seed).isNotEmpty();
                outcome.diagnosis().forEach(finding -> {
                    rules.add(finding.rule());
                    Relief.apply(finding, request);
                });
                assertThat(Requests.plan(request).ending())
                        .as("seed %d: %s", seed, outcome.diagnosis())
                        .isEqualTo(Outcome.Ending.SCHEDULED);
            }
        }
        assertThat(rules).contains("heat-balance", "power-balance", "reserve", "commitment");
    }
}
