package org.chpscheduler.formats.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.chpscheduler.formats.Fuzz;
import org.chpscheduler.formats.UnparsableException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** ENTSO-E's XML. */
class PriceDocumentTest {
    private static final String QUERY = "timeZone=Europe/Berlin&series=powerPricePerMwh.spot";
    private static final String SECOND = "<classificationSequence_AttributeInstanceComponent.position>2"
            + "</classificationSequence_AttributeInstanceComponent.position>";
    private static final String HOURS = series("", "04T23:00", "05T02:00", 60, "1=1.234 3=-5");
    private static final String QUARTERS = series("", "05T22:30", "05T23:30", 15, "1=7 2=8");

    /** Points are written as position=price. */
    private static String series(String fields, String start, String end, int minutes, String points) {
        return "<TimeSeries><currency_Unit.name>EUR</currency_Unit.name><price_Measure_Unit.name>MWH</price_Measure_Unit.name>"
                + fields + "<curveType>A03</curveType><Period><timeInterval><start>2026-01-" + start
                + "Z</start><end>2026-01-"
                + end + "Z</end></timeInterval><resolution>PT" + minutes + "M</resolution>"
                + points.replaceAll(
                        "(\\d+)=(\\S+)", "<Point><position>$1</position><price.amount>$2</price.amount></Point>")
                + "</Period></TimeSeries>";
    }

    private static String document(String series) {
        return "<?xml version=\"1.0\"?>\n<Publication_MarketDocument xmlns=\"urn:x\"><type>A44</type>" + series
                + "</Publication_MarketDocument>";
    }

    private static String read(String series, String query) {
        return Samples.summary(Samples.read(document(series), QUERY + query));
    }

    @Test
    void aPriceHoldsUntilTheNextPointOfTheCoupledAuction() {
        String other = series(SECOND, "04T23:00", "05T02:00", 15, "1=9");
        assertThat(read(other + HOURS + HOURS, "")).isEqualTo("2026-01-05T00:00+01:00 60min 1.234 1.234 -5");
    }

    @Test
    void theResolutionIsTheFinestOfTheDaysPicked() {
        String finer = series("", "05T00:00", "05T01:00", 30, "1=7 2=8");
        assertThat(read(HOURS + finer, "")).endsWith("30min 1.234 1.234 7 8 -5 -5");
        assertThat(read(HOURS + series("", "05T23:00", "06T00:00", 15, "1=7"), "&date=2026-01-05"))
                .endsWith("60min 1.234 1.234 -5");
        assertThat(read(HOURS + QUARTERS, "&date=2026-01-06")).isEqualTo("2026-01-06T00:00+01:00 15min 8 8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A03 | A01 | no price at position 2
            A44 | A65 | of type 'A65'
            <position>3 | <position>4 | do not fit
            <position>3 | <position>1 | given twice
            -5 | five | can be read
            <curveType> | <contract_MarketAgreement.type>A07</contract_MarketAgreement.type><curveType> | no prices of the coupled
            """)
    void aFaultyDocumentIsRefused(String from, String to, String cause) {
        assertThat(Samples.refusal(document(HOURS).replace(from, to), QUERY)).contains(cause);
    }

    @Test
    void aPriceIsNoLongerThanAnyNumber() {
        assertThat(Samples.refusal(document(HOURS.replace("1.234", "1." + "1".repeat(900))), QUERY))
                .contains("can be read");
    }

    @Test
    void onlyTheDayAskedForIsSpelledOut() {
        String decades = series("", "04T23:00", "05T23:00", 5, "1=7").replace("<start>2026", "<start>1990");
        assertThat(read(decades, "&date=2020-02-02")).isEqualTo("2020-02-02T00:00+01:00 5min" + " 7".repeat(288));
        assertThat(Samples.refusal(document(decades), QUERY)).contains("pick a day");
        assertThat(Samples.refusal(document(decades), QUERY + "&date=2030-01-01"))
                .contains("runs from 1990-01-04");
    }

    @Test
    void aHundredSeriesMayBeOnePageOfSeveral() {
        assertThat(Samples.read(document(HOURS.repeat(100)), QUERY).warnings())
                .singleElement()
                .asString()
                .contains("exactly 100", "page");
        assertThat(Samples.read(document(HOURS.repeat(101)), QUERY).warnings()).isEmpty();
    }

    @Test
    void seriesThatDisagreeAreRefused() {
        assertThat(Samples.refusal(document(HOURS + HOURS.replace("-5", "5")), QUERY))
                .contains("two different prices");
        assertThat(Samples.refusal(document(HOURS + HOURS.replace("EUR", "PLN")), QUERY))
                .contains("currencies");
    }

    @Test
    void anAcknowledgementGivesItsReason() {
        String none =
                "<Acknowledgement_MarketDocument><Reason><text>No matching data</text></Reason></Acknowledgement_MarketDocument>";
        assertThat(Samples.refusal(none, QUERY)).contains("No matching data");
    }

    @Test
    void entitiesAreNeverExpanded() {
        String file = document(HOURS.replace("-5", "&p;")).replace("\n", "<!DOCTYPE a [<!ENTITY p \"5\">]>");
        assertThatThrownBy(() -> Samples.read(file, QUERY))
                .isInstanceOf(UnparsableException.class)
                .hasMessageContaining("DOCTYPE");
    }

    @Test
    void anyDamageGivesPricesOrARefusal() {
        Fuzz.run(
                document(HOURS),
                600,
                bytes -> assertThat(Samples.read(bytes, QUERY).profile().periods())
                        .isPositive());
    }
}
