package org.chpscheduler.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.stream.Stream;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

/** Slips in varying shapes, series, constraints, positions and reserve products. Each row sets one value. */
class BadPlantInputTest {
    private static final ObjectNode PLANT = Requests.json("""
            {'system': {'fuels': [{'id': 'gas', 'co2TonnesPerMwh': 0.2}], 'zones': [{'id': 'z'}],
              'buses': [{'id': 'a'}, {'id': 'b'}], 'lines': [{'id': 'spur', 'from': 'a', 'to': 'b', 'reactancePu': 0.1}],
              'storages': [{'id': 'tank', 'zone': 'z', 'capacityMwh': 50, 'minLevelMwh': 5}],
              'markets': [{'id': 'spot', 'bus': 'a', 'importLimitMw': 10, 'exportLimitMw': 10}],
              'units': [{'id': 'boiler', 'fuel': 'gas', 'zones': ['z'], 'curve': [{}, {'fuelMw': 10, 'heatMw': 9}], 'costs': {}},
                {'id': 'pump', 'bus': 'b', 'zones': ['z'], 'varying': {'with': 'outdoorC', 'shapes': [
                  {'at': -10, 'curve': [{}, {'powerMw': -2, 'heatMw': 4}]}, {'at': 10, 'curve': [{}, {'powerMw': -2, 'heatMw': 8}]}]}}],
              'constraints': [{'id': 'contract', 'per': 'DAY', 'terms': [{'unit': 'boiler', 'quantity': 'FUEL'}], 'max': 100}],
              'reserves': [{'id': 'up', 'direction': 'UP', 'providers': [{'unit': 'pump'}]}]},
             'profile': {'heatLoadMw': {'z': [5, 5]}, 'powerPricePerMwh': {'spot': [50, 50]}, 'conditions': {'outdoorC': [0, 5]},
               'maxOutputMw': {'boiler': [8, null]}, 'co2PricePerTonne': 70},
             'options': {}, 'initialState': {'storages': {'tank': {'levelMwh': 10}}}}""");

    private static String changed(String pointer, String value) {
        ObjectNode request = PLANT.deepCopy();
        Requests.set(request, pointer, Requests.json("{'value': " + value + "}").get("value"));
        return request.toString();
    }

    private static InvalidInputException refusal(String request) {
        return catchThrowableOfType(InvalidInputException.class, () -> Requests.problem(request, new Faults()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /system/units/1/varying/shapes/1/curve | [{'powerMw': -2, 'heatMw': 8}] |                | another layout
            /system/units/1/varying/shapes/1/at    | -10                            |                | must be above
            /system/units/1/varying/with           | 'outdoorc' | /profile/conditions/outdoorc       | did you mean 'outdoorC'
            /system/units/1/startFuelMwh           | 2                              |                | needs the unit's fuel
            /system/constraints/0/min              | 101                            |                | above max
            /system/constraints/0/terms/0/unit     | 'engine'                       |                | unknown unit
            /system/reserves/0/providers/0/unit    | 'engine'                       |                | unknown unit
            /system/reserves/0/providers/0/unit    | 'boiler'                       |                | neither makes nor uses power
            /system/reserves/0/providers/0 | {'storage': 'tank'} | /system/reserves/0/providers/0/storage | heat tank
            /system/reserves/0/providers/0 | {'storage': 'cell'} | /system/reserves/0/providers/0/storage | unknown storage
            /system/reserves/0/blockHours          | 5                              |                | divide the day
            /system/reserves/0/blockHours          | 1.5                            |                | periods of 60 minutes
            /profile/minOutputMw   | {'boiler': [9, 9]}     | /profile/minOutputMw/boiler/0     | above maxOutputMw
            /profile/minLevelMwh   | {'tank': [null, 51]}   | /profile/minLevelMwh/tank/1       | above capacityMwh
            /profile/constraintMin | {'contract': [101, 0]} | /profile/constraintMin/contract/0 | above the maximum
            /profile/positionMw    | {'spot': [null, -11]}  | /profile/positionMw/spot/1        | importLimitMw
            /profile/positionMw    | {'otc': [1, 1]}        | /profile/positionMw/otc           | unknown market
            /profile/co2PricePerTonneByPeriod      | [70, 70]                       |                | not both
            /initialState/usedToday | {'cap': 1}            | /initialState/usedToday/cap       | unknown DAY constraint
            """)
    void oneSlipIsOneFaultWithItsPointer(String pointer, String value, String elsewhere, String words) {
        assertThat(refusal(changed(pointer, value)).faults()).singleElement().satisfies(fault -> {
            assertThat(fault.pointer()).isEqualTo(elsewhere == null ? pointer : elsewhere);
            assertThat(fault.detail()).contains(words);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /profile/conditions/outdoorC/1       | 278   | far outside the shapes of unit 'pump'
            /profile/co2PricePerTonne            | null  | costs nothing
            /initialState/storages/tank/levelMwh | 51    | taken as 50 MWh
            /initialState/storages/tank/levelMwh | 4     | below its minLevelMwh
            /options/security                    | 'N_1' | would split the grid, and is not planned for: 'spur'
            """)
    void whatIsAllowedButOddIsOneWarning(String pointer, String value, String words) {
        Faults faults = new Faults();
        Requests.problem(changed(pointer, value), faults);
        assertThat(faults.warnings())
                .singleElement()
                .asString()
                .startsWith(pointer)
                .contains(words);
    }

    @ParameterizedTest
    @CsvSource({
        "/profile/reserveDownMw, false",
        "/profile/reservMw, true",
        "/profile/reserve_mw, true",
        "/profile/minLevel, true",
        "/system/units/0/costs/omPerMwhPower, false",
        "/system/units/0/costs/omPerMwhFule, true",
        "/system/units/0/rampMwPerHour, false"
    })
    void aNameIsSuggestedOnlyForASlipOfTheKeyboard(String pointer, boolean suggested) {
        assertThat(refusal(changed(pointer, "1")).getMessage().contains("did you mean"))
                .isEqualTo(suggested);
    }

    /** Generated clients send one for what they do not use. */
    @Test
    void anEmptyListIsAnAbsentOne() {
        Problem plain = Requests.problem(PLANT);
        Stream.of(
                        "/profileIds",
                        "/system/units/0/regions",
                        "/system/units/1/curve",
                        "/profile/reserveMw",
                        "/profile/electricLoadMw",
                        "/profile/co2PricePerTonneByPeriod")
                .forEach(pointer -> assertThat(Requests.problem(changed(pointer, "[]"), new Faults()))
                        .as(pointer)
                        .isEqualTo(plain));
    }
}
