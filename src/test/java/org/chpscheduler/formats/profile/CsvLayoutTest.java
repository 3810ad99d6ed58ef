package org.chpscheduler.formats.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Fuzz;
import org.chpscheduler.formats.Json;
import org.chpscheduler.formats.UnparsableException;
import org.chpscheduler.formats.table.Upload;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Encodings, separators, headings and numbers. */
class CsvLayoutTest {
    private static final String CLEAN = """
            time,electricLoadMw,heatLoadMw.Århus
            2026-01-15T00:00:00+01:00,985.5,50.75
            2026-01-15T01:00:00+01:00,1010.25,55
            2026-01-15T02:00:00+01:00,1200,61.5
            """;
    private static final String GERMAN = CLEAN.replace(',', ';').replaceAll("(?<=\\d)\\.", ",");
    private static final Profile EXPECTED = Profile.of(
            null,
            "2026-01-15T00:00:00+01:00",
            null,
            60,
            List.of(
                    new Series.Column(
                            Series.named("electricLoadMw").orElseThrow(), null, List.of(985.5, 1010.25, 1200.0)),
                    new Series.Column(Series.named("heatLoadMw").orElseThrow(), "Århus", List.of(50.75, 55.0, 61.5))),
            null);

    static Stream<String> savedForms() {
        return Stream.of(
                CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.strip() + "\u001A",
                CLEAN.replace(',', '\t'),
                CLEAN.replace(",", " , "),
                CLEAN.replace("\n", ",,\n\n,,,\n"),
                CLEAN.replaceAll("[^,\n]+", " \"$0\""),
                CLEAN.replace("1010.25", "\"1,010.25\"").replace("1200", "\"1,200\""),
                CLEAN.replace("985.5", "9.855E+02"),
                CLEAN.replace("time,electricLoadMw,heatLoadMw", " TIME , Electric Load MW,HEATLOADMW"),
                CLEAN.replace("time", ""),
                CLEAN.replace("Å", "A\u030A"),
                CLEAN.replaceAll("(?m)^([^,]+),(.*)$", "$2,$1"),
                CLEAN.replace("rhus\n", "rhus\n,MW,MW\n") + "Total,3195.75,167.25\nSource: the control room",
                CLEAN.replace(",55\n", ",55\ntime,electricLoadMw,heatLoadMw.Århus\n"),
                "sep=!\n" + CLEAN.replace(',', '!'),
                "\"Loads, as of 14.01.2026\n\nelectricLoadMw\n" + CLEAN,
                "Prognose, Nord, Januar, 2026;;\n;;\n" + GERMAN,
                GERMAN.replace("1010", "1.010").replace("1200", "1.200"),
                GERMAN.replace("1010", "1\u00A0010").replace("1200", "1'200"),
                GERMAN.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void aSavedFileGivesTheCleanProfile(String text) {
        assertThat(Samples.read(text, "").profile()).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void theEncodingDoesNotMatter(Charset charset, boolean marked) {
        ProfileFile.Result result = Samples.read(((marked ? "\uFEFF" : "") + GERMAN).getBytes(charset), "");
        assertThat(result.profile()).isEqualTo(EXPECTED);
        assertThat(result.warnings()).hasSize(charset.name().startsWith("UTF") ? 0 : 1);
    }

    @Test
    void aCodePageIsToldByTheMapOrTheCharset() {
        Charset polish = Charset.forName("windows-1250");
        byte[] file = "hour;heatLoadMw.Łódź;Ciepło\n1;2;3".getBytes(polish);
        assertThat(Samples.read(file, "map=reserveMw:ciepło").profile().reserveMw())
                .containsExactly(3.0);
        assertThat(ProfileFile.read(new Upload("hour;heatLoadMw.Łódź\n1;2".getBytes(polish), polish), Samples.query(""))
                        .profile()
                        .heatLoadMw())
                .containsOnlyKeys("Łódź");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hour;reserveMw / 1;1.234 / 2;5,5 | | 1234
            hour;reserveMw / 1;1.234 / 2;5.5 | | 1.234
            hour;reserveMw / 1;1.234 / 2;0.125 | | 1.234
            hour;reserveMw / 1;1,234 / 2;1,234,567 | | 1234
            hour;reserveMw;electricLoadMw / 1;1,234;2,5 | | 1.234
            hour;a;b / 1;1.234;2,5 | map=reserveMw:a | 1234
            time;a / 2026-01-01 00:00;1.234 / 2026-01-02 00:00;2,5 | map=reserveMw:a&date=2026-01-01 | 1234
            hour,reserveMw / 1,1.234 | | 1.234
            hour;reserveMw / 1;1.234 | decimal=comma | 1234
            """)
    void theWholeFileDecidesANumber(String file, String query, double first) {
        assertThat(Samples.read(file, query).profile().reserveMw().get(0)).isEqualTo(first);
    }

    @Test
    void everyKindOfSeriesIsRead() {
        Profile profile = Samples.read(
                        "hour,commitment.a,powerPricePerMwh.x.1,co2PricePerTonne / 0,TRUE,−5,80 / 1,,(1.5),80 / 2,0,7-,80",
                        "name=N")
                .profile();
        assertThat(profile.commitment().get("a")).containsExactly(true, null, false);
        assertThat(profile.powerPricePerMwh().get("x.1")).containsExactly(-5.0, -1.5, -7.0);
        assertThat(profile.co2PricePerTonne()).isEqualTo(80);
        assertThat(profile.name()).isEqualTo("N");
    }

    @Test
    void faultsInOtherColumnsAndOnOtherDaysDoNotMatter() {
        String file = """
                time,load: net,price,note,note
                2026-01-14 22:00,"5,,
                2026-01-14 99:00,1,2,3,4,5,6
                2026-01-14 23:00,,x
                2026-01-15 00:00,1.5,#N/A,"two
                lines"
                2026-01-15 01:00,2.5,,a, b, c
                2026-01-15 02:00,3.5
                2026-01-16 00:00,"1,5"
                2026-01-16 00:00,-1
                """;
        assertThat(Samples.read(file, "map=electricLoadMw:Load: net&date=2026-01-15")
                        .profile()
                        .electricLoadMw())
                .containsExactly(1.5, 2.5, 3.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            hour;reserveMw / 1;1.234 | | row 2, column 'reserveMw' | decimal=POINT
            hour,reserveMw / 1,"1,234" | | row 2, column 'reserveMw' | decimal=POINT
            hour;reserveMw / 1;1,5 / 2;2,5 / 3;3.5 | | row 4, column 'reserveMw' | decimal comma
            Title /  / hour,reserveMw / 1,1 / 2, | | row 5, column 'reserveMw' | is empty
            hour,reserveMw / 1,NaN | | row 2, column 'reserveMw' | not a number
            hour,reserveMw / 1,-1 | | row 2, column 'reserveMw' | negative
            hour,reserveMw / 1,985,5 | | row 2, column 3 | quotes
            hour,a,b / 1,985,5,7 | map=reserveMw:a | row 2, column 4 | quotes
            hour,reserveMw / ,€/MWh / 1,1 | | row 1, column 'reserveMw' | cannot be converted
            hour,reserveMw,heatLodMw.a / 1,1,1 | | row 1, column 'heatLodMw.a' | 'heatLoadMw'?
            hour,reserveMw,heatLoadMw / 1,1,1 | | row 1, column 'heatLoadMw' | id of its zone
            hour,reserveMw,RESERVEMW / 1,1,1 | | row 1, column 'RESERVEMW' | twice
            hour,availableMw.a,mustTakeMw.a / 1,1,1 / 2,1,2 | | row 3, column 'mustTakeMw.a' | above availableMw
            hour,load / 1,1 | | row 1 | map=SERIES:COLUMN
            reserveMw / 1 | | row 1 | no column holds the time
            hour,reserveMw | | row 1 | no row of data
            hour,price / 1,1 | map=reserveMw:prise | map | did you mean 'price'?
            hour,a,a / 1,1,2 | map=reserveMw:a | map | columns 2 and 3
            hour,a / 1,1 | map=a | map | SERIES:COLUMN
            hour,reserveMw / 1,1 | timezone=UTC | timezone | 'timeZone'?
            hour,reserveMw / 1,1 | timeZone=Europe/Berln | timeZone | Europe/Berlin
            hour,reserveMw / 1,1 | date=2026-02-30 | date | such as
            """)
    void aRefusalNamesThePlaceAndTheRemedy(String file, String query, String place, String remedy) {
        assertThat(Samples.refusal(file, query))
                .startsWith(place + ": ")
                .contains(remedy)
                .hasLineCount(1);
    }

    @Test
    void allFaultsAreListedAtOnce() {
        assertThat(Samples.refusal("hour,reserveMw,oops / 1,,1 / 2,x,1 / 4,1,1", ""))
                .hasLineCount(4);
    }

    @Test
    void aRowWithoutEndIsRefusedBeforeItIsHeld() {
        assertThat(Samples.refusal("hour,reserveMw / 1" + ",".repeat(1_200_000), ""))
                .startsWith("row 2: is past the limit");
    }

    @Test
    void anArchiveIsSaidToBeOne() {
        assertThatThrownBy(() -> Samples.read("PK\3\4", ""))
                .isInstanceOf(UnparsableException.class)
                .hasMessageContaining("saved as CSV");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,reserveMw,commitment.a / 2026-01-15T00:00+01:00,1.5,1 / 2026-01-15T01:00+01:00,2,0 / 2026-01-15T02:00+01:00,3, |
            MTU (CET);a / 25.10.2026 02:00 - 03:00;1.234 / 25.10.2026 02:00 - 03:00;2,5 / 26.10.2026 24:00;- | map=reserveMw:a&date=2026-10-25
            date,hour,reserveMw / 3/29/26,1,1 / 3/29/26,2,1 / 3/29/26,3,1 | timeZone=Europe/Berlin
            end,reserveMw / 1:00 AM,1 / 2:00 AM,1 / 4:00 AM,1 / 3:00 AM,1 | timeZone=Europe/Berlin&date=2026-01-01
            """)
    void anyDamageGivesAValidProfileOrARefusal(String sample, String query) {
        Fuzz.run(sample.replace(" / ", "\n"), 750, bytes -> {
            Profile profile = Samples.read(bytes, query).profile();
            assertThatCode(() -> DocumentReader.readStored(Json.write(profile), Profile.class))
                    .doesNotThrowAnyException();
        });
    }
}
