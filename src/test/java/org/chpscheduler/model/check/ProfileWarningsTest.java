package org.chpscheduler.model.check;

import static org.assertj.core.api.Assertions.assertThat;

import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.resolve.StoredDocuments;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

/** A profile whose clock or currency may not be the plant's. */
class ProfileWarningsTest {
    private static final String BLOCKS =
            "'reserves': [{'id': 'r', 'direction': 'UP', 'blockHours': 1, 'providers': [{'unit': 'a'}]}]";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'start': '2026-03-02T00:00Z'                    | /profile/timeZone
            'start': '2026-03-02T00:00Z', 'timeZone': 'UTC' |
            'start': '2026-03-02T00:00+01:00'               |
            'currency': 'EUR'                               | /profile/currency
            'currency': 'DKK'                               |
            """)
    void aPlantThatSellsBlocksInKronerIsWarnedOfUtcAndOfEuros(String fields, String pointer) {
        Faults faults = new Faults();
        Requests.problem(Requests.json("""
                {'system': {'currency': 'DKK', 'units': [{'id': 'a', 'curve': [{}, {'powerMw': 10, 'costPerHour': 9}]}], %s},
                 'profile': {'electricLoadMw': [2], 'reservePricePerMw': {'r': [5]}, %s}}""".formatted(BLOCKS, fields)).toString(), StoredDocuments.NONE, faults);

        assertThat(faults.warnings()).hasSize(pointer == null ? 0 : 1).allMatch(warning -> warning.contains(pointer));
    }

    @Test
    void bidsGoByTheClockToo() {
        ObjectNode plan = Requests.twoPrices();
        Requests.set(plan, "/request/profile/start", "2026-03-02T00:00Z");
        Faults faults = new Faults();

        PlanCheck.check(
                DocumentReader.readStored(plan.toString(), PlanRequest.class),
                Requests.problem(plan.get("request")),
                StoredDocuments.NONE,
                faults);

        assertThat(faults.warnings()).singleElement().asString().contains("/request/profile/timeZone", "bids");
    }
}
