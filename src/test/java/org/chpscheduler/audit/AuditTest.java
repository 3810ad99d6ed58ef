package org.chpscheduler.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Spoils a good schedule in one way for each rule. */
class AuditTest {
    /**
     * <pre>
     *   a ──── b     gen is at a; turbine, at c, heats two zones; a tank stands in "town".
     *    ╲    ╱      The boiler is on in periods 1 and 3 alone, when "works" needs it.
     *      c
     * </pre>
     */
    private static final ObjectNode REQUEST = Requests.json("""
            {'system': {
              'fuels': [{'id': 'gas', 'pricePerMwh': 30, 'co2TonnesPerMwh': 0.2}],
              'buses': [{'id': 'a'}, {'id': 'b', 'loadShare': 1}, {'id': 'c'}],
              'lines': [{'id': 'ab', 'from': 'a', 'to': 'b', 'reactancePu': 0.1, 'limitMw': 500},
                        {'id': 'bc', 'from': 'b', 'to': 'c', 'reactancePu': 0.2}, {'id': 'ca', 'from': 'c', 'to': 'a', 'reactancePu': 0.3}],
              'zones': [{'id': 'town', 'efficiency': 0.9}, {'id': 'village'}, {'id': 'works'}],
              'storages': [{'id': 'tank', 'zone': 'town', 'capacityMwh': 50, 'lossPerHour': 0.02}],
               'pipes': [{'id': 'spur', 'from': 'town', 'to': 'village', 'limitMw': 0}, {'id': 'back', 'from': 'village', 'to': 'town', 'limitMw': 0}],
              'constraints': [{'id': 'cap', 'per': 'DAY', 'terms': [{'unit': 'boiler', 'quantity': 'FUEL'}], 'max': 500}],
              'reserves': [{'id': 'down', 'direction': 'DOWN', 'blockHours': 2, 'lotMw': 2, 'providers': [{'unit': 'gen', 'maxMw': 4}]}],
               'markets': [{'id': 'spot', 'bus': 'b', 'importLimitMw': 1, 'exportLimitMw': 1}],
               'renewables': [{'id': 'wind', 'bus': 'c'}],
              'units': [
                {'id': 'gen', 'fuel': 'gas', 'bus': 'a',
                 'curve': [{'fuelMw': 50, 'powerMw': 10}, {'fuelMw': 200, 'powerMw': 50}, {'fuelMw': 500, 'powerMw': 200}]},
                {'id': 'turbine', 'fuel': 'gas', 'bus': 'c', 'zones': ['town', 'village'],
                 'surface': {'fuelMw': [40, 80], 'control': [0, 1], 'powerMw': [[20, 15], [40, 32]], 'heatMw': [[0, 20], [0, 45]]}},
                {'id': 'boiler', 'fuel': 'gas', 'zones': ['works'], 'costs': {'start': 5},
                 'curve': [{'fuelMw': 20, 'heatMw': 20}, {'fuelMw': 60, 'heatMw': 60}]}]},
             'profile': {'electricLoadMw': [80, 150, 200, 90],
               'powerPricePerMwh': {'spot': [50, 50, 50, 50]}, 'availableMw': {'wind': [2, 2, 2, 2]},
               'reservePricePerMw': {'down': [9, 9, 9, 9]},
                         'heatLoadMw': {'town': [10, 10, 50, 10], 'village': [5, 5, 5, 5], 'works': [0, 40, 0, 15]}},
             'initialState': {'units': {'gen': {'on': true}}, 'storages': {'tank': {'levelMwh': 10}}}}""");

    private static final JsonNode GOOD =
            Json.MAPPER.valueToTree(Requests.plan(REQUEST).schedule());

    /** Changes to the schedule; one whose pointer begins with a field of the request tightens the request instead. */
    private record Spoiling(Rule rule, String element, Map<String, Object> changes) {}

    private static Spoiling spoil(Rule rule, String element, String pointer, Object value) {
        return new Spoiling(rule, element, Map.of(pointer, value));
    }

    private static double plus(String pointer, double more) {
        return GOOD.at(pointer).asDouble() + more;
    }

    private static Spoiling nudge(Rule rule, String element, String pointer, double more) {
        return spoil(rule, element, pointer, plus(pointer, more));
    }

    /** Gives the element a series with one value throughout. */
    private static Spoiling series(Rule rule, String element, String field, double value) {
        return spoil(rule, element, "/profile/" + field, Map.of(element, Collections.nCopies(4, value)));
    }

    static List<Spoiling> spoilings() {
        return List.of(
                nudge(Rule.OPERATING_POINT, "gen", "/units/0/fuelMw/1", -0.01),
                // on the curve's hull, and not on the curve
                new Spoiling(Rule.OPERATING_POINT, "gen", Map.of("/units/0/fuelMw/1", 275, "/units/0/powerMw/1", 105)),
                nudge(Rule.OPERATING_POINT, "turbine", "/units/1/powerMw/1", 0.01),
                spoil(Rule.OPERATING_POINT, "turbine", "/units/1/control/1", 1.5),
                spoil(Rule.OPERATING_POINT, "boiler", "/units/2/heatMw/0", 0.01),
                nudge(Rule.HEAT_SPLIT, "turbine", "/units/1/heatByZoneMw/village/0", 1),
                spoil(Rule.COMMITMENT, "boiler", "/units/2/starts", 1),
                spoil(Rule.MIN_UP, "boiler", "/system/units/2/minUpHours", 1.5),
                spoil(Rule.MIN_DOWN, "boiler", "/system/units/2/minDownHours", 1.5),
                spoil(Rule.MAX_STARTS, "boiler", "/system/units/2/maxStartsPerDay", 1),
                spoil(Rule.RAMP, "gen", "/system/units/0/rampUpMwPerHour", 30),
                spoil(Rule.RAMP, "gen", "/system/units/0/rampDownMwPerHour", 30),
                spoil(Rule.STARTUP_LIMIT, "boiler", "/system/units/2/startupLimitMw", 39),
                spoil(Rule.STARTUP_LIMIT, "boiler", "/system/units/2/rampUpMwPerHour", 39),
                spoil(Rule.SHUTDOWN_LIMIT, "boiler", "/system/units/2/shutdownLimitMw", 39),
                nudge(Rule.POWER_BALANCE, "a", "/units/0/powerMw/0", 0.01),
                // a flow round the ring leaves every bus in balance
                new Spoiling(
                        Rule.LINE_FLOW,
                        "ca",
                        Stream.of("/lines/0/flowMw/0", "/lines/1/flowMw/0", "/lines/2/flowMw/0")
                                .collect(Collectors.toMap(at -> at, at -> plus(at, 0.01)))),
                nudge(Rule.LINE_FLOW, "ab", "/lines/0/loadingPercent/0", 1),
                spoil(Rule.LINE_LIMIT, "ab", "/system/lines/0/limitMw", 100),
                nudge(Rule.HEAT_BALANCE, "town", "/zones/0/dumpedMw/0", 0.01),
                spoil(Rule.DUMP_LIMIT, "works", "/system/zones/2/dumpLimitMw", 4),
                nudge(Rule.STORAGE_LEVEL, "tank", "/storages/0/levelMwh/2", 0.01),
                spoil(Rule.STORAGE_LEVEL, "tank", "/system/storages/0/capacityMwh", 12),
                spoil(Rule.STORAGE_LEVEL, "tank", "/initialState/storages/tank/finalLevelMwh", 50),
                spoil(Rule.STORAGE_RATE, "tank", "/system/storages/0/maxDischargeMw", 5),
                new Spoiling(
                        Rule.STORAGE_RATE,
                        "tank",
                        Map.of(
                                "/storages/0/chargeMw/2",
                                1,
                                "/storages/0/dischargeMw/2",
                                plus("/storages/0/dischargeMw/2", 1))),
                spoil(Rule.RESERVE, "turbine", "/units/1/reserveMw/0", 1),
                spoil(Rule.RESERVE, "gen", "/units/0/reserveMw/2", 100),
                spoil(Rule.RESERVE, null, "/profile/reserveMw", List.of(0, 0, 500, 0)),
                spoil(Rule.COMMITMENT, "boiler", "/system/units/2/mustRun", true),
                spoil(Rule.COMMITMENT, "gen", "/profile/commitment", Map.of("gen", List.of(true, false, true, true))),
                spoil(Rule.PIPE_LIMIT, "spur", "/pipes/0/flowMw/0", 1),
                spoil(Rule.MARKET, "spot", "/markets/0/importMw/0", 2),
                new Spoiling(Rule.MARKET, "spot", Map.of("/markets/0/importMw/0", 1, "/markets/0/exportMw/0", 1)),
                spoil(Rule.RENEWABLE, "wind", "/renewables/0/outputMw/0", 3),
                spoil(Rule.UNSERVED, "town", "/zones/0/unservedMw/0", 1),
                spoil(Rule.UNSERVED, "b", "/buses/1/unservedMw/0", 1),
                spoil(Rule.LINE_FLOW, "ca", "/system/lines/2/phaseShiftDeg", 1),
                spoil(Rule.STORAGE_LEVEL, "tank", "/system/storages/0/dischargeEfficiency", 0.9),
                spoil(
                        Rule.COST,
                        "startup",
                        "/system/units/2/costs/startTiers",
                        List.of(Map.of("afterHoursOff", 2, "cost", 1))),
                series(Rule.OUTPUT_LIMIT, "boiler", "maxOutputMw", 39),
                series(Rule.OUTPUT_LIMIT, "boiler", "minOutputMw", 41),
                series(Rule.LINE_LIMIT, "ab", "lineLimitMw", 10),
                series(Rule.STORAGE_LEVEL, "tank", "minLevelMwh", 50),
                series(Rule.STORAGE_LEVEL, "tank", "maxLevelMwh", 1),
                series(Rule.MARKET, "spot", "importLimitMw", 0),
                series(Rule.POSITION, "spot", "positionMw", 0.5),
                series(Rule.CONSTRAINT, "cap", "constraintMax", 59),
                series(Rule.RESERVE_PRODUCT, "down", "reserveRequiredMw", 1),
                new Spoiling(Rule.PIPE_DIRECTION, "back", Map.of("/pipes/0/flowMw/0", 1, "/pipes/1/flowMw/0", 1)),
                spoil(Rule.CONSTRAINT, "cap", "/initialState/usedToday", Map.of("cap", 441)),
                spoil(Rule.CONSTRAINT, "cap", "/system/units/2/startFuelMwh", 221),
                spoil(Rule.RESERVE_PRODUCT, "down", "/system/reserves/0/lotMw", 3),
                spoil(Rule.RESERVE_PRODUCT, "down", "/system/reserves/0/blockHours", 8),
                spoil(Rule.RESERVE_PRODUCT, "down", "/system/reserves/0/providers/0/maxMw", 3),
                spoil(Rule.RESERVE_PRODUCT, "gen", "/reserves/0/providers/0/heldMw/0", 150),
                new Spoiling(
                        Rule.MAX_STARTS,
                        "boiler",
                        Map.of(
                                "/system/units/2/maxStartsPerDay",
                                2,
                                "/initialState/units/boiler",
                                Map.of("on", false, "startsToday", 1))),
                new Spoiling(
                        Rule.LINE_LIMIT,
                        "ca",
                        Map.of("/system/lines/2/emergencyLimitMw", 100, "/options", Map.of("security", "N_1"))),
                spoil(Rule.COST, "startup", "/system/units/2/costs/stop", 1),
                spoil(Rule.COST, "boiler", "/system/units/2/costs/perMwhHeat", 1),
                nudge(Rule.COST, "reserves", "/costs/reserves", 1),
                spoil(Rule.COST, "co2", "/profile/co2PricePerTonne", 1),
                nudge(Rule.COST, "market", "/costs/market", 1),
                nudge(Rule.COST, "fuel", "/costs/fuel", -1),
                nudge(Rule.COST, "startup", "/costs/startup", -5),
                nudge(Rule.COST, null, "/totalCost", -1),
                nudge(Rule.CO2, null, "/co2Tonnes", 0.1),
                spoil(Rule.FINAL_STATE, "boiler", "/finalState/units/boiler/hoursInState", 2),
                nudge(Rule.FINAL_STATE, "tank", "/finalState/storages/tank/levelMwh", 1),
                spoil(Rule.SHAPE, null, "/units/0/powerMw", List.of(1)),
                spoil(Rule.SHAPE, null, "/lines/1/flowMw/0", Double.NaN));
    }

    private static List<Finding> audit(Map<String, Object> changes) {
        JsonNode request = REQUEST.deepCopy();
        JsonNode schedule = GOOD.deepCopy();
        changes.forEach((pointer, value) -> Requests.set(
                pointer.matches("/(system|profile|initialState|options).*") ? request : schedule, pointer, value));
        return Audit.ofOwn(Requests.problem(request), Json.MAPPER.treeToValue(schedule, Schedule.class))
                .violations();
    }

    @Test
    void theGoodSchedulePasses() {
        assertThat(audit(Map.of())).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("spoilings")
    void namesTheRuleThatIsBroken(Spoiling spoiling) {
        assertThat(audit(spoiling.changes())).anySatisfy(finding -> {
            assertThat(finding.rule()).isEqualTo(spoiling.rule().label());
            assertThat(finding.element()).isEqualTo(spoiling.element());
        });
    }

    @Test
    void aFindingSaysWhenAndByHowMuch() {
        assertThat(audit(Map.of("/system/units/2/minUpHours", 1.5)))
                .extracting(Finding::period, Finding::amount)
                .containsExactly(tuple(2, 0.5));
    }

    @Test
    void scenariosThatDifferInWhatTheyShareAreNamed() {
        PlanRequest.Scenario half = new PlanRequest.Scenario("half", 0.5, null, null);
        PlanProblem plan =
                new PlanProblem(Requests.problem(REQUEST), List.of(half, half), List.of("boiler"), null, null);
        JsonNode other = GOOD.deepCopy();
        Requests.set(other, "/units/2/on/0", true);
        Requests.set(other, "/reserves/0/soldMw/3", 2);
        assertThat(PlanAudit.of(
                                plan,
                                Stream.of(GOOD, other)
                                        .map(each -> Json.MAPPER.treeToValue(each, Schedule.class))
                                        .toList())
                        .shared())
                .extracting(Finding::rule, Finding::element, Finding::period)
                .containsExactly(tuple("shared", "boiler", 0), tuple("shared", "down", 3));
    }

    /** The cheap scenario buys 2 MW, and the dear one sells 8. Each row has the dear one trade another position. */
    @ParameterizedTest
    @CsvSource({"100, -3, 1", "100, 12, 2", "20, 8, 10"})
    void aPositionThatFallsOrPassesTheLimitOrDiffersAtOnePriceIsNamed(double price, double position, double amount) {
        ObjectNode body = Requests.twoPrices();
        List<Schedule> good = Requests.plan(Requests.planProblem(body)).plan().scenarios().stream()
                .map(Plan.PlannedScenario::schedule)
                .toList();
        assertThat(PlanAudit.of(Requests.planProblem(body), good).violations()).isEmpty();
        JsonNode dear = Json.MAPPER.valueToTree(good.get(1));
        Requests.set(dear, "/markets/0/deviationMw/0", 8 - position);
        Requests.set(body, "/scenarios/1/profile/powerPricePerMwh/spot/0", price);

        assertThat(PlanAudit.of(
                                Requests.planProblem(body),
                                List.of(good.get(0), Json.MAPPER.treeToValue(dear, Schedule.class)))
                        .shared())
                .extracting(Finding::rule, Finding::element, Finding::amount)
                .containsExactly(tuple("shared", "spot", amount));
    }

    @Test
    void everyRuleIsSpoiledHereAndHasItsHeadingInTheDocs() throws IOException {
        // DynamicsTest spoils the last two, on plants that have them.
        EnumSet<Rule> elsewhere = EnumSet.of(Rule.SHARED, Rule.TRAJECTORY, Rule.PIPE_DELAY);
        assertThat(spoilings()).extracting(Spoiling::rule).containsAll(EnumSet.complementOf(elsewhere));
        assertThat(Files.readAllLines(Path.of("docs/model.md")))
                .containsAll(Arrays.stream(Rule.values())
                        .map(rule -> "### " + rule.label())
                        .toList());
    }
}
