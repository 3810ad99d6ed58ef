package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.Scip;
import org.chpscheduler.support.RandomFleets;
import org.chpscheduler.support.RandomGrids;
import org.chpscheduler.support.RandomPlant;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** Seeded properties of plants with data by period, constraints, trading and N-1. */
class RandomPlantTest {

    private static ObjectNode eitherSolver(ObjectNode request, int seed) {
        return Requests.with(request, "solver", seed % 3 == 0 ? "SCIP" : "AUTO");
    }

    @Test
    void theProductReachesTheTextbookModelsOptimum() {
        List<ObjectNode> matched = new ArrayList<>();
        double scheduled = Optima.forSeeds(30, seed -> {
            ObjectNode request = eitherSolver(RandomPlant.generate(seed, 2, 3 + seed % 2), seed);
            return Optima.matchTextbook(request) != null && matched.add(request);
        });
        assertThat(Optima.neverDrawn(matched)).isEmpty();
        assertThat(scheduled).isGreaterThan(0.3);
    }

    @Test
    void aSecureScheduleCostsWhatACopyOfTheGridForEachOutageGives() {
        double scheduled = Optima.forSeeds(
                30, seed -> Optima.matchTextbook(eitherSolver(RandomGrids.generate(seed), seed)) != null);
        assertThat(scheduled).isGreaterThan(0.5);
    }

    @Test
    void equalAndNearlyEqualUnitsReachTheOptimumOnAnyNumberOfThreads() {
        double scheduled = Optima.forSeeds(
                24,
                seed -> Optima.matchTextbook(
                                RandomFleets.generate(seed, 9), new Solvers(new Highs(seed), new Scip(), 1 + seed % 3))
                        != null);
        assertThat(scheduled).isGreaterThan(0.7);
    }
}
