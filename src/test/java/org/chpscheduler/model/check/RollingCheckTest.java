package org.chpscheduler.model.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.Map;
import java.util.stream.IntStream;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.request.Rolling;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

class RollingCheckTest {
    private static ObjectNode hours(int periods) {
        ObjectNode request = Requests.with(Requests.tiny(1), "rolling", Map.of());
        request.putObject("initialState");
        Requests.set(request, "/profile/electricLoadMw", Collections.nCopies(periods, 1));
        return request;
    }

    private static void assertRefused(Runnable check, String pointer, String words) {
        assertThatThrownBy(check::run)
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        refusal -> assertThat(refusal.faults()).singleElement().satisfies(fault -> {
                            assertThat(fault.pointer()).isEqualTo(pointer);
                            assertThat(fault.detail()).contains(words);
                        }));
    }

    @ParameterizedTest
    @CsvSource({
        "/initialState, , /initialState, not cyclic",
        "/options/rolling/keepHours, 1.5, /options/rolling/keepHours, periods of 60 minutes",
        "/options/rolling/keepHours, 0.001, /options/rolling/keepHours, periods of 60 minutes",
        "/options/rolling/lookAheadHours, 0.25, /options/rolling/lookAheadHours, periods of 60 minutes",
        "/options/rolling/keepHours, 649, /options/rolling, 673 periods",
        "/options/mode, \"HEAT_LED\", /options/mode, options.rolling",
        "/options/rolling, , /profile/electricLoadMw, with options.rolling"
    })
    void aSlipIsRefusedAtItsPlace(String changed, String json, String pointer, String words) {
        ObjectNode request = hours(673);
        Requests.set(request, changed, json == null ? null : Json.MAPPER.readTree(json));

        assertRefused(() -> Requests.problem(request), pointer, words);
    }

    @Test
    void aHorizonIsLimitedByItsPeriodsAndByTheSizeOfItsSchedule() {
        ObjectNode year = hours(Rolling.MOST_PERIODS);
        assertThat(Requests.problem(year).options().seconds()).isEqualTo(20);
        assertRefused(() -> Requests.problem(hours(Rolling.MOST_PERIODS + 1)), "/profile/electricLoadMw", "35,136");

        IntStream.range(0, 20)
                .forEach(u -> year.withArray("/system/units")
                        .add(year.withObject("/system/units/0").deepCopy().put("id", "u" + u)));
        assertRefused(() -> Requests.problem(year), "/options/rolling", "4,000,000");
    }

    @Test
    void aPlanIsRefused() {
        ObjectNode plan = Requests.twoPrices();
        plan.withObject("/request/options/rolling");

        assertRefused(() -> Requests.planProblem(plan), "/request/options/rolling", "plan");
    }

    @Test
    void aLookAheadShorterThanAMinimumTimeIsWarnedOf() {
        ObjectNode request = hours(100);
        request.withObject("/system/units/0").put("minDownHours", 36);
        Faults faults = new Faults();

        Requests.problem(request.toString(), faults);

        assertThat(faults.warnings())
                .singleElement()
                .asString()
                .startsWith("/options/rolling/lookAheadHours")
                .contains("'a'", "36");
    }
}
