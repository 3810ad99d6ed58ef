package org.chpscheduler.model.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.resolve.StoredDocuments;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Fault;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Slips in a plan request. Each row sets one value. */
class PlanCheckTest {
    private final ObjectNode plan = Requests.twoPrices();

    private List<Fault> faults() {
        return catchThrowableOfType(InvalidInputException.class, () -> Requests.planProblem(plan))
                .faults();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /scenarios                                 | []         |                | is required
            /scenarios                                 | null       |                | required
            /scenarios/1/id                            | 'cheap'    |                | duplicate
            /scenarios/0/id                            | ''         |                | not be empty
            /scenarios/1/weight                        | 0          |                | above 0
            /scenarios/1/weight                        | -1         |                | above 0
            /scenarios/1/profile/powerPricePerMwh/spot | [1, 2]     |                | has 2 values
            /scenarios/1/profile/powerPricePerMwh/otc  | [1]        |                | unknown market
            /scenarios/1/profile/stepMinutes           | 15         |                | or a multiple
            /scenarios/1/profile/positionMw | {'spot': [11]} | /scenarios/1/profile/positionMw/spot/0 | exportLimitMw
            /scenarios/1/profile/commitment | {'motor': [true]} | /scenarios/1/profile/commitment/motor | unknown unit
            /scenarios/1 | {'id': 'old', 'profileId': 'x'} | /scenarios/1/profileId  | no stored profile
            /commonUnits                               | ['motor']  | /commonUnits/0 | unknown unit
            /bids/market                               | 'otc'      |                | unknown market
            /bids/periods                              | 2          |                | above the profile's 1
            /risk                     | {'weight': 2, 'tail': 0.1}  | /risk/weight   | at most 1
            /risk                     | {'weight': 1, 'tail': 0}    | /risk/tail     | above 0
            /request/options/mode                      | 'HEAT_LED' |                | one schedule
            /request/system/units/0/fuel               | 'oil'      |                | unknown fuel
            /request                                   | null       |                | required
            """)
    void oneSlipIsOneFaultWithItsPointer(String pointer, String value, String elsewhere, String words) {
        Requests.set(plan, pointer, Requests.json("{'value': " + value + "}").get("value"));
        assertThat(faults()).singleElement().satisfies(fault -> {
            assertThat(fault.pointer()).isEqualTo(elsewhere == null ? pointer : elsewhere);
            assertThat(fault.detail()).contains(words);
        });
    }

    @Test
    void twoHundredScenariosAreTheLimit() {
        ArrayNode scenarios = plan.putArray("scenarios");
        IntStream.range(0, 200).forEach(s -> scenarios.addObject().put("id", "s" + s));
        assertThat(Requests.planProblem(plan).weight(0)).isEqualTo(1.0 / 200);
        scenarios.addObject().put("id", "one more");
        assertThat(faults()).singleElement().satisfies(fault -> {
            assertThat(fault.pointer()).isEqualTo("/scenarios");
            assertThat(fault.detail()).contains("200");
        });
    }

    @Test
    void anEarlierDaysHoursFitTheRequestsQuarterHours() {
        Requests.set(plan, "/request/profile", Requests.json("""
                {'start': '2026-01-15T00:00:00Z', 'stepMinutes': 15, 'powerPricePerMwh': {'spot': [1, 2, 3, 4]}}"""));
        plan.get("scenarios")
                .forEach(scenario -> scenario.withObject("/profile")
                        .put("start", "2025-06-01T00:00:00Z")
                        .put("stepMinutes", 60));
        assertThat(Requests.planProblem(plan).problems().get(1).profile()).satisfies(profile -> {
            assertThat(profile.start()).isEqualTo("2026-01-15T00:00:00Z");
            assertThat(profile.powerPricePerMwh().get("spot")).containsExactly(100.0, 100.0, 100.0, 100.0);
        });
    }

    @Test
    void aStoredYearThatEachScenarioNamesIsReadOnce() {
        AtomicInteger reads = new AtomicInteger();
        StoredDocuments stored = new StoredDocuments() {
            @Override
            public Optional<Profile> profile(String id) {
                reads.incrementAndGet();
                return Optional.of(Copy.blank(Profile.class)
                        .set(Profile::electricLoadMw)
                        .to(Collections.nCopies(35_136, 1.0))
                        .build());
            }
        };
        PlanRequest plan = Copy.blank(PlanRequest.class)
                .set(PlanRequest::scenarios)
                .to(IntStream.range(0, 200)
                        .mapToObj(s -> new PlanRequest.Scenario("s" + s, null, null, "year"))
                        .toList())
                .build();

        assertThatThrownBy(() -> PlanCheck.check(plan, Requests.problem(Requests.tiny(1)), stored, new Faults()))
                .hasMessageContaining("/scenarios/0/profile/electricLoadMw: has 35136 values");
        assertThat(reads).hasValue(1);
    }
}
