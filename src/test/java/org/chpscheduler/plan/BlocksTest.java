package org.chpscheduler.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chpscheduler.audit.PlanAudit;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.planning.Optima;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.support.RandomScenarios;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

/** An exclusive group of blocks, cleared as an exchange clears it. */
class BlocksTest {
    @ParameterizedTest
    @ValueSource(strings = {"2026-03-29T01:00:00+01:00", "2026-10-25T01:00:00+02:00"})
    void theBlockThatClearsIsTheCheapestAndCanBeDelivered(String start) {
        double planned = Optima.forSeeds(3, seed -> {
            ObjectNode body = RandomScenarios.generate(seed + start.hashCode(), 4, 3);
            body.putObject("bids").put("market", "spot").put("form", "BLOCKS").put("maxBlocks", 2 + seed % 4);
            body.remove("risk");
            body.putArray("commonUnits");
            body.get("scenarios")
                    .forEach(scenario -> ((ObjectNode) scenario.get("profile")).retain("powerPricePerMwh"));
            ObjectNode request = body.withObject("/request");
            request.withObject("/profile")
                    .put("start", start)
                    .put("timeZone", "Europe/Berlin")
                    .put("stepMinutes", 60)
                    .remove(List.of("positionMw", "reservePricePerMw"));
            ((ObjectNode) request.at("/system/markets/0"))
                    .put("deviationCostPerMwh", 100_000)
                    .remove("surplusCostPerMwh");
            PlanProblem problem = Requests.planProblem(body);
            Plan plan = Requests.bid(problem).plan();
            if (plan == null) {
                return false;
            }
            Plan.Blocks group = plan.blocks();
            assertThat(group.orders()).hasSizeLessThanOrEqualTo(problem.bids().mostBlocks());
            assertThat(plan.bound()).isLessThanOrEqualTo(plan.objective());
            assertThat(group.costIfRejected()).isGreaterThanOrEqualTo(plan.expectedCost() - 1);

            List<Double> prices = new Random(seed).doubles(3, -20, 200).boxed().toList();
            Requests.set(request, "/profile/powerPricePerMwh/spot", prices);
            Function<List<Double>, Schedule> deliver = position -> {
                request.withObject("/profile").putObject("positionMw").putPOJO("spot", position);
                return Requests.plan(request).schedule();
            };
            OrderBook book = AuctionTest.book(problem, plan, new Auction(-1e7, 1e7, null, 1e-6, null, null));
            Schedule cleared = deliver.apply(book.clear(prices));
            if (group.accepted(prices).isPresent()) {
                assertThat(cleared.markets().get(0).deviationMw())
                        .allSatisfy(mw -> assertThat(mw).isCloseTo(0, within(1e-4)));
            }
            for (Plan.Order order : group.orders()) {
                Schedule other = deliver.apply(IntStream.range(0, 3)
                        .mapToObj(t -> group.baseMw().get(t) + order.volumeMw().get(t))
                        .toList());
                assertThat(cleared.totalCost())
                        .isLessThanOrEqualTo(other.totalCost() + 2 + 1e-3 * Math.abs(other.totalCost()));
            }
            return true;
        });
        assertThat(planned).isGreaterThan(0.3);
    }

    @Test
    void blocksShareReserveAndCommonUnitsAndServeScenariosOfOtherLoads() {
        double planned = Optima.forSeeds(4, seed -> {
            ObjectNode body = RandomScenarios.generate(seed, 3, 3);
            body.putObject("bids").put("market", "spot").put("form", "BLOCKS");
            body.get("scenarios").forEach(scenario -> ((ObjectNode) scenario.get("profile")).remove("positionMw"));
            ((ObjectNode) body.at("/request/system/markets/0")).put("deviationCostPerMwh", 50);
            PlanProblem problem = Requests.planProblem(body);
            Outcome outcome = Requests.bid(problem);
            if (outcome.ending() == Outcome.Ending.INFEASIBLE) {
                return false;
            }
            assertThat(PlanAudit.of(
                                    problem,
                                    outcome.plan().scenarios().stream()
                                            .map(Plan.PlannedScenario::schedule)
                                            .toList())
                            .violations())
                    .isEmpty();
            assertThat(outcome.plan().blocks().baseMw()).hasSize(3);
            return true;
        });
        assertThat(planned).isGreaterThan(0.3);
    }

    /** Its gas is best burnt in the first hour at these prices, and evenly on a dear day. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aDearDayIsOfferedOrSaidToBeLeftOut(int most) {
        Outcome outcome = Requests.bid(Requests.planProblem(Requests.json("""
    {'request': {'system': {'fuels': [{'id': 'gas', 'pricePerMwh': 1}],
       'markets': [{'id': 'spot', 'importLimitMw': 10, 'exportLimitMw': 10, 'deviationCostPerMwh': 500}],
       'units': [{'id': 'engine', 'fuel': 'gas', 'curve': [{}, {'fuelMw': 10, 'powerMw': 5}, {'fuelMw': 30, 'powerMw': 10}]}],
       'constraints': [{'id': 'gas', 'per': 'HORIZON', 'max': 20, 'terms': [{'unit': 'engine', 'quantity': 'FUEL'}]}]},
      'profile': {'powerPricePerMwh': {'spot': [100, 0]}}},
     'scenarios': [{'id': 'only'}], 'bids': {'market': 'spot', 'form': 'BLOCKS', 'maxBlocks': %d}}""".formatted(most))));

        assertThat(outcome.plan().blocks().orders().stream()
                        .anyMatch(order -> order.name().equals("dear-day")))
                .isEqualTo(most == 2);
        assertThat(outcome.warnings().stream().anyMatch(warning -> warning.contains("maxBlocks")))
                .isEqualTo(most == 1);
    }
}
