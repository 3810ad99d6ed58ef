package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chpscheduler.audit.AuditReport;
import org.chpscheduler.formats.Json;
import org.chpscheduler.milp.Highs;
import org.chpscheduler.milp.Scip;
import org.chpscheduler.milp.SolverException;
import org.chpscheduler.model.Problem;
import org.chpscheduler.model.Schedule;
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
    void theProductReachesTheTextbookModelsOptimum() throws SolverException {
        int scheduled = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            ObjectNode request = Requests.with(
                    RandomOperations.generate(seed, 3, 3 + seed % 4), "solver", seed % 4 == 0 ? "SCIP" : "AUTO");
            if (seed % 5 == 0) {
                request = Requests.with(request, "mode", "HEAT_LED");
            }
            double optimum = textbookOptimum(Requests.problem(request));
            Outcome outcome = Requests.plan(request);
            assertThat(outcome.kind())
                    .as("seed %d: %s", seed, outcome.error())
                    .isEqualTo(Double.isFinite(optimum) ? Outcome.Kind.SCHEDULED : Outcome.Kind.INFEASIBLE);
            if (outcome.schedule() != null) {
                scheduled++;
                assertThat(outcome.schedule().status())
                        .as("seed %d: %s", seed, outcome.warnings())
                        .isEqualTo(Schedule.Status.OPTIMAL);
                assertThat(outcome.schedule().totalCost())
                        .as("seed %d", seed)
                        .isCloseTo(optimum, within(0.02 + (seed % 5 == 0 ? 2e-5 : 2e-6) * Math.abs(optimum)));
                AuditReport report = Requests.audit(request, Json.MAPPER.valueToTree(outcome.schedule()));
                assertThat(report.violations()).as("seed %d", seed).isEmpty();
                assertThat(report.totalCost())
                        .as("seed %d", seed)
                        .isCloseTo(outcome.schedule().totalCost(), within(0.02));
            }
        }
        assertThat(scheduled).isBetween(SEEDS / 3, SEEDS - 1);
    }

    /** Long enough for the dive to miss the optimum, so that probing and the second thread decide. */
    @Test
    void theTunedSearchReachesTheTextbookModelsOptimumOnLongerDays() throws SolverException {
        for (int seed = 0; seed < SEEDS / 5; seed++) {
            ObjectNode request = seed % 2 == 0
                    ? Requests.with(Regions.generate(seed, 8, 6, 6), "relativeGap", 0)
                    : RandomOperations.generate(5_000 + seed, 4, 10);
            double optimum = textbookOptimum(Requests.problem(request));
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

    /** Each solver has called a feasible textbook model infeasible. */
    private static double textbookOptimum(Problem problem) throws SolverException {
        double cost = Baseline.solve(problem, new Scip(), better -> {}).cost();
        return Double.isFinite(cost)
                ? cost
                : Baseline.solve(problem, new Highs(), better -> {}).cost();
    }

    /** With the commitment held, a little more load may still cross a kink or move another choice, but seldom. */
    @Test
    void aPriceIsWhatALittleMoreLoadCosts() {
        double moreMw = 0.01;
        int tried = 0;
        List<String> misses = new ArrayList<>();
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            ObjectNode request = RandomOperations.generate(1_000 + seed, 3, 3);
            Schedule schedule = Requests.plan(request).schedule();
            if (schedule == null) {
                continue;
            }
            schedule.units()
                    .forEach(unit -> request.withObject("/profile/commitment")
                            .set(unit.id(), Json.MAPPER.valueToTree(unit.on())));
            int t = seed % 3;
            Schedule.BusSchedule bus =
                    schedule.buses().get(seed % schedule.buses().size());
            request.withObject("/profile/busLoadMw")
                    .putArray(bus.id())
                    .add(0)
                    .add(0)
                    .add(0);
            Map<String, Double> prices = Map.of(
                    "/profile/busLoadMw/" + bus.id() + "/" + t,
                    bus.pricePerMwh().get(t),
                    "/profile/heatLoadMw/z0/" + t,
                    schedule.zones().get(0).pricePerMwh().get(t));
            for (Map.Entry<String, Double> price : prices.entrySet()) {
                ObjectNode raised = request.deepCopy();
                Requests.set(raised, price.getKey(), request.at(price.getKey()).asDouble() + moreMw);
                Schedule dearer = Requests.plan(raised).schedule();
                if (dearer != null) {
                    double perMwh =
                            (dearer.totalCost() - schedule.totalCost()) / (moreMw * schedule.stepMinutes() / 60);
                    tried++;
                    if (Math.abs(perMwh - price.getValue()) > 0.1) {
                        misses.add("seed " + seed + ": " + perMwh + " against " + price);
                    }
                }
            }
        }
        assertThat(tried).isGreaterThan(SEEDS / 3);
        assertThat(misses).hasSizeLessThanOrEqualTo(tried / 20);
    }

    @Test
    void schedulesJoinedEndToEndPassTheAuditAsOne() {
        int chains = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            ObjectNode whole = RandomOperations.generate(2_000 + seed, 3, 9);
            if (whole.has("initialState")) {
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
            if (outcome.kind() == Outcome.Kind.INFEASIBLE) {
                assertThat(outcome.diagnosis()).as("seed %d", seed).isNotEmpty();
                outcome.diagnosis().forEach(finding -> {
                    rules.add(finding.rule());
                    Relief.apply(finding, request);
                });
                assertThat(Requests.plan(request).kind())
                        .as("seed %d: %s", seed, outcome.diagnosis())
                        .isEqualTo(Outcome.Kind.SCHEDULED);
            }
        }
        assertThat(rules).contains("heat-balance", "power-balance", "reserve", "commitment");
    }
}
