package org.chpscheduler.formats.profile;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the reader has not understood is quoted, and plain files are read in silence. */
class UnreadTest {
    private static ProfileFile.Result read(String above, String headings, String series, String query) {
        String file = requireNonNullElse(above, "") + " / " + headings + " / 2026-01-15 06:00;40 / 2026-01-15 07:00;50";
        return Samples.read(file, "timeZone=Europe/Berlin&map=" + series + ":#2&" + query);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            | Zeitstempel;Wärmelast Nord [MW] | heatLoadMw.a
            | Tidspunkt;Varmeforbrug | heatLoadMw.a
            | Date/Time;Heat demand Billund (MW) | heatLoadMw.a
            | timestamp;heat_mw_abvaerk | heatLoadMw.a
            | Aika;Teho (MW) | heatLoadMw.a
            | time;Odense | heatLoadMw.odense
            Lastprognose Kraftwerk Lindau | Datum von;Wert | electricLoadMw
            Prices in EUR/MWh | Time (dd.mm.yyyy hh:mm);Load | electricLoadMw
            | HourUTC;SpotPriceEUR | powerPricePerMwh.a
            | MTU (CET/CEST);Day-ahead Price [EUR/MWh] | powerPricePerMwh.a
            | Delivery Start (CET);NO1 Price (EUR) | powerPricePerMwh.a
            | time;Deutschland/Luxemburg [€/MWh] Originalauflösungen | powerPricePerMwh.a
            | time;temperature_2m (°C) | conditions.a
            | Zeit;Außentemperatur | conditions.a
            """)
    void aPlainFileIsQuiet(String above, String headings, String series) {
        assertThat(read(above, headings, series, "").warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            | Laikas (pabaiga);Load | electricLoadMw | pabaiga | timeIs=END
            | Время окончания;Load | electricLoadMw | окончания | timeIs=END
            | 終了時刻;Load | electricLoadMw | 終了時刻 | timeIs=END
            | time (ship);Load | electricLoadMw | ship | fileTimeZone=UTC
            Zeitstempel: Ablauf | Zeit;Last | electricLoadMw | Ablauf | timeIs=END&unit=electricLoadMw:MW
            Az időbélyeg az időszak végét jelöli | time;Load | electricLoadMw | végét | timeIs=END&unit=electricLoadMw:MW
            | time;Load, hour ending (MW) | electricLoadMw | hour ending | timeIs=END&unit=electricLoadMw:MW
            | time;Мощность, кВт | electricLoadMw | кВт | unit=electricLoadMw:kW
            | time;Heat (MW x10) | heatLoadMw.a | x10 | unit=heatLoadMw.a:0.1
            | time;Teplo (tis. MWh) | heatLoadMw.a | tis. | unit=heatLoadMw.a:1000 MWh
            | time;Wärme kumuliert [MWh] | heatLoadMw.a | kumuliert | unit=heatLoadMw.a:MWh
            | time;Lämpötila (°C, kymmenesosina) | conditions.a | kymmenesosina | unit=conditions.a:0.1 °C
            | time;temp_mean_past1h | conditions.a | past1h | timeIs=END&unit=conditions.a:°C
            T = teplota v desetinách stupně | time;T | conditions.a | desetinách | unit=conditions.a:0.1 °C
            | time;Cena [Ft/kWh, nettó] | powerPricePerMwh.a | nettó | unit=powerPricePerMwh.a:HUF/kWh
            | time;Price (shekel) | powerPricePerMwh.a | shekel | unit=powerPricePerMwh.a:1
            """)
    void whatIsNotUnderstoodIsQuotedUntilItsParameterIsGiven(
            String above, String headings, String series, String word, String remedy) {
        assertThat(read(above, headings, series, "").warnings())
                .filteredOn(said -> said.contains("not understood"))
                .singleElement()
                .asString()
                .contains(word, StringUtils.substringBefore(remedy, '='));
        assertThat(read(above, headings, series, remedy).warnings()).noneMatch(said -> said.contains("not understood"));
    }

    @ParameterizedTest
    @CsvSource({
        "Sluttid",
        "Periodens slut",
        "Loppuaika",
        "Eindtijd",
        "Uhrzeit (Intervallende)",
        "Koniec okresu",
        "Date de fin",
        "Hora final",
        "SettlementEndTime"
    })
    void aHeadingThatCallsTimesEndsIsFollowed(String heading) {
        ProfileFile.Result result = read("", heading + ";Load", "electricLoadMw", "");
        assertThat(Samples.summary(result)).isEqualTo("2026-01-15T05:00+01:00 60min 40 50");
        assertThat(result.warnings()).singleElement().asString().contains(heading, "timeIs=START");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "T [0.1 °C]",
                "T (1/10 °C)",
                "Temperatur in Zehntelgrad",
                "T (tenths of a degree Celsius)",
                "T (dixièmes de °C)"
            })
    void tenthsAreConverted(String heading) {
        ProfileFile.Result result = read("", "time;" + heading, "conditions.a", "");
        assertThat(Samples.summary(result)).endsWith("min 4 5");
        assertThat(result.warnings()).singleElement().asString().contains("multiplied by 0.1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Pris (kr/MWh) | Europe/Oslo | NOK
            Pris (øre/kWh) | Europe/Copenhagen | DKK
            Pris i kroner | Europe/Copenhagen | DKK
            Pris kr. | Europe/Berlin |
            Cena zł | Europe/Warsaw | PLN
            Preis [ct/kWh] | Europe/Berlin | EUR
            """)
    void aCurrencyIsThatOfTheSendersCountry(String heading, String zone, String code) {
        ProfileFile.Result result =
                Samples.read("hour;" + heading + " / 1;5", "map=powerPricePerMwh.a:#2&timeZone=" + zone);
        assertThat(result.profile().currency()).isEqualTo(code);
        assertThat(result.warnings()).isNotEmpty();
    }
}
