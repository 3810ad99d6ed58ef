package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.assertj.core.groups.Tuple;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;

/** Impossible days to check on paper. */
class DiagnosisTest {

    private static List<Tuple> diagnose(String request) {
        Outcome outcome = Requests.plan(Requests.json(request));
        assertThat(outcome.kind()).isEqualTo(Outcome.Kind.INFEASIBLE);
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
}
