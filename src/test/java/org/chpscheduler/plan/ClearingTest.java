package org.chpscheduler.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.resolve.StoredDocuments;
import org.chpscheduler.model.result.Plan;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Four hours from midnight. The first is traded, the next two are bid for, and the last is only looked ahead to. */
class ClearingTest {
    private static final List<PlanProblem.Offer> BUY_ONE_OR_SELL_TWO =
            List.of(new PlanProblem.Offer(20, -1), new PlanProblem.Offer(80, 2));

    private final PlannedBids planned = new PlannedBids(
            new PlannedBids.Planned(
                    "EUR",
                    Stream.of(1, 2)
                            .map(t -> new Plan.Bid(t, null, BUY_ONE_OR_SELL_TWO, List.of(), List.of()))
                            .toList(),
                    null),
            DocumentReader.readStored(Requests.json("""
                    {'start': '2026-10-25T00:00:00+02:00', 'timeZone': 'Europe/Berlin',
                     'powerPricePerMwh': {'spot': [1, 1, 1, 1]}, 'positionMw': {'spot': [5, null, null, null]}}""").toString(), Profile.class),
            new PlanRequest.Bids("spot", 3, null, null));

    private Profile clear(String body) {
        return DocumentReader.readStored(Requests.json(body).toString(), Clearing.class)
                .of(planned, new Auction(null, null, null, null, null, null), StoredDocuments.NONE, new Faults());
    }

    @Test
    void whatWasTradedKeepsItsPosition() {
        assertThat(clear("{'powerPricePerMwh': [99, 10, 90]}").positionMw().get("spot"))
                .containsExactly(5.0, -1.0, 2.0);
        assertThat(clear("{'powerPricePerMwh': [99, 10, 90, 90]}").positionMw().get("spot"))
                .containsExactly(5.0, -1.0, 2.0, null);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'powerPricePerMwh': [10, 90]}",
                "{'profile': {'powerPricePerMwh': {'spot': [10, 90]}}}",
                "{'profile': {'start': '2026-10-24T23:00Z', 'powerPricePerMwh': {'spot': [10, 90, 10, 10]}}}"
            })
    void thePricesOfThePeriodsThatWereBidForAreEnough(String body) {
        Profile cleared = clear(body);

        assertThat(cleared.start()).isEqualTo("2026-10-25T01:00:00+02:00");
        assertThat(cleared.powerPricePerMwh().get("spot")).containsExactly(10.0, 90.0);
        assertThat(cleared.positionMw().get("spot")).containsExactly(-1.0, 2.0);
    }

    @Test
    void finerPricesClearAtTheirMeanWithAWarning() {
        Profile cleared = clear(
                "{'profile': {'start': '2026-10-24T23:00Z', 'stepMinutes': 30, 'powerPricePerMwh': {'spot': [0, 90, 20, 90]}}}");

        assertThat(cleared.powerPricePerMwh().get("spot")).containsExactly(45.0, 55.0);
        assertThat(cleared.positionMw().get("spot")).containsExactly(-1.0, 2.0);
        assertThat(cleared.warnings()).singleElement().asString().contains("their mean");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'powerPricePerMwh': [1]}                                                      | /powerPricePerMwh: has 1 prices, and the bids have 2
            {'profile': {'currency': 'DKK', 'powerPricePerMwh': {'spot': [1, 1]}}}         | /profile: has prices in the currency 'DKK'
            {'profile': {'powerPricePerMwh': {'otc': [1, 1]}}}                             | /profile: has no powerPricePerMwh for market 'spot'
            {'profile': {'stepMinutes': 40, 'powerPricePerMwh': {'spot': [1, 1, 1]}}}      | /profile: has periods of 40 minutes
            {'profile': {'start': '2026-10-24T23:00Z', 'powerPricePerMwh': {'spot': [1]}}} | /profile: has no price for period 2, at 2026-10-25T02:00:00+02:00
            {'profileId': 'gone'}                                                          | /profileId: no stored profile
            {'profileId': 'gone', 'powerPricePerMwh': [1, 1]}                              | /powerPricePerMwh: give only one""")
    void wrongPricesAreRefusedWithTheirPointer(String body, String fault) {
        assertThatThrownBy(() -> clear(body)).hasMessageStartingWith(fault);
    }
}
