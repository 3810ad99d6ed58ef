package org.chpscheduler.formats.profile;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.chpscheduler.formats.table.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows that are missing, and rows of several lengths. */
class GapsAndStepsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,a / 00:00,1 / 01:00, / 02:00,-999 / 04:00,n/a / 05:00,6 | gaps=keep | 00:00Z 60min 1 null null null null 6
            time,a / 00:00,1 / 02:00,2 / 05:00,3 | gaps=keep | 00:00Z 60min 1 null 2 null null 3
            time,a / 00:00,1 / 02:00,2 | gaps=keep&stepMinutes=60 | 00:00Z 60min 1 null 2
            time,a / 00:00-01:00,1 / 03:00-04:00,2 | gaps=keep | 00:00Z 60min 1 null null 2
            time,a / 00:00-01:00,1 / 01:00-01:30,2 / 01:30-02:00,3 | | 00:00Z 30min 1 1 2 3
            time,a / 00:00,1 / 01:00,2 / 02:00,3 / 02:30,4 / 03:00,5 / 03:30,6 | | 00:00Z 30min 1 1 2 2 3 4 5 6
            time,a / 00:00,1 / 00:30,2 / 01:00,3 / 01:30,4 / 02:30,5 / 03:30,6 | | 00:00Z 30min 1 2 3 4 4 5 5 6 6
            end,a MWh / 01:00,1 / 02:00,2 / 03:00,3 / 03:30,4 / 04:00,5 / 04:30,6 | | 00:00Z 30min 1 1 2 2 3 3 8 10 12
            """)
    void everyValueKeepsItsOwnTime(String file, String query, String summary) {
        ProfileFile.Result result = Samples.read(
                file, "timeZone=UTC&date=2026-01-15&map=electricLoadMw:#2&" + requireNonNullElse(query, ""));
        assertThat(Samples.summary(result)).isEqualTo("2026-01-15T" + summary);
        assertThat(result.warnings()).anyMatch(said -> said.matches(".*(leave gaps|each of their steps).*"));
    }

    @Test
    void aFewMissingRowsAreNoLongerStep() {
        assertThat(Samples.refusal(
                        "time,reserveMw / 00:00,1 / 00:15,1 / 00:30,1 / 00:45,1 / 01:00,1 / 02:00,1 / 03:00,1 / 03:15,1",
                        ""))
                .contains("3 rows from 01:15 on are missing", "gaps=keep");
    }

    @Test
    void aGapIsBoundedBeforeItIsSpelledOut() {
        assertThat(Samples.refusal(
                        "time,reserveMw / 2026-01-15 00:00,1 / 2026-01-15 01:00,1 / 2126-01-15 00:00,1", "gaps=keep"))
                .contains("past the limit");
    }

    @ParameterizedTest
    @CsvSource({"price [EUR/MWh],EUR", "Preis €/MWh,EUR", "SpotPriceDKK,DKK", "spot_price_dkk,DKK", "price,"})
    void aStatedCurrencyIsKept(String heading, String currency) {
        assertThat(Samples.read("hour," + heading + " / 1,5", "map=powerPricePerMwh.a:#2")
                        .profile()
                        .currency())
                .isEqualTo(currency);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            06:00,1 / 08:00,2 | 60 | 60min 1 null 2
            06:00,1 / 18:00,2 | 240 | 240min 1 null null 2
            06:00,1 / 07:00,2 | 15 | 60min 1 2
            06:15,1 | 15 | 15min 1
            06:00,1 / 06:15,2 | 60 | 15min 1 2
            """)
    void aFewRowsTakeTheStepOfTheSeriesThatTheyAreAddedTo(String rows, int step, String summary) {
        Upload file =
                Samples.upload(("time,reserveMw / " + rows).replace(" / ", "\n").getBytes(StandardCharsets.UTF_8));
        assertThat(Samples.summary(ProfileFile.read(file, Samples.query("").addingTo(step))))
                .isEqualTo("null " + summary);
    }
}
