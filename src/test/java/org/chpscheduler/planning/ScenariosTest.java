package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.chpscheduler.audit.PlanAudit;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.support.RandomScenarios;
import org.chpscheduler.support.Requests;
import org.chpscheduler.textbook.Baseline;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** Plans under uncertainty: seeded properties, and one hour to check on paper. */
class ScenariosTest {

    @Test
    void aPlanReachesTheTextbookModelsOptimumAndNeverBeatsPerfectForesight() {
        double planned = Optima.forSeeds(20, seed -> {
            ObjectNode body = RandomScenarios.generate(seed, 2 + seed % 2, 3 - seed % 2);
            Requests.set(body, "/request/options/solver", seed % 3 == 0 ? "SCIP" : "AUTO");
            PlanProblem problem = Requests.planProblem(body);
            double optimum = Baseline.optimum(problem);

            Outcome outcome = Requests.plan(problem);

            assertThat(outcome.ending())
                    .as("%s %s", outcome.error(), outcome.diagnosis())
                    .isEqualTo(Double.isFinite(optimum) ? Outcome.Ending.SCHEDULED : Outcome.Ending.INFEASIBLE);
            Plan plan = outcome.plan();
            if (plan == null) {
                assertThat(outcome.diagnosis()).as("the diagnosis").isNotEmpty();
                return false;
            }
            assertThat(outcome.warnings()).noneMatch(warning -> warning.matches(".*(HIGHS|SCIP).*"));
            assertThat(plan.status()).isEqualTo(Schedule.Status.OPTIMAL);
            assertThat(plan.objective()).isCloseTo(optimum, within(Optima.tolerance(optimum)));
            assertThat(plan.objective()).isGreaterThan(plan.expectedCost() - Optima.tolerance(optimum));
            List<Schedule> schedules = plan.scenarios().stream()
                    .map(Plan.PlannedScenario::schedule)
                    .toList();
            assertThat(PlanAudit.of(problem, schedules).violations()).isEmpty();
            for (int s = 0; s < schedules.size(); s++) {
                double foreseen = Baseline.optimum(problem.problems().get(s));
                assertThat(schedules.get(s).totalCost()).isGreaterThan(foreseen - Optima.tolerance(foreseen));
            }
            return true;
        });
        assertThat(planned).isGreaterThan(0.3);
    }

    /** A position keeps within the market's own limits, so series that widen them are left out. */
    @Test
    void aPlanOfOneScenarioCostsWhatItsScheduleCosts() {
        double planned = Optima.forSeeds(12, seed -> {
            ObjectNode body = RandomScenarios.generate(seed, 1, 3);
            body.withObject("/request/profile").remove(List.of("importLimitMw", "exportLimitMw"));
            PlanProblem problem = Requests.planProblem(body);
            Outcome alone = Chain.plan(problem.problems().get(0));

            Outcome outcome = Requests.plan(problem);

            assertThat(outcome.ending()).isEqualTo(alone.ending());
            if (alone.schedule() == null) {
                return false;
            }
            double cost = alone.schedule().totalCost();
            assertThat(List.of(outcome.plan().objective(), outcome.plan().expectedCost()))
                    .allSatisfy(each -> assertThat(each).isCloseTo(cost, within(Optima.tolerance(cost))));
            return true;
        });
        assertThat(planned).isGreaterThan(0.3);
    }

    /** Off, the cheap hour costs 40; on, 340. The dear one costs 200, or −100. */
    @Test
    void unitsAreCommonWithoutBidsUnlessTheListIsEmpty() {
        ObjectNode body = Requests.twoPrices();
        assertThat(objective(body)).isEqualTo(0.25 * 40 - 0.75 * 100);
        body.remove("bids");
        assertThat(objective(body)).isEqualTo(0.25 * 340 - 0.75 * 100);
        body.putArray("commonUnits");
        assertThat(objective(body)).isEqualTo(0.25 * 40 - 0.75 * 100);
    }

    @Test
    void cautionKeepsTheEngineOff() {
        ObjectNode body = Requests.twoPrices().without("bids");
        body.putObject("risk").put("weight", 0.8).put("tail", 0.25);
        assertThat(objective(body)).isCloseTo(0.2 * (0.25 * 40 + 0.75 * 200) + 0.8 * 200, within(1e-4));
    }

    private static double objective(ObjectNode body) {
        return Requests.plan(Requests.planProblem(body)).plan().objective();
    }

    /** At one price, one scenario can buy no more than 2 MW and the other needs 7. Each is possible by itself. */
    @Test
    void aPlanThatOnlyItsBidsMakeImpossibleIsDiagnosed() {
        ObjectNode body = Requests.twoPrices();
        Requests.set(body, "/scenarios/1/profile", Requests.json("""
                {'powerPricePerMwh': {'spot': [20]}, 'electricLoadMw': [7], 'commitment': {'engine': [false]}}"""));
        assertThat(Requests.plan(Requests.planProblem(body)).diagnosis())
                .allMatch(found -> found.detail().startsWith("in scenario '"))
                .extracting(Finding::rule, Finding::element, Finding::amount)
                .containsExactly(tuple("position", "spot", 5.0));
    }
}
