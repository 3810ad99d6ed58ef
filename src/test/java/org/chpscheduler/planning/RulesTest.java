package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

/** Cases to check on paper. Unit "a" makes 10 to 100 MW at 10 a MWh; unit "b" makes the rest at 50. */
class RulesTest {

    private static ObjectNode plant(String ofA, String profile) {
        return Requests.json("""
                {'system': {'fuels': [{'id': 'cheap', 'pricePerMwh': 10, 'co2TonnesPerMwh': 0.5}, {'id': 'dear', 'pricePerMwh': 50}],
                  'units': [{'id': 'a', 'fuel': 'cheap', 'curve': [{'fuelMw': 10, 'powerMw': 10}, {'fuelMw': 100, 'powerMw': 100}] OF_A},
                            {'id': 'b', 'fuel': 'dear', 'curve': [{}, {'fuelMw': 200, 'powerMw': 200}]}]},
                 'profile': {PROFILE}}""".replace("OF_A", ofA.isEmpty() ? "" : "," + ofA).replace("PROFILE", profile));
    }

    private static ObjectNode from(String stateOfA, ObjectNode request) {
        return request.set("initialState", Requests.json("{'units': {'a': " + stateOfA + "}}"));
    }

    private static List<Double> powerOfA(ObjectNode request) {
        return Requests.plan(request).schedule().units().get(0).powerMw();
    }

    @Test
    void onACyclicDayARunGoesRoundMidnight() {
        assertThat(powerOfA(plant("'minUpHours': 3", "'electricLoadMw': [50, 5, 5, 50, 50]")))
                .containsExactly(50.0, 0.0, 0.0, 50.0, 50.0);
        assertThat(powerOfA(plant("'minUpHours': 3.1", "'electricLoadMw': [50, 5, 5, 50, 50]")))
                .containsOnly(0.0);
    }

    @Test
    void onACyclicDayTheRampBindsFromTheLastPeriodToTheFirst() {
        assertThat(powerOfA(plant("'rampUpMwPerHour': 30", "'electricLoadMw': [100, 100, 20]")))
                .containsExactly(50.0, 80.0, 20.0);
    }

    @Test
    void reserveKeepsWithinTheRampUp() {
        ObjectNode request = from(
                "{'on': true, 'outputMw': 20}",
                plant("'rampUpMwPerHour': 30", "'electricLoadMw': [100], 'reserveMw': [10]"));
        Requests.set(request, "/system/units/1/providesReserve", false);
        assertThat(powerOfA(request)).containsExactly(40.0);
    }

    @ParameterizedTest
    @CsvSource({"0.75, 0", "1, 100", "3.75, 100", "4, 300"})
    void aStartPaysTheLastTierThatItsTimeOffHasReached(double hoursOffBefore, double cost) {
        ObjectNode request = plant(
                "'costs': {'startTiers': [{'afterHoursOff': 2, 'cost': 100}, {'afterHoursOff': 5, 'cost': 300}]}",
                "'electricLoadMw': [0, 50]");
        assertThat(Requests.plan(from("{'on': false, 'hoursInState': " + hoursOffBefore + "}", request))
                        .schedule()
                        .costs()
                        .startup())
                .isEqualTo(cost);
    }

    @ParameterizedTest
    @ValueSource(strings = {"HIGHS", "SCIP"})
    void atAKinkThePriceIsThatOfOneMoreMwh(String solver) {
        ObjectNode request = Requests.with(
                plant("", "'electricLoadMw': [10, 100, 300, 400], 'commitment': {'b': [true, true, true, true]}"),
                "solver",
                solver);
        assertThat(Requests.plan(Requests.with(request, "unservedPowerCostPerMwh", 900))
                        .schedule()
                        .buses()
                        .get(0)
                        .pricePerMwh())
                .containsExactly(10.0, 50.0, 900.0, 900.0);
        Requests.set(request, "/profile/electricLoadMw/3", 300);
        assertThat(Requests.plan(request).schedule().buses().get(0).pricePerMwh())
                .startsWith(10.0, 50.0);
    }

    @Test
    void aCyclicDayOfOnePeriodHasNoStart() {
        assertThat(Requests.plan(plant("'costs': {'start': 999}, 'minUpHours': 5", "'electricLoadMw': [50]"))
                        .schedule()
                        .totalCost())
                .isEqualTo(500);
    }

    @Test
    void whatRemainsOfAMinimumTimeIsRoundedUp() {
        ObjectNode request = plant("'minDownHours': 2", "'stepMinutes': 30, 'electricLoadMw': [50, 50, 50, 50]");
        assertThat(powerOfA(from("{'on': false, 'hoursInState': 1.25}", request)))
                .containsExactly(0.0, 0.0, 50.0, 50.0);
    }

    @Test
    void aUnitAboveItsStopLimitCannotBeOffInPeriodZero() {
        ObjectNode request = plant("'shutdownLimitMw': 40", "'electricLoadMw': [5]");
        assertThat(Requests.plan(from("{'on': true, 'outputMw': 41}", request)).ending())
                .isEqualTo(Outcome.Ending.INFEASIBLE);
        assertThat(powerOfA(from("{'on': true, 'outputMw': 40}", request))).containsExactly(0.0);
        assertThat(powerOfA(from("{'on': true}", request))).containsExactly(0.0);
    }

    @Test
    void aReadingOutsideTheRangeIsMovedToItsEnd() {
        assertThat(powerOfA(
                        from("{'on': true, 'outputMw': 2}", plant("'rampUpMwPerHour': 30", "'electricLoadMw': [100]"))))
                .containsExactly(40.0);
    }

    @ParameterizedTest
    @CsvSource({"25, 1", "26, 2"})
    void aLastHourJoinsTheDayBefore(int hours, int starts) {
        List<Integer> load = IntStream.range(0, hours)
                .mapToObj(t -> (t == 0 || t == 24) ? 50 : 5)
                .toList();
        ObjectNode request = from("{'on': false}", plant("'maxStartsPerDay': 1", "'electricLoadMw': " + load));
        assertThat(Requests.plan(request).schedule().units().get(0).starts()).isEqualTo(starts);
    }

    @Test
    void eachCostGoesToItsPart() {
        ObjectNode request = plant(
                "'costs': {'start': 7, 'omPerStart': 3, 'omPerHour': 4, 'omPerMwhFuel': 2}",
                "'stepMinutes': 30, 'electricLoadMw': [40, 60]");
        Schedule schedule = Requests.plan(from("{'on': false}", request)).schedule();
        assertThat(schedule.costs()).isEqualTo(new Costs(500, 0, 7, 3 + 4 + 100, 0, 0, 0, 0, 0, 0));
        assertThat(schedule.co2Tonnes()).isEqualTo(25);
    }

    @Test
    void theFinalStateCarriesTheHoursOnAndIsTheNextInitialState() {
        ObjectNode request = plant("'rampUpMwPerHour': 10", "'electricLoadMw': [100, 100]");
        InitialState end = Requests.plan(from("{'on': true, 'hoursInState': 1.5, 'outputMw': 20}", request))
                .schedule()
                .finalState();
        assertThat(end.unit("a")).isEqualTo(new InitialState.UnitState(true, 3.5, 40.0, 0, null, null));
        assertThat(powerOfA(request.set("initialState", Json.MAPPER.valueToTree(end))))
                .containsExactly(50.0, 60.0);
    }

    @Test
    void periodStartsFollowTheClockChange() {
        String night = "'start': '2026-10-25T00:00:00Z', 'timeZone': 'Europe/Copenhagen', 'electricLoadMw': [50, 50]";
        assertThat(Requests.plan(plant("", night)).schedule().periodStarts())
                .containsExactly("2026-10-25T02:00:00+02:00", "2026-10-25T02:00:00+01:00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2026-01-15T05:00+01:00", "2026-01-15 05:00:00+01", "2026-01-15T05:00:00.000+0100"})
    void aStartIsReadAsScriptsAndDatabasesPrintIt(String start) {
        assertThat(Requests.plan(plant("", "'start': '" + start + "', 'electricLoadMw': [50]"))
                        .schedule()
                        .periodStarts())
                .containsExactly("2026-01-15T05:00:00+01:00");
    }

    /** a ═ b, by two lines: the one of half the reactance takes two thirds, and is limited to 20 MW. */
    @Test
    void parallelLinesShareByReactanceAndOverloadsAreReported() {
        ObjectNode request = plant("'bus': 'a'", "'busLoadMw': {'b': [90]}");
        Requests.set(request, "/system/units/1/bus", "b");
        request.withObject("/system").setAll(Requests.json("""
                {'buses': [{'id': 'a'}, {'id': 'b'}],
                 'lines': [{'id': 'short', 'from': 'a', 'to': 'b', 'reactancePu': 0.1, 'limitMw': 20},
                           {'id': 'long', 'from': 'b', 'to': 'a', 'reactancePu': 0.2}]}"""));
        assertThat(Requests.plan(request).schedule().lines())
                .containsExactly(
                        new Schedule.LineSchedule("short", List.of(20.0), List.of(100.0), null, null),
                        new Schedule.LineSchedule("long", List.of(-10.0), null, null, null));

        Outcome unlimited = Requests.plan(Requests.with(request, "lineLimits", false));
        assertThat(unlimited.schedule().lines().get(0).loadingPercent()).containsExactly(300.0);
        assertThat(unlimited.schedule().overloads())
                .extracting(Finding::element, Finding::amount)
                .containsExactly(tuple("short", 40.0));
        assertThat(unlimited.warnings()).singleElement().asString().contains("'short' is overloaded");
    }

    /** At the centre of the rectangle, the cut from (0, 0) to (1, 1) gives 30 MW of power; the other cut would give 40. */
    @Test
    void aRectangleIsCutAlongItsRisingDiagonal() {
        Schedule schedule = Requests.plan(turbine("[[10, 10], [70, 50]]", 30)).schedule();
        assertThat(schedule.units().get(0).fuelMw()).containsExactly(150.0);
        assertThat(schedule.units().get(0).control()).containsExactly(0.5);
    }

    @Test
    void heatLedTakesHeatFromTheBoilerThoughTheTurbineIsCheaper() {
        ObjectNode request = turbine("[[10, 10], [70, 70]]", 40);
        request.withArray("/system/units")
                .add(
                        Requests.json(
                                "{'id': 'boiler', 'fuel': 'gas', 'zones': ['z'], 'curve': [{}, {'fuelMw': 50, 'heatMw': 50}]}"));
        assertThat(Requests.plan(request).schedule().totalCost()).isEqualTo(150);
        assertThat(Requests.plan(Requests.with(request, "mode", "HEAT_LED"))
                        .schedule()
                        .totalCost())
                .isCloseTo(170, within(1e-3));
    }

    @Test
    void aSystemWithoutUnitsServesNoLoad() {
        assertThat(Requests.plan(Requests.json("{'system': {}, 'profile': {'electricLoadMw': [0]}}"))
                        .schedule()
                        .totalCost())
                .isZero();
        assertThat(Requests.plan(Requests.json("{'system': {}, 'profile': {'electricLoadMw': [1]}}"))
                        .ending())
                .isEqualTo(Outcome.Ending.INFEASIBLE);
    }

    private static ObjectNode turbine(String powerMw, double load) {
        return Requests.json("""
                {'system': {'fuels': [{'id': 'gas', 'pricePerMwh': 1}], 'zones': [{'id': 'z'}],
                  'units': [{'id': 'turbine', 'fuel': 'gas', 'zones': ['z'],
                             'surface': {'fuelMw': [100, 200], 'control': [0, 1], 'powerMw': POWER, 'heatMw': [[0, 40], [0, 40]]}}]},
                 'profile': {'electricLoadMw': [LOAD], 'heatLoadMw': {'z': [20]}}}""".replace("POWER", powerMw).replace("LOAD", Double.toString(load)));
    }
}
