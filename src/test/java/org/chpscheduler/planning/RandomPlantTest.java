package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.Scip;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.planning.search.Parameters;
import org.chpscheduler.support.RandomFleets;
import org.chpscheduler.support.RandomGrids;
import org.chpscheduler.support.RandomPlant;
import org.chpscheduler.support.Requests;
import org.chpscheduler.textbook.Baseline;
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
    void dataSheetsAndInterpolatedEfficienciesReachTheTextbookModelsOptimum() {
        double scheduled = Optima.forSeeds(
                10, seed -> Optima.matchTextbook(eitherSolver(RandomPlant.withSheet(seed, 3), seed)) != null);
        assertThat(scheduled).isGreaterThan(0.3);
    }

    @Test
    void aSecureScheduleCostsWhatACopyOfTheGridForEachOutageGives() {
        double scheduled = Optima.forSeeds(
                30, seed -> Optima.matchTextbook(eitherSolver(RandomGrids.generate(seed), seed)) != null);
        assertThat(scheduled).isGreaterThan(0.5);
    }

    /** An early stop leaves the bound as the steps gave it, where a closed gap would hide one that is too high. */
    private static double bracketAtWideGaps(UnaryOperator<Parameters> steering) {
        return Optima.forSeeds(24, seed -> {
            ObjectNode request = Requests.with(
                    List.of(
                                    RandomFleets.generate(seed, 9),
                                    RandomPlant.generate(seed, 2, 4),
                                    RandomGrids.generate(seed))
                            .get(seed % 3),
                    "mode",
                    "JOINT");
            double optimum = Baseline.optimum(Requests.problem(request));
            double gap = List.of(0.003, 0.02, 0.1, 0.5).get(seed % 4);
            Outcome outcome = Requests.plan(
                    Requests.with(request, "relativeGap", gap),
                    new Solvers(new Highs(seed), new Scip(), steering.apply(Parameters.of(1 + seed % 2))));
            Schedule schedule = outcome.schedule();
            assertThat(schedule != null).as("%s", outcome.error()).isEqualTo(Double.isFinite(optimum));
            if (schedule != null) {
                assertThat(outcome.warnings()).noneMatch(warning -> warning.matches(".*(HIGHS|SCIP|failed).*"));
                assertThat(optimum)
                        .isBetween(
                                schedule.bound() - Optima.tolerance(optimum),
                                schedule.totalCost() + Optima.tolerance(optimum));
                assertThat(schedule.gap()).isLessThanOrEqualTo(gap);
            }
            return schedule != null;
        });
    }

    @Test
    void atAWideGapTheOptimumLiesBetweenTheBoundAndTheCost() {
        assertThat(bracketAtWideGaps(usual -> usual)).isGreaterThan(0.5);
    }

    @Test
    void soItDoesOnThePathOfLargeModels() {
        assertThat(bracketAtWideGaps(usual -> new Parameters(
                        usual.threads(),
                        new Parameters.Proving(/* interiorRows= */ 0, 0, 0, /* schedulesFirstShare= */ 1e-4),
                        usual.cutting(),
                        usual.branching(),
                        new Parameters.Dives(/* roughStartRows= */ 0, 0, 0.5, 0.02, 0.3),
                        usual.neighbourhoods(),
                        usual.decomposing())))
                .isGreaterThan(0.5);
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
