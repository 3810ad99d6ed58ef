package org.chpscheduler.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What a unit or a battery may count on. */
class ReserveRoomTest {
    private static final String MARKET = "'markets': [{'id': 'spot', 'importLimitMw': 200, 'exportLimitMw': 200}]";

    @ParameterizedTest
    @CsvSource({"UP, false, 0, 0, 100", "DOWN, true, 20, 80, 100"})
    void aUnitThatItsMinimumTimeHoldsIsAnOrdinaryProvider(
            String direction, boolean on, double price, double held, double free) {
        JsonNode request = Requests.json("""
    {'system': {%s, 'reserves': [{'id': 'r', 'direction': '%s', 'providers': [{'unit': 'a', 'mayStartAndStop': true}]}],
                'units': [{'id': 'a', 'minUpHours': 2, 'minDownHours': 2,
                           'curve': [{'powerMw': 20, 'costPerHour': 200}, {'powerMw': 100, 'costPerHour': 1000}]}]},
     'profile': {'powerPricePerMwh': {'spot': [%4$s, %4$s]}, 'reservePricePerMw': {'r': [5, 5]}},
     'initialState': {'units': {'a': {'on': %3$s, 'hoursInState': 1}}}}""".formatted(MARKET, direction, on, price));

        assertThat(sold(request)).containsExactly(held, free);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void aBatteryBelowItsMinimumHoldsNothingUpwards(double lastsHours) {
        JsonNode request = Requests.json("""
    {'system': {%s, 'storages': [{'id': 'b', 'capacityMwh': 10, 'minLevelMwh': 3, 'maxChargeMw': 2, 'maxDischargeMw': 2}],
                'reserves': [{'id': 'r', 'direction': 'UP', 'lastsHours': %s, 'providers': [{'storage': 'b'}]}]},
     'profile': {'powerPricePerMwh': {'spot': [10]}, 'reservePricePerMw': {'r': [2]}},
     'initialState': {'storages': {'b': {'levelMwh': 1}}}}""".formatted(MARKET, lastsHours));

        assertThat(sold(request)).containsExactly(0.0);
    }

    private static List<Double> sold(JsonNode request) {
        return Requests.plan(request).schedule().reserves().get(0).soldMw();
    }
}
