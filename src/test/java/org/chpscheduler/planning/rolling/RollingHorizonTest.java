package org.chpscheduler.planning.rolling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

/** Small horizons that can be checked on paper. */
class RollingHorizonTest {
    /** A boiler whose heat costs what its fuel does, and an empty tank. */
    private static ObjectNode boiler(double mostMw, List<Integer> load, List<Integer> price) {
        return Requests.json("""
                {'system': {'fuels': [{'id': 'gas', 'pricePerMwh': 10}], 'zones': [{'id': 'z'}],
                  'storages': [{'id': 'tank', 'zone': 'z', 'capacityMwh': 100}],
                  'units': [{'id': 'boiler', 'fuel': 'gas', 'zones': ['z'], 'curve': [{}, {'fuelMw': %1$s, 'heatMw': %1$s}]}]},
                 'profile': {'start': '2026-01-01T00:00:00+01:00', 'heatLoadMw': {'z': %2$s}, 'fuelPricePerMwh': {'gas': %3$s}},
                 'initialState': {'storages': {'tank': {'levelMwh': 0}}}}""".formatted(mostMw, load, price));
    }

    private static ObjectNode cheapFirstHour() {
        return boiler(200, List.of(0, 0, 0, 40), List.of(10, 30, 20, 50));
    }

    /** An engine that earns the price less 10 for each hour that it runs. */
    private static ObjectNode engine(List<Integer> price) {
        return Requests.json("""
                {'system': {'markets': [{'id': 'spot', 'importLimitMw': 0, 'exportLimitMw': 1}],
                  'units': [{'id': 'engine', 'curve': [{'powerMw': 1, 'costPerHour': 10}]}]},
                 'profile': {'powerPricePerMwh': {'spot': %s}}, 'initialState': {}}""".formatted(price));
    }

    private static Schedule roll(ObjectNode whole, double keep, double ahead, boolean guided) {
        ObjectNode request = Rolls.rolling(whole, keep, ahead, guided);
        return Rolls.audited(request, Requests.plan(request));
    }

    @Test
    void unguidedTheCheapestHourPassesBeforeTheLoadIsInSight() {
        Schedule schedule = roll(cheapFirstHour(), 1, 1, false);

        assertThat(schedule.totalCost()).isEqualTo(800);
        assertThat(schedule.status()).isEqualTo(Schedule.Status.FEASIBLE);
        assertThat(Json.MAPPER.valueToTree(schedule).propertyNames()).doesNotContain("bound", "gap");
    }

    @ParameterizedTest
    @ValueSource(strings = {"HIGHS", "SCIP"})
    void guidedTheTankIsFilledForALoadThatNoWindowSeesYet(String solver) {
        Schedule schedule = roll(Requests.with(cheapFirstHour(), "solver", solver), 1, 1, true);

        assertThat(List.of(schedule.totalCost(), schedule.bound())).containsOnly(400.0);
        assertThat(schedule.status()).isEqualTo(Schedule.Status.OPTIMAL);
        assertThat(schedule.solver()).isEqualTo(solver);
    }

    @Test
    void aCapGoesToTheDearestHoursWhereGuidedAndIsSharedByHoursWhereNot() {
        ObjectNode request = engine(List.of(20, 21, 22, 23, 50, 60));
        request.withArray("/system/constraints")
                .add(
                        Requests.json(
                                "{'id': 'hours', 'per': 'HORIZON', 'max': 3, 'terms': [{'unit': 'engine', 'quantity': 'ON'}]}"));

        assertThat(roll(request, 2, 0, true).units().get(0).on())
                .containsExactly(false, false, false, true, true, true);
        assertThat(roll(request, 2, 0, false).units().get(0).on())
                .containsExactly(false, true, false, true, false, true);
    }

    @Test
    void startsAreCountedInEach24HoursFromTheHorizonsStart() {
        ObjectNode request = engine(List.of(20, 0, 0, 0, 20, 0, 20, 0));
        request.withObject("/profile").put("stepMinutes", 240).put("start", "2026-01-01T12:00:00Z");
        request.withObject("/system/units/0").put("maxStartsPerDay", 1);

        assertThat(roll(request, 8, 0, false).units().get(0).on())
                .containsExactly(true, false, false, false, false, false, true, false);
    }

    @Test
    void aBlockOfReserveIsSoldWholeWhereverTheWindowsWouldEnd() {
        ObjectNode request = engine(Collections.nCopies(8, 0));
        request.withArray("/system/reserves")
                .add(
                        Requests.json(
                                "{'id': 'up', 'direction': 'UP', 'blockHours': 4, 'providers': [{'unit': 'engine', 'mayStartAndStop': true}]}"));
        request.withObject("/profile/reservePricePerMw").putPOJO("up", Collections.nCopies(8, 5));

        assertThat(roll(request, 3, 1, false).totalCost()).isEqualTo(-40);
    }

    @Test
    void aUnitThatHoldsSpinningReserveAboveItsStopLimitDoesNotStopWhereAWindowBegins() {
        ObjectNode request = Requests.json("""
                {'system': {'units': [{'id': 'a', 'shutdownLimitMw': 5, 'curve': [{'costPerHour': 1}, {'powerMw': 10, 'costPerHour': 1}]}]},
                 'profile': {'electricLoadMw': [2, 0, 0], 'reserveMw': [6, 0, 0]}, 'initialState': {}}""");

        assertThat(roll(request, 1, 0, false).units().get(0).on()).containsExactly(true, true, false);
    }

    @Test
    void aWindowThatIsImpossibleBacksUp() {
        ObjectNode request = Rolls.rolling(
                boiler(10, List.of(0, 0, 0, 0, 0, 0, 0, 30, 0, 0, 0, 0), Collections.nCopies(12, 10)), 1, 0, false);
        Outcome outcome = Rolls.stepByStep(request, Sizes.usual());

        assertThat(Rolls.audited(request, outcome).totalCost()).isEqualTo(300);
        assertThat(outcome.warnings()).singleElement().asString().contains("2026-01-01T03:00+01:00", "backed up");
    }

    @Test
    void anImpossibleWindowIsDiagnosedByDateAndOnlyAProofMakesTheHorizonInfeasible() {
        List<Integer> load = new ArrayList<>(Collections.nCopies(700, 0));
        load.set(30, 150);
        ObjectNode whole = boiler(10, load, Collections.nCopies(700, 10));
        whole.withObject("/options").put("storage", false);

        Outcome blind = Requests.plan(Rolls.rolling(whole, 24, 0, false));
        Outcome guided = Requests.plan(Rolls.rolling(whole, 24, 0, true));

        assertThat(blind.ending()).isEqualTo(Outcome.Ending.FAILED);
        assertThat(guided.ending()).isEqualTo(Outcome.Ending.INFEASIBLE);
        assertThat(List.of(blind, guided))
                .allSatisfy(outcome -> assertThat(outcome.diagnosis())
                        .singleElement()
                        .satisfies(finding -> {
                            assertThat(finding.period()).isEqualTo(30);
                            assertThat(finding.detail())
                                    .startsWith("2026-01-02T06:00+01:00: zone 'z' is 140 MW short in period 30");
                        }));
    }

    @Test
    void aSweptBoundIsAsGoodAsThatOfTheWholeRelaxation() {
        List<Integer> prices =
                IntStream.range(0, 60).mapToObj(t -> 10 + t * t % 17).toList();
        ObjectNode request = Rolls.rolling(boiler(200, Collections.nCopies(60, 40), prices), 20, 10, true);

        double whole = Requests.plan(request).schedule().bound();

        assertThat(Rolls.stepByStep(request, new Sizes(100, 120, Long.MAX_VALUE))
                        .schedule()
                        .bound())
                .isBetween(0.99 * whole, whole + 1e-6);
    }

    @Test
    void aHorizonWhoseRelaxationIsTooLargeToBuildSaysThatItHasNoBound() {
        Outcome outcome = Rolls.horizon(Rolls.rolling(cheapFirstHour(), 1, 1, true), new Sizes(12, 12, 12))
                .run();

        assertThat(Rolls.audited(cheapFirstHour(), outcome).bound()).isNull();
        assertThat(outcome.warnings()).singleElement().asString().contains("no bound", "CHP_SOLVER_MEMORY_MB");
    }

    @Test
    void thePartThatIsDoneNeedNotKeepItsPipesFull() {
        ObjectNode request = Requests.json("""
      {'system': {'zones': [{'id': 'works'}, {'id': 'town'}],
                  'pipes': [{'id': 'main', 'from': 'works', 'to': 'town', 'delays': [{'hours': 1}]}],
                  'units': [{'id': 'boiler', 'zones': ['works'], 'curve': [{}, {'heatMw': 50, 'costPerHour': 500}]}]},
       'profile': {'heatLoadMw': {'works': [0, 0, 0, 0], 'town': [0, 10, 20, 30]}}, 'initialState': {}}""");
        Kept kept = new Kept(Requests.problem(request));

        kept.add(new Piece(0, 4, Requests.plan(request).schedule(), List.of()).until(2));

        Kept.Joined part = kept.joined("part", 0);
        assertThat(part.schedule().pipes().get(0).flowMw()).containsExactly(10.0, 20.0);
        assertThat(part.violations()).isEmpty();
        assertThat(part.schedule().finalState().pipe("main").mayRunEmpty()).isFalse();
    }
}
