package org.chpscheduler.formats.pglib;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.util.Map;
import org.chpscheduler.formats.Fuzz;
import org.chpscheduler.formats.Imported;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.model.system.UnitCosts;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class PglibImportTest {
    private static final String CASE = """
            {'time_periods': 3, 'demand': [60, 90, 70], 'reserves': [5, 5, 5],
             'thermal_generators': {'steam': {'name': 'steam',
               'must_run': 0, 'power_output_minimum': 20, 'power_output_maximum': 100,
               'ramp_up_limit': 50, 'ramp_down_limit': 45, 'ramp_startup_limit': 60, 'ramp_shutdown_limit': 55,
               'time_up_minimum': 3, 'time_down_minimum': 2,
               'unit_on_t0': 0, 'power_output_t0': 0, 'time_up_t0': 0, 'time_down_t0': 8,
               'startup': [{'lag': 2, 'cost': 100}, {'lag': 6, 'cost': 300}],
               'piecewise_production': [{'mw': 20, 'cost': 500}, {'mw': 60, 'cost': 1200}, {'mw': 100, 'cost': 2100}]}},
             'renewable_generators': {'wind': {'power_output_minimum': [0, 5, 0], 'power_output_maximum': [20, 10, 0]}}}""";

    private static final String STEAM = "/thermal_generators/steam/";

    private final ObjectNode file = Requests.json(CASE);

    private Imported read() {
        return PglibImport.read(new ByteArrayInputStream(file.toString().getBytes(UTF_8)));
    }

    private Unit steam() {
        return read().request().system().units().get(0);
    }

    @Test
    void everyFieldReachesTheRequest() {
        JsonNode expected = Requests.json("""
                {'system': {'currency': 'USD', 'renewables': [{'id': 'wind'}], 'units': [{'id': 'steam',
                   'curve': [{'powerMw': 20.0, 'costPerHour': 500.0}, {'powerMw': 60.0, 'costPerHour': 1200.0}, {'powerMw': 100.0, 'costPerHour': 2100.0}],
                   'rampUpMwPerHour': 50.0, 'rampDownMwPerHour': 45.0, 'startupLimitMw': 60.0, 'shutdownLimitMw': 55.0,
                   'minUpHours': 3.0, 'minDownHours': 2.0,
                   'costs': {'startTiers': [{'afterHoursOff': 2.0, 'cost': 100.0}, {'afterHoursOff': 6.0, 'cost': 300.0}]}}]},
                 'profile': {'stepMinutes': 60, 'electricLoadMw': [60.0, 90.0, 70.0], 'reserveMw': [5.0, 5.0, 5.0],
                   'availableMw': {'wind': [20.0, 10.0, 0.0]}, 'mustTakeMw': {'wind': [0.0, 5.0, 0.0]}},
                 'initialState': {'units': {'steam': {'on': false, 'hoursInState': 8.0}}}}""");
        assertThat(Json.MAPPER.readTree(Json.write(read().request()))).isEqualTo(expected);
        assertThat(read().warnings()).isEmpty();
    }

    @Test
    void aRunningUnitKeepsItsHoursAndOutput() {
        file.withObject("/thermal_generators/steam")
                .put("unit_on_t0", 1)
                .put("time_up_t0", 2)
                .put("power_output_t0", 33)
                .put("must_run", 1);
        assertThat(read().request().initialState().unit("steam"))
                .isEqualTo(new InitialState.UnitState(true, 2.0, 33.0, null, null, null));
        assertThat(steam().mustRun()).isTrue();
    }

    @Test
    void rampsBindAcrossAStartAndAStop() {
        file.withObject("/thermal_generators/steam").put("ramp_up_limit", 10).put("ramp_down_limit", 15);
        assertThat(steam().startupLimitMw()).isEqualTo(30);
        assertThat(steam().shutdownLimitMw()).isEqualTo(35);
        assertThat(read().warnings()).singleElement().asString().contains("reserve", "steam");
    }

    @Test
    void aPointAboveTheChordIsLeftOut() {
        Requests.set(file, STEAM + "piecewise_production/1/cost", 1400);
        assertThat(steam().curve()).extracting(Point::powerMw).containsExactly(20.0, 100.0);
    }

    @Test
    void noStartIsFreeAndNoneCostsMoreThanTheColdest() {
        Requests.set(file, STEAM + "startup/0", Map.of("lag", 4, "cost", 900));
        assertThat(steam().costs().tiers().get(0)).isEqualTo(new UnitCosts.StartTier(0, 300, null));
    }

    @ParameterizedTest
    @CsvSource({
        "/time_periods, 4, /demand",
        STEAM + "must_run, 0.5, " + STEAM + "must_run",
        STEAM + "startup/1/lag, 2, " + STEAM + "startup/1/lag",
        STEAM + "power_output_maximum, 120, " + STEAM + "piecewise_production/2/mw",
        STEAM + "ramp_up_limit, , " + STEAM + "ramp_up_limit",
        STEAM + "ramp_limit, 1, " + STEAM + "ramp_limit",
        "/renewable_generators/wind/power_output_minimum/2, 1, /renewable_generators/wind/power_output_minimum/2"
    })
    void aFaultPointsIntoTheFile(String pointer, Double value, String blamed) {
        Requests.set(file, pointer, value);
        assertThatThrownBy(this::read).isInstanceOf(InvalidInputException.class).hasMessageStartingWith(blamed + ": ");
    }

    @Test
    void anyDamageGivesARequestOrARefusal() {
        Fuzz.run(
                file.toString(),
                1_500,
                bytes -> assertThat(PglibImport.read(new ByteArrayInputStream(bytes))
                                .request()
                                .profile()
                                .periods())
                        .isEqualTo(3));
    }
}
