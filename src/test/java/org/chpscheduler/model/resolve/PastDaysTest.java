package org.chpscheduler.model.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

class PastDaysTest {
    /** Each hour's price is 100 × its day of the month + its hour on the clock. The 27th lacks one. */
    private static ObjectNode plan(String start, int hours, int days) {
        ZonedDateTime first = ZonedDateTime.parse("2026-03-25T00:00+01:00[Europe/Berlin]");
        ObjectNode plan = Requests.json("""
    {'request': {'system': {'markets': [{'id': 'spot', 'importLimitMw': 1, 'exportLimitMw': 1}]},
                 'profile': {'start': '2026-03-25T00:00+01:00', 'timeZone': 'Europe/Berlin', 'powerPricePerMwh': {}},
                 'window': {'start': '%s', 'hours': %d}},
     'pastDays': %d, 'bids': {'market': 'spot'}}""".formatted(start, hours, days));
        Requests.set(
                plan,
                "/request/profile/powerPricePerMwh/spot",
                IntStream.range(0, 8 * 24)
                        .mapToObj(first::plusHours)
                        .map(time -> (time.isEqual(first.plusHours(50)) || time.getMonthValue() == 4)
                                ? null
                                : 100 * time.getDayOfMonth() + time.getHour())
                        .toList());
        return plan;
    }

    @Test
    void theLatestWholeDaysAreMatchedByTheClock() {
        PlanProblem plan = Requests.planProblem(plan("2026-04-01T00:00+02:00", 4, 5));

        assertThat(plan.scenarios())
                .extracting(
                        PlanRequest.Scenario::id,
                        scenario -> scenario.profile().powerPricePerMwh().get("spot"))
                .containsSubsequence(
                        tuple("2026-03-31", List.of(3100.0, 3101.0, 3102.0, 3103.0)),
                        tuple("2026-03-29", List.of(2900.0, 2901.0, 2903.0, 2903.0)),
                        tuple("2026-03-26", List.of(2600.0, 2601.0, 2602.0, 2603.0)))
                .hasSize(5);
        assertThat(plan.request().profile().powerPricePerMwh().get("spot")).startsWith(2880.0);
    }

    @Test
    void aSpanLiesWhollyBeforeTheWindow() {
        assertThat(Requests.planProblem(plan("2026-03-31T00:00+02:00", 48, 1))
                        .scenarios()
                        .get(0)
                        .id())
                .isEqualTo("2026-03-29");
    }

    @Test
    void tooFewDaysOrScenariosBesideThemAreRefused() {
        ObjectNode plan = plan("2026-04-01T00:00+02:00", 4, 7);
        assertThatThrownBy(() -> Requests.planProblem(plan)).hasMessageContainingAll("/pastDays", "only 6");
        plan.putArray("scenarios").addObject().put("id", "a");
        assertThatThrownBy(() -> Requests.planProblem(plan)).hasMessageContainingAll("/pastDays", "not both");
    }

    @Test
    void aPeriodThatIsTradedKeepsItsOwnPrice() {
        ObjectNode plan = plan("2026-03-31T23:00+02:00", 2, 1);
        Requests.set(
                plan,
                "/request/profile/positionMw",
                Map.of(
                        "spot",
                        IntStream.range(0, 8 * 24)
                                .mapToObj(t -> t < 167 ? Integer.valueOf(0) : null)
                                .toList()));

        assertThat(Requests.planProblem(plan)
                        .scenarios()
                        .get(0)
                        .profile()
                        .powerPricePerMwh()
                        .get("spot"))
                .containsExactly(3123.0, 3100.0);
    }

    @Test
    void thePricesMayEndBeforeTheWindowAndStillDecideItsStep() {
        ObjectNode plan = plan("2026-04-09T00:00+02:00", 1, 1);
        Requests.set(plan, "/request/profile/stepMinutes", 15);
        Requests.set(plan, "/request/profile/powerPricePerMwh/spot", Collections.nCopies(96, 7));

        PlanProblem problem = Requests.planProblem(plan);

        assertThat(problem.scenarios().get(0).id()).isEqualTo("2026-03-25");
        assertThat(problem.request().periods()).isEqualTo(4);
    }

    @Test
    void aWrongMarketOrOneWithoutAnyPricesIsNamed() {
        ObjectNode plan = plan("2026-04-01T00:00+02:00", 4, 1);
        Requests.set(plan, "/bids/market", "spto");
        assertThatThrownBy(() -> Requests.planProblem(plan)).hasMessageStartingWith("/bids/market");

        Requests.set(plan, "/bids/market", "spot");
        plan.withObject("/request/profile").remove("powerPricePerMwh");
        Requests.set(plan, "/request/profile/electricLoadMw", Collections.nCopies(8 * 24, 1));
        assertThatThrownBy(() -> Requests.planProblem(plan)).hasMessageContainingAll("/pastDays", "only 0");
    }
}
