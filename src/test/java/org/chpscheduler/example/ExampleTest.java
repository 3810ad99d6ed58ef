package org.chpscheduler.example;

import static org.assertj.core.api.Assertions.assertThat;

import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.planning.Outcome;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExampleTest {

    /** The paper's own limits keep some of its units from starting or stopping. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "FORECAST")
    void anExampleGivesNoNeedlessWarning(Example example) {
        Faults faults = new Faults();
        Requests.problem(example.request().toString(), faults);
        assertThat(faults.warnings())
                .allMatch(warning -> example.label().startsWith("paper") && warning.contains("can never"));
    }

    @Test
    void theWholeTownSellsReserveAndValuesItsTank() {
        Outcome outcome = Requests.plan(Example.WHOLE_TOWN.request());
        assertThat(outcome.warnings()).isEmpty();
        assertThat(outcome.schedule().status()).isEqualTo(Schedule.Status.OPTIMAL);
        assertThat(outcome.schedule().costs().reserves()).isNegative();
        assertThat(outcome.schedule().costs().storage()).isNotZero();
    }

    @Test
    void theForecastBeatsRepeatingTheLastDayAndSaysSo() {
        Faults faults = new Faults();
        assertThat(Requests.problem(Example.FORECAST.request().toString(), faults)
                        .profile()
                        .periods())
                .isEqualTo(24);
        assertThat(faults.warnings())
                .singleElement()
                .asString()
                .containsPattern("outdoorC.* error was \\d\\.\\d %, against \\d\\d");
    }
}
