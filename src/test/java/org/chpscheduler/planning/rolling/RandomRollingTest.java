package org.chpscheduler.planning.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.planning.Optima;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.support.RandomDynamics;
import org.chpscheduler.support.RandomOperations;
import org.chpscheduler.support.RandomPlant;
import org.chpscheduler.support.Requests;
import org.chpscheduler.textbook.Baseline;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** Rolls random plants with every feature, against the textbook model of the whole. {@code -Dseeds=N} tries more. */
class RandomRollingTest {
    private static final int PERIODS = 8;

    private static ObjectNode plant(int seed) {
        boolean allSlow = seed % 5 == 0;
        ObjectNode request = LongStream.iterate(7_000 + seed, draw -> draw + 1_000_000)
                .mapToObj(draw ->
                        allSlow ? RandomDynamics.generate(draw, PERIODS) : RandomOperations.generate(draw, 2, PERIODS))
                .filter(drawn -> drawn.has("initialState"))
                .findFirst()
                .orElseThrow();
        request.withObject("/options").put("unservedPowerCostPerMwh", 400).put("unservedHeatCostPerMwh", 300);
        return allSlow ? request : RandomPlant.extend(seed, request);
    }

    private static boolean addsAFeature(ObjectNode plant, List<ObjectNode> others) {
        List<String> lacking = Optima.neverDrawn(others);
        return !lacking.isEmpty() && !Optima.neverDrawn(List.of(plant)).containsAll(lacking);
    }

    /** Unless more seeds are asked for, it takes those plants that have a feature which no earlier one had. */
    @Test
    void theWindowsMakeOneValidScheduleAndTheOptimumLiesBetweenItsBoundAndItsCost() {
        List<ObjectNode> rolled = new ArrayList<>();
        Optima.forSeeds(200, seed -> {
            ObjectNode whole = plant(seed);
            if (System.getProperty("seeds") == null && !addsAFeature(whole, rolled)) {
                return false;
            }
            double dt = Requests.problem(whole).profile().dt();
            double optimum = Baseline.optimum(Requests.problem(whole));
            boolean guided = seed % 4 > 0;
            ObjectNode request = Rolls.rolling(
                    Requests.with(whole, "relativeGap", 0.01), (2 + seed % 2) * dt, seed % 3 * dt, guided);
            Sizes sizes = seed % 4 == 1 ? Sizes.usual() : Rolls.TINY;
            Outcome outcome = seed % 4 == 2
                    ? Rolls.stepByStep(request, sizes)
                    : Rolls.horizon(request, sizes).run();
            if (!Double.isFinite(optimum)) {
                assertThat(outcome.ending()).as(outcome.error()).isEqualTo(Outcome.Ending.INFEASIBLE);
                assertThat(outcome.diagnosis()).isNotEmpty();
                return false;
            }
            rolled.add(whole);
            Schedule schedule = Rolls.audited(whole, outcome);
            assertThat(outcome.warnings()).noneMatch(warning -> warning.matches(".*(HIGHS|SCIP).*"));
            assertThat(schedule.totalCost()).isGreaterThan(optimum - Optima.tolerance(optimum));
            assertThat(schedule.zones().get(0).pricePerMwh()).hasSize(PERIODS);
            if (guided) {
                assertThat(schedule.bound())
                        .as("%s", outcome.warnings())
                        .isLessThan(optimum + Optima.tolerance(optimum));
            } else {
                assertThat(schedule.bound()).isNull();
            }
            assertThat(schedule.status() == Schedule.Status.OPTIMAL).isEqualTo(guided && schedule.gap() <= 0.01);
            return true;
        });

        assertThat(Optima.neverDrawn(rolled)).isEmpty();
    }

    @Test
    void oneWindowThatCoversAllGivesTheOptimum() {
        double tested = Optima.forSeeds(3, seed -> {
            ObjectNode whole = plant(100 + seed);
            double optimum = Baseline.optimum(Requests.problem(whole));
            if (Double.isFinite(optimum)) {
                double half = PERIODS * Requests.problem(whole).profile().dt() / 2;
                Schedule schedule = Rolls.audited(whole, Requests.plan(Rolls.rolling(whole, half, half, true)));
                assertThat(schedule.totalCost()).isCloseTo(optimum, within(Optima.tolerance(optimum)));
                assertThat(schedule.status()).isEqualTo(Schedule.Status.OPTIMAL);
            }
            return Double.isFinite(optimum);
        });

        assertThat(tested).isPositive();
    }
}
