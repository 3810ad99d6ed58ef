package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;

import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdleUnitsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "'rampUpMwPerHour': 500; false",
                "'costs': {'start': 1}; true",
                "'minDownHours': 2; true",
                "'mustRun': true; true"
            })
    void aUnitWithNothingToDoIsOffWhereItMayBeAtNoCost(String field, boolean staysOn) {
        Schedule schedule = Requests.plan(Requests.json("""
    {'system': {'zones': [{'id': 'z'}], 'units': [
       {'id': 'boiler', 'zones': ['z'], 'curve': [{}, {'heatMw': 100, 'costPerHour': 1000}], %s},
       {'id': 'spare', 'zones': ['z'], 'curve': [{}, {'heatMw': 50, 'costPerHour': 2500}]}]},
     'profile': {'heatLoadMw': {'z': [10, 0, 10]}},
     'initialState': {'units': {'boiler': {'on': true}, 'spare': {'on': true}}}}""".formatted(field))).schedule();

        assertThat(schedule.totalCost()).isEqualTo(200);
        assertThat(schedule.units().get(0).on()).containsExactly(true, staysOn, true);
        assertThat(schedule.units().get(1).on()).containsOnly(false);
        assertThat(schedule.zones().get(0).pricePerMwh()).startsWith(10.0).endsWith(10.0);
    }
}
