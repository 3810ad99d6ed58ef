package org.chpscheduler.formats.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.formats.Fuzz;
import org.chpscheduler.model.schema.Records;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Layouts that are found, shown and overridden. */
class LayoutTest {
    private static final String BERLIN = "timeZone=Europe/Berlin&";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time;a;;time;b / 2026-01-15 00:00;8;;2026-07-15 00:00;1 / ;;;2026-07-15 01:00;2 | #5 | 07-15T00:00+02:00 60min 1 2
            time;a;;time;b / 2026-01-15 00:00;1;;2026-07-15 00:00;8 / 2026-01-15 01:00;2;;2026-07-15 01:00;8 / ;;;2026-07-15 02:00;8 | #2 | 01-15T00:00+01:00 60min 1 2
            time;a;Zeit;b / 2026-01-15 00:00;8;2026-01-15 01:00;1 / 2026-01-15 01:00;8;2026-01-15 01:15;2 | #4 | 01-15T01:00+01:00 15min 1 2
            Dato;Time;a;Dato;Time;b / 15.01.2026;00:00;8;16.01.2026;03:00;1 / 15.01.2026;01:00;8;16.01.2026;04:00;2 | #6 | 01-16T03:00+01:00 60min 1 2
            a;time;;b;time / 8;2026-01-15 00:00;;1;2026-01-16 00:00 / 8;2026-01-15 01:00;;2;2026-01-16 01:00 | #4 | 01-16T00:00+01:00 60min 1 2
            Datum;Zeit;a / 15.01.2026;22:00;1 / ;23:00;2 / 16.01.2026;00:00;3 / ;01:00;4 | #3 | 01-15T22:00+01:00 60min 1 2 3 4
            Date;Hour;a / 2026-01-15;1;1 / ;2;2 / ;3;3 | #3 | 01-15T00:00+01:00 60min 1 2 3
            Year;Month;Day;Hour;a / 2026;1;15;23;1 / ;;16;0;2 / ;;;1;3 | #5 | 01-15T23:00+01:00 60min 1 2 3
            time;a / 15 01 2026 00:00;1 / 15 01 2026 00:10;2 | #2 | 01-15T00:00+01:00 10min 1 2
            time;a / 2026 01 15 00 00;1 / 2026 01 15 00 30;2 | #2 | 01-15T00:00+01:00 30min 1 2
            Fecha;Hora;a / 15 de enero de 2026;1;1 / 15 de enero de 2026;2;2 | #3 | 01-15T00:00+01:00 60min 1 2
            YEAR;DOY;HR;a / 2026;32;0;1 / 2026;32;1;2 | #4 | 02-01T00:00+01:00 60min 1 2
            Year;Day;Hour;a / 2026;2;1;1 / 2026;2;2;2 | #4 | 01-02T00:00+01:00 60min 1 2
            Jahr;Tag des Jahres;Uhrzeit;a / 2026;5;100;1 / 2026;5;130;2 | #4 | 01-05T01:00+01:00 30min 1 2
            time;a / 2026-032T00:00;1 / 2026-032T01:00;2 | #2 | 02-01T00:00+01:00 60min 1 2
            Date;Product;a / 2026-01-15;NEGPOS_16_20;1 / 2026-01-15;NEGPOS_20_24;2 | #3 | 01-15T16:00+01:00 240min 1 2
            Date;Product;a / 2026-03-29;NEGPOS_00_04;1 / 2026-03-29;NEGPOS_04_08;2 | #3 | 03-29T00:00+01:00 60min 1 1 1 2 2 2 2
            Date;Product;a / 2026-10-25;POS_00_04;1 / 2026-10-25;NEG_00_04;8 / 2026-10-25;POS_04_08;2 | #3&where=Product:POS* | 10-25T00:00+02:00 60min 1 1 1 1 1 2 2 2 2
            end;a / 2026-10-25 01:00;1 / 2026-10-25 02:00;2 / 2026-10-25 02:00;3 / 2026-10-25 03:00;4 | #2 | 10-25T00:00+02:00 60min 1 2 3 4
            Times in UTC / time,a / 01/15/2026 00:00,1.5 / 01/15/2026 01:00,2 | #2 | 01-15T01:00+01:00 60min 1.5 2
            2026;01;15;1;1;2010 / 2026;01;15;2;2;2020 | #5 | 01-15T00:00+01:00 60min 1 2
            """)
    void aLayoutIsFoundAndReadsTheSameWhenItIsGivenBack(String file, String column, String summary) {
        String query = BERLIN + "map=electricLoadMw:" + column;
        assertThat(Samples.summary(Samples.read(file, query))).isEqualTo("2026-" + summary);
        FileLayout layout = columns(file, query).layout();
        String given = Records.fields(FileLayout.class).stream()
                .map(field -> "&" + field.getName() + "=" + Objects.toString(Records.get(layout, field), ""))
                .collect(Collectors.joining());
        assertThat(Samples.summary(Samples.read(file, query + given))).isEqualTo("2026-" + summary);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time (UTC);a / 2026-01-15 00:00;1 / 2026-01-15 01:00;2 | #2&fileTimeZone=Europe/Helsinki | 01-14T23:00+01:00 60min 1 2
            time;a (kW) / x;y / 2026-01-15 00:00;1000 / 2026-01-15 01:00;2000 | #2&headerRow=1 | 01-15T00:00+01:00 60min 1 2
            sold;delivered;hour;a / 2026-01-14;2026-01-15;1;1 / 2026-01-14;2026-01-15;2;2 | a&dateColumn=delivered | 01-15T00:00+01:00 60min 1 2
            time;a;;time;b / 2026-01-15 00:00;8;;2026-07-15 00:00;1 / 2026-01-15 01:00;8;;2026-07-15 01:00;2 | b&timeColumn=#1 | 01-15T00:00+01:00 60min 1 2
            time,a;b;c / 2026-01-15 00:00,1 / 2026-01-15 01:00,2 | #2&separator=COMMA | 01-15T00:00+01:00 60min 1 2
            """)
    void aParameterOverridesWhatIsFound(String file, String query, String summary) {
        assertThat(Samples.summary(Samples.read(file, BERLIN + "map=electricLoadMw:" + query)))
                .isEqualTo("2026-" + summary);
    }

    @Test
    void tablesSideBySideAreTakenTogetherOnlyOnTheSameTimes() {
        String file =
                "time;reserveMw;;time;electricLoadMw / 2026-01-15 00:00;1;;2026-01-15 01:00;4 / 2026-01-15 01:00;2;;2026-01-15 00:00;3";
        assertThat(Samples.read(file, BERLIN).profile().electricLoadMw()).containsExactly(3.0, 4.0);
        assertThat(Samples.refusal(file.replace(";;2026", ";;2027"), BERLIN))
                .contains("from 2027-01-15", "from 2026-01-15");
    }

    @ParameterizedTest
    @CsvSource({"EUR/MW, 20, 15", "(EUR/MW)/h, 60, 60", "EUR/MW per hour, 60, 60", "EUR/MW/4h, 15, 15"})
    void aPriceForABlockIsSpreadOverItsHours(String unit, double first, double last) {
        String file = "time;Price [" + unit + "] / 2026-03-29 00:00;60 / 2026-03-29 04:00;60 / 2026-03-29 08:00;60";
        assertThat(Samples.read(file, BERLIN + "map=reservePricePerMw.a:#2")
                        .profile()
                        .reservePricePerMw()
                        .get("a"))
                .hasSize(11)
                .startsWith(first)
                .endsWith(last);
    }

    @Test
    void numberedHoursMayTurnToQuarterHours() {
        String rows = IntStream.range(0, 120)
                .mapToObj(i -> i < 24 ? " / 2025-09-30;" + (i + 1) + ";" + i : " / 2025-10-01;" + (i - 23) + ";" + i)
                .collect(Collectors.joining());
        assertThat(Samples.read("date;period;reserveMw" + rows, BERLIN)
                        .profile()
                        .reserveMw())
                .hasSize(192)
                .startsWith(0.0, 0.0, 0.0, 0.0, 1.0)
                .containsSequence(23.0, 24.0, 25.0);
        assertThat(Samples.read("date;period;reserveMw" + rows, BERLIN + "date=2025-09-30")
                        .profile()
                        .reserveMw())
                .hasSize(24);
    }

    @Test
    void aGasPriceIsNotSuggestedAsThePowerPrice() {
        assertThat(columns(
                                "time;Gaspr.€/MWh;Strompr.€/MWh;TTF price;SpotPriceDKK;EUA €/t;Wärmepreis;Heat price / 2026-01-15 06:00;2;2;2;2;2;2;2",
                                "")
                        .columns())
                .extracting(FileColumns.FileColumn::suggests)
                .containsExactly(
                        "fuelPricePerMwh",
                        "powerPricePerMwh",
                        "fuelPricePerMwh",
                        "powerPricePerMwh",
                        "co2PricePerTonneByPeriod",
                        null,
                        null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Date;Product;EUR/MW;;Date;Product;b / 2026-03-29;POS_00_04;1;;2026-03-29;POS_00_04;1 / ;POS_04_08;2;;;POS_04_08;2 | map=reservePricePerMw.a:#3&map=reserveMw:#7
            T: in 0.1 °C / Year,DOY,Time,T / 2026,298,100,1 / 2026,298,200, / ,,400,3 | map=conditions.a:#4&gaps=keep&headerRow=2
            Sluttid;kr / 25 10 2026 01:00;1 kr / 25 10 2026 02:00;2 / 25 10 2026 02:00;3 | map=powerPricePerMwh.a:#2&gaps=keep
            """)
    void anyDamageGivesAResultOrARefusal(String sample, String query) {
        Fuzz.run(sample.replace(" / ", "\n"), 100, bytes -> {
            FileColumns.of(Samples.upload(bytes), Samples.query(BERLIN));
            assertThat(Samples.read(bytes, BERLIN + query).profile().periods()).isPositive();
        });
    }

    private static FileColumns columns(String file, String query) {
        return FileColumns.of(
                Samples.upload(file.replace(" / ", "\n").getBytes(StandardCharsets.UTF_8)), Samples.query(query));
    }
}
