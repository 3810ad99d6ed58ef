package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.assertj.core.groups.Tuple;
import org.chpscheduler.audit.AuditReport;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Slow starts and delays on days to check on paper. */
class DynamicsTest {
    /** The unit burns 30 MW for an hour, and makes 20 MW for half an hour. The town's heat takes an hour and a half. */
    private static final ObjectNode PLANT = Requests.json("""
      {'system': {'fuels': [{'id': 'coal', 'pricePerMwh': 10}], 'zones': [{'id': 'works'}, {'id': 'town'}],
        'buses': [{'id': 'b', 'loadShare': 1}],
        'markets': [{'id': 'spot', 'bus': 'b', 'importLimitMw': 100, 'exportLimitMw': 100}],
        'pipes': [{'id': 'main', 'from': 'works', 'to': 'town', 'delays': [{'hours': 1.5}]}],
        'reserves': [{'id': 'up', 'direction': 'UP', 'providers': [{'unit': 'steam'}]}],
        'units': [{'id': 'steam', 'fuel': 'coal', 'bus': 'b',
                   'curve': [{'fuelMw': 100, 'powerMw': 40}, {'fuelMw': 250, 'powerMw': 100}],
                   'startTrajectory': [{'hours': 1, 'fuelMw': 30}, {'hours': 0.5, 'fuelMw': 60, 'powerMw': 20}]},
                  {'id': 'boiler', 'zones': ['works'], 'curve': [{}, {'heatMw': 50, 'costPerHour': 500}]}]},
       'profile': {'heatLoadMw': {'works': [0, 0, 0, 0], 'town': [10, 10, 10, 10]},
                   'powerPricePerMwh': {'spot': [50, 50, 50, 50]}},
       'initialState': {'pipes': {'main': {'sent': [{'flowMw': 10}]}}}}""");

    /** Pointers and values in turn. */
    private static ObjectNode plant(String... changes) {
        ObjectNode request = PLANT.deepCopy();
        for (int i = 0; i < changes.length; i += 2) {
            JsonNode value = Requests.json("{'value': " + changes[i + 1] + "}").get("value");
            Requests.set(request, changes[i], value.isNull() ? null : value);
        }
        return request;
    }

    private static List<Tuple> found(List<Finding> findings) {
        return findings.stream()
                .map(each -> tuple(each.rule(), each.element(), each.period()))
                .toList();
    }

    @Test
    void aUnitHoldsReserveOnlyOnItsShape() {
        Schedule schedule = Requests.plan(plant("/profile/reservePricePerMw", "{'up': [90, 90, 90, 90]}"))
                .schedule();

        assertThat(schedule.units().get(0).powerMw()).containsExactly(0.0, 20.0, 40.0, 40.0);
        assertThat(schedule.reserves().get(0).soldMw()).containsExactly(0.0, 0.0, 60.0, 60.0);
    }

    @Test
    void heatCostsWhatItDidWhenItWasSent() {
        Schedule schedule = Requests.plan(plant(
                        "/system/pipes/0/delays",
                        "[{'hours': 1}]",
                        "/profile/costPerMwhHeat",
                        "{'boiler': [1, 2, 3, 4]}"))
                .schedule();

        // The last hour's load also sets the flow that keeps the pipe full.
        assertThat(schedule.zones().get(1).pricePerMwh().subList(1, 4)).containsExactly(11.0, 12.0, 13.0 + 14);
    }

    /** The flow back is far more than the plant can make in a period. */
    @Test
    void heatUnderWayCanGoBackThroughTheOppositePipe() {
        Schedule schedule = Requests.plan(plant(
                        "/system/units/1/curve",
                        "[{}, {'heatMw': 1}]",
                        "/system/pipes",
                        "[{'id': 'main', 'from': 'works', 'to': 'town', 'delays': [{'hours': 0.5}]}, {'id': 'back', 'from': 'town', 'to': 'works'}]",
                        "/initialState/pipes/main/sent",
                        "[{'flowMw': 400}]",
                        "/profile/heatLoadMw",
                        "{'works': [200, 0, 0, 0], 'town': [0, 0, 0, 0]}"))
                .schedule();

        assertThat(schedule.pipes().get(1).flowMw().get(0)).isGreaterThanOrEqualTo(199);
    }

    @Test
    void aStartThatCannotBeEndedIsDiagnosed() {
        String lit = "{'steam': {'on': true, 'hoursInState': 0.5}}";
        Outcome outage = Requests.plan(
                plant("/initialState/units", lit, "/profile/commitment", "{'steam': [null, false, null, null]}"));
        Outcome limit = Requests.plan(plant("/initialState/units", lit, "/system/units/0/startupLimitMw", "30"));

        assertThat(found(outage.diagnosis()))
                .containsExactly(tuple("trajectory", "steam", 1), tuple("commitment", "steam", 1));
        assertThat(found(limit.diagnosis())).containsExactly(tuple("startup-limit", "steam", 1));
    }

    @Test
    void heatThatCannotArriveInTimeIsDiagnosed() {
        Outcome outcome =
                Requests.plan(plant("/initialState/pipes/main/sent", "[{'hours': 0.5, 'flowMw': 10}, {'flowMw': 4}]"));

        assertThat(found(outcome.diagnosis())).containsExactly(tuple("heat-balance", "town", 0));
        assertThat(outcome.diagnosis().get(0).amount()).isEqualTo(6);
    }

    @Test
    void theAuditNamesAJumpAStartBrokenOffAndAPipeLeftEmpty() {
        AuditReport report = Requests.audit(PLANT, Requests.json("""
        {'units': [{'id': 'steam', 'on': [true, true, false, false], 'powerMw': [40, 20, 0, 0]},
                   {'id': 'boiler', 'heatMw': [10, 10, 10, 0]}],
         'markets': [{'id': 'spot', 'exportMw': [40, 20, 0, 0]}], 'pipes': [{'id': 'main', 'flowMw': [10, 10, 10, 0]}]}"""));

        assertThat(found(report.violations()))
                .containsExactly(
                        tuple("trajectory", "steam", 0),
                        tuple("trajectory", "steam", 2),
                        tuple("pipe-delay", "main", 3));
    }

    @Test
    void aSurplusHasItsOwnPriceAndAShortfallStaysForbidden() {
        ObjectNode request =
                plant("/system/markets/0/surplusCostPerMwh", "5", "/profile/positionMw", "{'spot': [0, 0, 60, 60]}");

        assertThat(Requests.plan(request).schedule().costs().penalties()).isEqualTo(5 * (20 + 40 + 40));
        Requests.set(request, "/profile/positionMw/spot/0", 1);
        assertThat(found(Requests.plan(request).diagnosis())).containsExactly(tuple("position", "spot", 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
      /system/units/0/startTrajectory/0/hours        | 0                             |                                      | above 0
      /system/units/0/startTrajectory/0/heatMw       | 1                             |                                      | needs the unit's zones
      /system/units/1/startTrajectory                | [{'hours': 1, 'powerMw': -1}] | /system/units/1/bus                  | startTrajectory/0/powerMw
      /system/units/1/startTrajectory                | [{'hours': 1, 'fuelMw': 1}]   | /system/units/1/fuel                 | startTrajectory/0/fuelMw
      /system/reserves/0/providers/0/mayStartAndStop | true                          |                                      | has a trajectory
      /system/reserves/0/providers/0/upRoomPerMw     | 0                             |                                      | must keep room
      /system/pipes/0/delays/0/hours                 | -1                            |                                      | not be negative
      /system/pipes/0/delays/0/share                 | -1                            |                                      | not be negative
      /system/pipes/0/delays/0/share                 | 0                             | /system/pipes/0/delays               | a share above 0
      /system/pipes/0/to                             | 'works'                       | /system/pipes/0/limitMw              | from a zone to itself
      /system/pipes/0 | {'id': 'main', 'from': 'town', 'to': 'town', 'limitMw': 1}   | /system/pipes/0/to                   | or have delays
      /initialState/pipes/mian                       | {'sent': [{'flowMw': 1}]}     |                                      | unknown pipe
      /initialState/pipes/main/sent                  | [{'flowMw': 1}, {'flowMw': 2}] | /initialState/pipes/main/sent/0/hours | only the last
      """)
    void aSlipIsRefusedWithItsPointer(String pointer, String value, String elsewhere, String words) {
        assertThat(catchThrowableOfType(InvalidInputException.class, () -> Requests.problem(plant(pointer, value)))
                        .faults())
                .anyMatch(fault -> fault.pointer().equals(elsewhere == null ? pointer : elsewhere)
                        && fault.detail().contains(words));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
      /initialState/pipes    | null                                                      | no heat is under way
      /system/pipes/0/delays | []                                                        | has no delay
      /initialState/units    | {'steam': {'on': true, 'hoursInState': 2, 'outputMw': 90}} | still in its start
      """)
    void whatIsNotUsedAsGivenIsSaid(String pointer, String value, String words) {
        Faults faults = new Faults();

        Requests.problem(plant(pointer, value).toString(), faults);

        assertThat(faults.warnings()).singleElement().asString().contains(words);
    }
}
