package org.chpscheduler.model.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.chpscheduler.model.schema.Fault;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

class DataSheetTest {
    /** An hour in which the unit must make this heat, with fuel at 10 a MWh, power at 100, and 0 °C. */
    private static ObjectNode hour(String shape, double heatMw) {
        return Requests.json("""
     {'system': {'fuels': [{'id': 'gas', 'pricePerMwh': 10}], 'zones': [{'id': 'z', 'dumpLimitMw': 0}],
                 'markets': [{'id': 'spot', 'importLimitMw': 200, 'exportLimitMw': 200}],
                 'units': [{'id': 'u', 'fuel': 'gas', 'zones': ['z'], %s}]},
      'profile': {'heatLoadMw': {'z': [%s]}, 'powerPricePerMwh': {'spot': [100]}, 'conditions': {'outdoorC': [0]}}}""".formatted(shape, heatMw));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
   'sheet': {'boiler': {'heatMw': 20, 'efficiencyPercent': 80}} | 8 | 100
   'sheet': {'boiler': {'heatMw': 20, 'efficiencyPercent': 100, 'minLoadPercent': 20, 'minLoadEfficiencyPercent': 50}} | 4 | 80
   'sheet': {'electricBoiler': {'heatMw': 20, 'efficiencyPercent': 80}} | 8 | 1000
   'sheet': {'engine': {'powerMw': 10, 'heatMw': 10, 'electricalEfficiencyPercent': 40, 'minLoadPercent': 50, 'minLoadEfficiencyPercent': 25}} | 11 | -300
   'sheet': {'turbine': {'fuelMw': 40, 'heatMw': 24, 'powerMw': 10, 'minLoadPercent': 25}} | 12 | -300
   'sheet': {'turbine': {'fuelMw': 40, 'heatMw': 24, 'powerMw': 10, 'condensingPowerMw': 14, 'minLoadPercent': 25}} | 12 | -800
   'sheet': {'heatPump': {'heatMw': 12, 'cop': 4}} | 6 | 150
   'sheet': {'heatPump': {'heatMw': 12, 'cops': [{'at': -10, 'cop': 2}, {'at': 10, 'cop': 4, 'heatMw': 16}]}} | 13.5 | 450
   'varying': {'with': 'outdoorC', 'interpolation': 'EFFICIENCY', 'shapes': [{'at': -10, 'curve': [{}, {'fuelMw': 20, 'heatMw': 10}]}, {'at': 10, 'curve': [{}, {'fuelMw': 10, 'heatMw': 10}]}]} | 7.5 | 100
   'varying': {'with': 'outdoorC', 'shapes': [{'at': -10, 'curve': [{}, {'fuelMw': 20, 'heatMw': 10}]}, {'at': 10, 'curve': [{}, {'fuelMw': 10, 'heatMw': 10}]}]} | 7.5 | 112.5
   """)
    void anHourCostsWhatTheFiguresSay(String shape, double heatMw, double cost) {
        assertThat(Requests.plan(hour(shape, heatMw)).schedule().totalCost()).isCloseTo(cost, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
   'engine': {'powerMw': 10, 'heatMw': 11, 'electricalEfficiencyPercent': 92, 'minLoadPercent': 50} | /engine/electricalEfficiencyPercent
   'engine': {'powerMw': 10, 'heatMw': 30, 'electricalEfficiencyPercent': 42, 'minLoadPercent': 50} | /engine/heatMw
   'engine': {'powerMw': 10, 'heatMw': 11, 'electricalEfficiencyPercent': 42, 'minLoadPercent': 0.5} | /engine/minLoadPercent
   'engine': {'powerMw': 10, 'electricalEfficiencyPercent': 42, 'minLoadPercent': 90, 'minLoadEfficiencyPercent': 20} | /engine/minLoadEfficiencyPercent
   'turbine': {'fuelMw': 10, 'heatMw': 36, 'powerMw': 6, 'minLoadPercent': 30} | /turbine/fuelMw
   'turbine': {'fuelMw': 40, 'heatMw': 24, 'powerMw': 10, 'condensingPowerMw': 9, 'minLoadPercent': 30} | /turbine/condensingPowerMw
   'boiler': {'heatMw': 10, 'efficiencyPercent': 0.92} | /boiler/efficiencyPercent
   'boiler': {'heatMw': 10} | /boiler/efficiencyPercent
   'heatPump': {'heatMw': 10} | /heatPump/cop
   'heatPump': {'heatMw': 10, 'cops': [{'at': 7, 'cop': 3}, {'at': -7, 'cop': 2}]} | /heatPump/cops/1/at
   'shapes': [] | ""
   """)
    void figuresThatNoUnitHasAreRefusedAtTheirField(String sheet, String field) {
        assertThatThrownBy(() -> Requests.problem(hour("'sheet': {" + sheet + "}", 1)))
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        refusal -> assertThat(refusal.faults())
                                .extracting(Fault::pointer)
                                .containsExactly("/system/units/0/sheet" + field));
    }
}
