package org.chpscheduler.formats.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formats.Fuzz;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What exports say about their zone, date, unit and period ends, and the layouts that they come in. */
class ExportsTest {
    private static final String BERLIN = "timeZone=Europe/Berlin&";
    private static final String LOAD = BERLIN + "map=electricLoadMw:Load&";
    private static final String JULY = "time,Load / 2026-07-15 12:00,1 / 2026-07-15 13:00,2";

    private static void assertRead(ProfileFile.Result result, String summary, String warning) {
        assertThat(Samples.summary(result)).isEqualTo(summary);
        if (warning == null) {
            assertThat(result.warnings()).isEmpty();
        } else {
            assertThat(result.warnings()).anyMatch(said -> said.contains(warning));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            All times are UTC | 14 | UTC
            Units: time in UTC, local_time in Europe/Berlin | 14 | UTC
            Exported in Coordinated Universal Time (not local time) | 14 | UTC
            Tank levels are those at the end of each hour | 12 | timeIs=END
            Time zone: W. Europe Standard Time | 12 | not used
            Time zone: Europe/Helsinki | 11 | Europe/Helsinki
            Zeitzone,MEZ/MESZ | 12 | Europe/Brussels
            Europe/Berlin (UTC+01:00) | 13 | UTC+01:00
            CET (UTC+1), CEST (UTC+2) | 12 | CET
            CET without daylight saving | 13 | no summer time
            Local standard time | 13 | no summer time
            lat,lon,utc_offset_seconds,timezone / 52.5,13.4,3600,Europe/Berlin | 13 | UTC+01:00
            Source,Time Zone,Elevation / model,-7,20 | 21 | UTC-07:00
            Created 2026-07-14 09:30 UTC | 12 | not used
            Local time, not UTC | 12 | not used
            Time zone: ship's time | 12 | not used
            Timestamps mark the end of each interval | 11 | ends of their periods
            Zeitstempel: Intervallende | 11 | ends of their periods
            Hour ending, UTC | 13 | ends of their periods
            Times are not period ends | 12 | timeIs=END
            L'horodatage indique la fin de l'intervalle | 11 | ends of their periods
            Tijdstip is het einde van het interval | 11 | ends of their periods
            Werte der vorangegangenen Stunde | 12 | timeIs=END
            All times Zulu | 14 | UTC
            Hours are UT | 12 | not used
            Aikaleima on jakson lopussa | 12 | jakson lopussa
            All times are Finnish time | 12 | not used
            """)
    void aRemarkOnTheTimesCountsAboveOrBelow(String remark, int hour, String warning) {
        String summary = "2026-07-15T" + hour + ":00+02:00 60min 1 2";
        assertRead(Samples.read(remark + " / " + JULY, LOAD), summary, warning);
        if (!remark.contains(" / ")) {
            assertRead(Samples.read(JULY + " / " + remark, LOAD), summary, warning);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Period end: 2026-07-16 / time,Load / 2026-07-15 12:00,1 / 2026-07-15 13:00,2 | | 2026-07-15T12:00+02:00 60min 1 2 |
            time,tz,Load / 2026-10-25 02:00,CEST,1 / 2026-10-25 02:00,CET,2 | | 2026-10-25T02:00+02:00 60min 1 2 |
            time,UTC offset,Load / 2026-07-15 12:00,1,1 / 2026-07-15 13:00,1,2 | | 2026-07-15T13:00+02:00 60min 1 2 |
            time,Load / UTC,MW / 2026-07-15 12:00,1 / 2026-07-15 13:00,2 | | 2026-07-15T14:00+02:00 60min 1 2 | UTC
            Site,Time Zone,Local Time Zone / a,0,1 / time,Load / 2026-01-15 12:00,1 / 2026-01-15 13:00,2 | | 2026-01-15T13:00+01:00 60min 1 2 | UTC
            time (AEST),Load / 2026-07-15 12:00,1 / 2026-07-15 13:00,2 | | 2026-07-15T12:00+02:00 60min 1 2 | not used
            Units: time in UTC, local_time in Europe/Berlin / time,local_time,Load / 2026-01-15 12:00,2026-01-15 13:00,1 / 2026-01-15 13:00,2026-01-15 14:00,2 | | 2026-01-15T13:00+01:00 60min 1 2 | UTC
            time,Zone,Load / 2026-07-15 12:00,WEST,1 / 2026-07-15 13:00,WEST,2 | | 2026-07-15T12:00+02:00 60min 1 2 |
            Year,m,d,Time,Time zone,Load / 2026,1,5,00:00,UTC,1 / 2026,1,5,01:00,UTC,2 | | 2026-01-05T01:00+01:00 60min 1 2 |
            Tag;Monat;Jahr;Stunde;Load / 5;1;2026;1;1 / 5;1;2026;2;2 | | 2026-01-05T00:00+01:00 60min 1 2 |
            Year,Month,Day,Hour,Minute,Load / 2026,1,5,0,0,1 / 2026,1,5,0,30,2 | | 2026-01-05T00:00+01:00 30min 1 2 |
            Data;Godzina;Load / 20260105;1;1 / 20260105;2;2 | | 2026-01-05T00:00+01:00 60min 1 2 |
            Data;Godzina;Load / 20260105.0;1;1 / 20,260,105;2;2 | | 2026-01-05T00:00+01:00 60min 1 2 |
            id;when;Load / 433;2026010500;1 / 433;2026010501;2 | | 2026-01-05T00:00+01:00 60min 1 2 |
            time,Load / 20260105:0810,1 / 20260105:0910,2 | | 2026-01-05T08:10+01:00 60min 1 2 |
            Delivery day 05.01.2026 / hour,Load / 1,1 / 2,2 | | 2026-01-05T00:00+01:00 60min 1 2 | taken to be on
            Delivery day 05.01.2026 / hour,Load / 1,1 / 2,2 | date=2026-01-06 | 2026-01-06T00:00+01:00 60min 1 2 | another date
            Exported 05.01.2026 / hour,Load / 1,1 / 2,2 | | null 60min 1 2 | give date=
            Hours,Load / 00 - 01,1 / Off-peak 1,9 / 01 - 02,2 / Night (01-06),9 | | null 60min 1 2 | Off-peak 1
            Hours,Load / 00 - 01,1 / 01 - 02,2 / 00 - 24,9 / 01 - 06,9 | | null 60min 1 2 | blocks
            """)
    void theTimeIsFoundWhereverItStands(String file, String query, String summary, String warning) {
        assertRead(Samples.read(file, LOAD + requireNonNullElse(query, "")), summary, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TITLE; / 2026;01;05;1;9.5;1; / 2026;01;05;2;9.5;2; / * | 6 | 2026-01-05T00:00+01:00 60min 1 2
            05.01.2026 00:00;1,5 / 05.01.2026 00:15;2 | 2 | 2026-01-05T00:00+01:00 15min 1.5 2
            T0001,1536 / T0002,1547 | 2 | null 60min 1536 1547
            Meter;7 / Zeit;Wert / ;kW / 05.01.2026 00:00;1500 / 05.01.2026 01:00;2000 | 2 | 2026-01-05T00:00+01:00 60min 1.5 2
            Year,Month,Day,Period,1,2 / 2026,1,2,1,9,1 / 2026,1,2,2,9,2 | 6 | 2026-01-02T00:00+01:00 60min 1 2
            """)
    void aColumnIsTakenByItsNumber(String file, int column, String summary) {
        assertThat(Samples.summary(Samples.read(file, BERLIN + "map=electricLoadMw:#" + column)))
                .isEqualTo(summary);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            | Wärme [kWh] | reserveMw | 14.4 | kWh
            | Heat (kW·h) | reserveMw | 14.4 | kWh
            | Leistung in Kilowatt | reserveMw | 3.6 | kW
            | Heat (gigajoules) | reserveMw | 4000 | GJ
            | Heat (thousand kWh) | reserveMw | 14400 | kWh
            | Heat (kBtu/h) | reserveMw | 1.055055852 | kBtu
            | T (in 0.1 degrees Celsius) | conditions.a | 360 | 0.1 degrees
            All values in kilowatt hours | Wert | reserveMw | 14.4 | kWh
            | load_kw | reserveMw | 3.6 | kw
            | HeatGJ | reserveMw | 4000 | GJ
            | P/kW | reserveMw | 3.6 | kW
            | P (W) | reserveMw | 0.0036 | W
            | Varme MJ/s | reserveMw | 3600 |
            | Heat GJ/h | reserveMw | 1000 | GJ/h
            | Heat [1000 kWh] | reserveMw | 14400 | kWh
            | KW Nord [MW] | reserveMw | 3600 |
            | PV 500 kW | reserveMw | 3600 | not applied
            | Zone W | reserveMw | 3600 | not applied
            | Preis [ct/kWh] | powerPricePerMwh.a | 36000 | ct/kWh
            | Pris (øre/kWh) | powerPricePerMwh.a | 36000 | øre
            | price_eur_per_kwh | powerPricePerMwh.a | 3600000 | kwh
            | Gaspr.€/MWh | fuelPricePerMwh.a | 3600 |
            | Gas EUR/GJ | fuelPricePerMwh.a | 12960 | GJ
            | Pris DKK/MWh | powerPricePerMwh.a | 3600 | Currencies
            | Level (kWh) | minLevelMwh.a | 3.6 | kWh
            | FCR (EUR/MW/h) | reservePricePerMw.a | 3600 |
            | EUA €/t | co2PricePerTonneByPeriod | 3600 |
            | T (°C) | conditions.a | 3600 |
            | T (°F) | conditions.a | 3600 | °F
            Einheit;kWh | Wert | reserveMw | 14.4 | kWh
            All values in kW | Wert | reserveMw | 3.6 | kW
            Units: heat in GJ, power in kW | power | reserveMw | 3.6 | kW
            P: system power (W) | P | reserveMw | 0.0036 | W
            Capacity;500;kW | Wert | reserveMw | 3600 | not applied
            Plant with a tank of 200 MWh | Wert | reserveMw | 3600 | not applied
            All values in kW | Wert (MW) | reserveMw | 3600 | not applied
            Capacity (kW): 500 | Wert | reserveMw | 3600 | not applied
            """)
    void aStatedUnitIsConvertedOrNamed(String remark, String heading, String series, String value, String warning) {
        String file = requireNonNullElse(remark, "") + " / time;" + heading + " / 00:00;3600 / 00:15;3600";
        assertRead(Samples.read(file, "map=" + series + ":" + heading), "null 15min " + value + " " + value, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hour,heatLoadMw.a [kW] / 1,1500 | | 1.5 | kW
            hour,availableMw.500 kW / 1,2 | | 2 |
            hour,reserveMw / 1,1500 kW | | 1.5 | kW
            hour,a,Unit / 1,1500,kW | map=reserveMw:a | 1.5 | kW
            hour,a,b / ,,kW / 1,2,3 | map=reserveMw:a | 2 | not applied
            hour,a / 1,1500 | map=reserveMw:a&unit=reserveMw:kWh | 1.5 | kWh
            hour,a (W) / 1,1500 | map=reserveMw:#2&unit=reserveMw:kW | 1.5 | in place of
            hour,maxOutputMw.a / 1, / 2,3 | | null 3 | as if
            hour,reserveMw / 1,9999 | | 9999 | Nines
            """)
    void aUnitMayStandElsewhere(String file, String query, String values, String warning) {
        assertRead(Samples.read(file, query), "null 60min " + values, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hour,powerPricePerMwh.a / 1,-999 | | marks a value that is missing
            hour;busLoadMw.a / 1;-9.999,0 | | marks a value that is missing
            hour,conditions.a / 1,-99.9 | | marks a value that is missing
            hour;reserveMw / 1;5 € | | is money
            hour,conditions.a / 1,-32768 | | marks a value that is missing
            Missing values are -888 / hour,conditions.a / 1,-888.0 | | marks a value that is missing
            hour,a,Unit / 1,1,kW / 2,1,MW | map=reserveMw:a | kW or MW
            hour,Preis kWh / 1,1 | map=powerPricePerMwh.a:#2 | unit=powerPricePerMwh.a:UNIT
            hour,a / 1,1 | map=reserveMw:a&unit=reserveMw:hp | SERIES:UNIT
            hour,a / 1,1 | map=reserveMw:a&unit=electricLoadMw:kW | not among
            hour,a / 1,1 | map=reserveMw:#3 | #1 to #2
            1,5 / 2,6 | map=reserveMw:a | no headings
            hour,a (MW) / ,kW / 1,1 | map=reserveMw:#2 | MW or kW
            time,reserveMw / #REF!,1 / 01:00,2 / 02:00,3 | | row 2, column 'time'
            time,reserveMw / 00:00,1 / 01:00,2 / soon,3 | | row 4, column 'time'
            1,5 / 2,6 / 3,7 | map=reserveMw:2 | no headings
            hour,a / 1,1 | series=reserveMw | map=SERIES:COLUMN
            hour,reserveMw / 1,1 | sheet=a | workbook
            day,1,2,3 / 2026-01-05,1,,3 | series=reserveMw | row 2, column '2': is empty
            """)
    void whatCannotBeKnownIsRefused(String file, String query, String cause) {
        assertThat(Samples.refusal(file, query)).contains(cause).hasLineCount(1);
    }

    private static String joined(int from, int to, IntFunction<Object> cell) {
        return IntStream.rangeClosed(from, to)
                .mapToObj(i -> "," + cell.apply(i))
                .collect(Collectors.joining());
    }

    private static String values(int from, int to) {
        return joined(from, to, i -> i);
    }

    static Stream<Arguments> daysAcross() {
        String named = "Day,Hour 1,Hour 2,Hour 3A,Hour 3B" + joined(4, 24, i -> "Hour " + i) + ",Base";
        String clock = "Datum" + joined(0, 23, i -> i + ":00");
        String quarters = "Day" + joined(0, 99, i -> "H" + (i / 4 + (i < 12 ? 1 : 0)) + "Q" + (i % 4 + 1));
        return Stream.of(
                Arguments.of(
                        named + " / 26.10.2026,26,27,28," + values(29, 49) + ",0 / 25.10.2026" + values(1, 25) + ",0",
                        "10-25",
                        49),
                Arguments.of(named + " / 29.03.2026,1,2,," + values(3, 23) + " / Total" + values(1, 24), "03-29", 23),
                Arguments.of(
                        named.replace("3A", "2A").replace("3B", "3") + " / 25.10.2026" + values(1, 25), "10-25", 25),
                Arguments.of(
                        "Day" + values(1, 25) + " / 2026-03-28" + values(1, 24) + " / 2026-03-29" + values(25, 47),
                        "03-28",
                        47),
                Arguments.of("Day" + values(1, 25) + " / 2026-10-25" + values(1, 25), "10-25", 25),
                Arguments.of("Year,Month,Day" + values(1, 24) + " / 2026,1,5" + values(1, 24), "01-05", 24),
                Arguments.of(
                        clock + " / 30.03.2026" + values(24, 47) + " / 29.03.2026,1,2," + values(3, 23), "03-29", 47),
                Arguments.of("Date" + joined(1, 24, i -> i + ":00") + " / 20260105" + values(1, 24), "01-05", 24),
                Arguments.of(
                        "Date" + joined(1, 24, i -> i % 24 + ":00") + " / 20260105" + values(1, 24) + " / 20260106"
                                + values(25, 48),
                        "01-05",
                        48),
                Arguments.of(quarters + " / 2026-10-25" + values(1, 100), "10-25", 100),
                Arguments.of("2026-01-05" + values(1, 24) + " / 2026-01-06" + values(25, 48), "01-05", 48));
    }

    @ParameterizedTest
    @MethodSource("daysAcross")
    void aDayInEachRowIsReadInOrder(String file, String day, int periods) {
        assertThat(Samples.summary(Samples.read(file, BERLIN + "series=reserveMw")))
                .startsWith("2026-" + day + "T00:00+")
                .endsWith("min" + values(1, periods).replace(',', ' '));
        assertThat(Samples.refusal(file, BERLIN)).startsWith("series: ");
        assertThat(columns(file).columns()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"15, 00:00, taken as the ends", "60, 01:00, give timeIs=END"})
    void aDayThatRunsToTheNextMidnightIsOneOfEndsOrMayBe(int step, String start, String warning) {
        LocalDateTime midnight = LocalDateTime.parse("2026-01-05T00:00");
        ProfileFile.Result result = Samples.read(
                IntStream.rangeClosed(1, 1440 / step)
                        .mapToObj(t -> midnight.plusMinutes((long) t * step) + ",1")
                        .collect(Collectors.joining(" / ", "time,Load / ", "")),
                LOAD);
        assertThat(Samples.summary(result)).startsWith("2026-01-05T" + start);
        assertThat(result.warnings()).singleElement().asString().contains(warning);
    }

    @Test
    void pricesMayBeFormattedAsEuros() {
        assertThat(Samples.summary(Samples.read(
                        "hour;Preis / 1;70,50 € / 2;-€ 3,00 / 3;€1.200,00", "map=powerPricePerMwh.a:Preis")))
                .isEqualTo("null 60min 70.5 -3 1200");
    }

    @Test
    void aMetersRunningTotalIsNamed() {
        String rows = joined(1, 24, i -> i + ";" + (7000 + 4 * i)).replace(",", " / ");
        assertThat(Samples.read("hour;MWh" + rows, "map=reserveMw:#2").warnings())
                .anyMatch(said -> said.contains("running total"));
        assertThat(Samples.read("hour;MW" + rows, "map=reserveMw:#2").warnings())
                .isEmpty();
    }

    private static FileColumns columns(String file) {
        return FileColumns.of(Samples.upload(file.replace(" / ", "\n").getBytes(UTF_8)), Samples.query(BERLIN));
    }

    @Test
    void theColumnsOfValuesAreListed() {
        FileColumns found = columns("Export / from (UTC);to (UTC);Area;Heat;Preis [ct/kWh];none / ;;;GJ; / "
                + "05.01.2026 22:00;05.01.2026 23:00;DK1;1,5;-;- / 05.01.2026 23:00;06.01.2026 00:00;DK1;2;3;-");
        assertThat(found.columns())
                .containsExactly(
                        new FileColumns.FileColumn(4, "Heat", "GJ", "heatLoadMw"),
                        new FileColumns.FileColumn(5, "Preis [ct/kWh]", "ct/kWh", "powerPricePerMwh"));
        assertThat(found.firstDay() + " " + found.lastDay()).isEqualTo("2026-01-05 2026-01-06");
        assertThat(columns(
                                "time,Heat to town,T,Day-ahead price,Next day (MW),GJ/h / 2026-01-05 00:00,7,3,20,5,6 / 2026-01-05 01:00,9,4,30,5,6")
                        .columns())
                .hasSize(5);
        FileColumns open = columns("03/04/2026 00:00,1 / 03/04/2026 01:00,2");
        assertThat(open.columns()).containsExactly(new FileColumns.FileColumn(2, "", null, null));
        assertThat(open.firstDay()).isNull();
        assertThat(open.warnings()).singleElement().asString().contains("dateOrder");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Times in UTC+1, end of period / time,a [kWh],Unit / ,kWh / 2026-03-29 01:00,1,kW / 2026-03-29 02:00,-99,kW / a: power (W) | map=reserveMw:#2
            x; / 2026;10;25;1;1.5;UTC / 2026;10;25;2;2 kW;UTC / Peak 1;5 | map=reserveMw:#5
            Day,Hour 1,Hour 2,Hour 3A,Hour 3B,Base / 25.10.2026,1,2,3,4,5 | series=reserveMw
            """)
    void anyDamageGivesAResultOrARefusal(String sample, String query) {
        Fuzz.run(sample.replace(" / ", "\n"), 250, bytes -> {
            FileColumns.of(Samples.upload(bytes), Samples.query(BERLIN));
            assertThat(Samples.read(bytes, BERLIN + query).profile().reserveMw())
                    .isNotEmpty()
                    .allMatch(Double::isFinite);
        });
    }
}
