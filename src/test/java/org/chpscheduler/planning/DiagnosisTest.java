package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.assertj.core.groups.Tuple;
import org.chpscheduler.model.result.Finding;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

/** Impossible days to check on paper. */
class DiagnosisTest {

    private static List<Tuple> diagnose(String request) {
        Outcome outcome = Requests.plan(Requests.json(request));
        assertThat(outcome.ending()).isEqualTo(Outcome.Ending.INFEASIBLE);
        assertThat(outcome.warnings()).isEmpty();
        return outcome.diagnosis().stream()
                .map(found -> tuple(found.rule(), found.element(), found.period(), found.amount()))
                .toList();
    }

    private static String overALine(String load) {
        return """
        {'system': {'buses': [{'id': 'a'}, {'id': 'b', 'loadShare': 1}],
          'lines': [{'id': 'ab', 'from': 'a', 'to': 'b', 'reactancePu': 0.1, 'limitMw': 60}],
          'units': [{'id': 'gen', 'bus': 'a', 'curve': [{}, {'powerMw': 100}]}]},
         'profile': {'electricLoadMw': LOAD}}""".replace("LOAD", load);
    }

    private static String oneGenerator(String fields, String profile, String state) {
        return """
        {'system': {'units': [{'id': 'gen', 'curve': [{'powerMw': 10}, {'powerMw': 100}] FIELDS}],
          'markets': [{'id': 'spot', 'importLimitMw': 100, 'exportLimitMw': 100}]},
         'profile': {'powerPricePerMwh': {'spot': [1, 1, 1]}, PROFILE}, 'initialState': {'units': {'gen': STATE}}}""".replace("FIELDS", fields).replace("PROFILE", profile).replace("STATE", state);
    }

    @Test
    void aCongestedLineIsNotTooLittlePlant() {
        assertThat(diagnose(overALine("[50, 80]"))).containsExactly(tuple("line-limit", "ab", 1, 20.0));
    }

    @Test
    void tooLittlePlantComesFirstAndLiesWhereTheLoadIs() {
        assertThat(diagnose(overALine("[130, 50]")))
                .containsExactly(tuple("power-balance", "b", 0, 30.0), tuple("line-limit", "ab", 0, 40.0));
    }

    @Test
    void heatThatCannotBeDumpedIsNotAShortageOfPower() {
        assertThat(diagnose("""
        {'system': {'zones': [{'id': 'z', 'dumpLimitMw': 5}],
          'units': [{'id': 'chp', 'zones': ['z'], 'curve': [{}, {'powerMw': 50, 'heatMw': 100}]}]},
         'profile': {'electricLoadMw': [10, 30], 'heatLoadMw': {'z': [20, 20]}}}""")).containsExactly(tuple("dump-limit", "z", 1, 35.0));
    }

    @Test
    void aTankThatCannotBeRefilledIsNotAShortageOfHeat() {
        assertThat(diagnose("""
        {'system': {'zones': [{'id': 'z'}], 'storages': [{'id': 'tank', 'zone': 'z', 'capacityMwh': 100}],
          'units': [{'id': 'boiler', 'zones': ['z'], 'curve': [{}, {'heatMw': 50}]}]},
         'profile': {'stepMinutes': 15, 'heatLoadMw': {'z': [50, 90]}},
         'initialState': {'storages': {'tank': {'levelMwh': 40}}}}""")).containsExactly(tuple("storage-level", "tank", 1, 10.0));
    }

    @Test
    void missingReserveIsNamed() {
        assertThat(diagnose(oneGenerator("", "'reserveMw': [0, 95, 0]", "{'on': true}")))
                .containsExactly(tuple("reserve", null, 1, 5.0));
    }

    @Test
    void anOutageClashesWithAMinimumTime() {
        assertThat(diagnose(oneGenerator(
                        ", 'minUpHours': 3",
                        "'commitment': {'gen': [null, false, false]}",
                        "{'on': true, 'hoursInState': 1}")))
                .containsExactly(tuple("min-up", "gen", 1, 1.0), tuple("commitment", "gen", 1, 1.0));
    }

    @Test
    void anOutageClashesWithAStopLimit() {
        assertThat(diagnose(oneGenerator(
                        ", 'shutdownLimitMw': 20",
                        "'commitment': {'gen': [false, null, null]}",
                        "{'on': true, 'outputMw': 80}")))
                .containsExactly(tuple("shutdown-limit", "gen", 0, 1.0), tuple("commitment", "gen", 0, 1.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'constraints': [{'id': 'cap', 'per': 'DAY', 'terms': [{'unit': 'gen', 'quantity': 'POWER'}], 'max': 70}] | 'name': '' | constraint | cap | 30 | 'cap'
            'constraints': [{'id': 'cap', 'per': 'PERIOD', 'terms': [{'unit': 'gen', 'quantity': 'POWER'}]}] | 'constraintMax': {'cap': [null, 40]} | constraint | cap | 10 | 'cap'
            'name': '' | 'maxOutputMw': {'gen': [null, 45]} | output-limit | gen | 5 | maxOutputMw
            'name': '' | 'minOutputMw': {'gen': [null, 58]} | output-limit | gen | 8 | minOutputMw
            'markets': [{'id': 'spot', 'importLimitMw': 0, 'exportLimitMw': 90}] | 'powerPricePerMwh': {'spot': [1, 1]}, 'positionMw': {'spot': [null, 70]} | position | spot | 20 | position
            'reserves': [{'id': 'up', 'direction': 'UP', 'providers': [{'unit': 'gen'}]}] | 'reserveRequiredMw': {'up': [0, 62]} | reserve-product | up | 12 | reserveRequiredMw
            'storages': [{'id': 'cell', 'capacityMwh': 90, 'maxChargeMw': 5}] | 'minLevelMwh': {'cell': [40, null]}, 'maxLevelMwh': {'cell': [null, 28]} | storage-level | cell | 7 | LevelMwh
            """)
    void theConstraintOrSeriesThatMakesADayImpossibleIsNamed(
            String system, String series, String rule, String element, double amount, String words) {
        Outcome outcome =
                Requests.plan(Requests.json("{'system': {'units': [{'id': 'gen', 'curve': [{}, {'powerMw': 100}]}], "
                        + system + "}, 'profile': {'electricLoadMw': [50, 50], " + series + "}}"));
        assertThat(outcome.diagnosis()).isNotEmpty().allSatisfy(found -> {
            assertThat(List.of(found.rule(), found.element())).containsExactly(rule, element);
            assertThat(found.detail()).contains(words);
        });
        assertThat(outcome.diagnosis().stream().mapToDouble(Finding::amount).sum())
                .isCloseTo(amount, within(1e-4));
    }

    @Test
    void anInsecureGridIsNamedByItsLineAndItsOutage() {
        ObjectNode request = Requests.with(Requests.json(overALine("[70]")), "security", "N_1");
        request.withArray("/system/lines")
                .add(Requests.json("{'id': 'twin', 'from': 'a', 'to': 'b', 'reactancePu': 0.1}"));
        assertThat(diagnose(request.toString())).containsExactly(tuple("line-limit", "ab", 0, 10.0));
        assertThat(Requests.plan(request).diagnosis().get(0).detail()).contains("loss of line 'twin'");
    }
}
