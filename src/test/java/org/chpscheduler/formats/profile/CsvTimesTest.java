package org.chpscheduler.formats.profile;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvTimesTest {
    private static final String BERLIN = "timeZone=Europe/Berlin";

    /** A file with these times, whose values count the rows from 1. */
    private static String numbered(String heading, List<String> times) {
        return heading + ";reserveMw\n"
                + IntStream.range(0, times.size())
                        .mapToObj(i -> times.get(i) + ";" + (i + 1) + "\n")
                        .collect(Collectors.joining());
    }

    private static String numbered(String heading, String times) {
        return numbered(heading, List.of(times.split(" / ", -1)));
    }

    private static void assertInOrder(Profile profile, String start, int periods) {
        assertThat(profile.start()).isEqualTo(start);
        assertThat(profile.reserveMw())
                .isEqualTo(IntStream.rangeClosed(1, periods)
                        .asDoubleStream()
                        .boxed()
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time | 2026-01-15T23:00 / 2026-01-16T00:00
            time | 2026-01-15T22:00:00.000Z / 2026-01-15T23:00:00.000Z
            time | 2026-01-15 17:00:00-05:00 / 2026-01-15 18:00:00-05:00
            time | 2026-01-15 23:00:00 +0100 / 2026-01-16 00:00:00+01
            time | 2026-01-15T23:00+01:00[Europe/Berlin] / 2026-01-16T00:00+01:00[Europe/Berlin]
            time | 2026-01-15T22:00Z/2026-01-15T23:00Z / 2026-01-15T23:00Z/2026-01-16T00:00Z
            time | 2026-01-15 23:00-00:00 / 2026-01-16 00:00-01:00
            time | 2026/1/15 23:00 / 2026/1/15 24:00
            time | 202601152300 / 20260116T0000
            time | 15.01.2026 22:59:59,997 / 16.01.2026
            time | 15.1.2026 klo 23.00 / 16.1.2026 0.00
            time | 15-01-2026 23:00 / 16-01-2026 00:00
            time | 15/01/26 23h00 / 16/01/26 00h00
            time | 1/15/2026 11:00 PM / 1/16/2026 12:00:00\u202Fa.m.
            time | Jan 15, 2026 11:00 PM / Jan 16, 2026 12 AM
            time | Thu, 15 Jan 2026 22:00:00 GMT / Thu, 15 Jan 2026 23:00:00 GMT
            Zeit | Do. 15. Januar 2026 23:00 Uhr / 16-Jan-26 00:00
            time | 46037,9583333 / 46038
            timestamp | 1768514400 / 1768518000000
            Datum;Uhrzeit | 15.01.2026;23:00 / 16.01.2026;00:00
            Datum;von;bis | 15.01.2026;23:00;24:00 / 16.01.2026;00:00;01:00
            Date;Hour | 2026-01-15 00:00:00;23 / 2026-01-16 00:00:00;0
            Date;Hour | 2026-01-15;24 / 2026-01-16;1
            ;Hours | 15-01-2026;23 - 00 / 16-01-2026;00\u00A0-\u00A001
            Loppu;Alku | 16.01.2026 00:00;15.01.2026 23:00 / 16.01.2026 01:00;16.01.2026 00:00
            Period end | 2026-01-16 00:00 / 2026-01-16 01:00
            MTU (CET/CEST) | 15.01.2026 23:00 - 16.01.2026 00:00 / 16.01.2026 00:00 – 16.01.2026 01:00
            MTU (UTC) | 15/01/2026 22:00:00 - 15/01/2026 23:00:00 / 15/01/2026 23:00:00 - 16/01/2026 00:00:00
            HOURUTC | 2026-01-15 22:00 / 2026-01-15 23:00
            Start (EET) | 16.01.2026 00:00 / 16.01.2026 01:00
            HourDK;HourUTC | 2026-01-15 23:00;2026-01-15 22:00 / 2026-01-16 00:00;2026-01-15 23:00
            ;run;time | 0;2026-01-14 06:00;2026-01-15 23:00 / 1;2026-01-14 06:00;2026-01-16 00:00
            """)
    void everyFormGivesTheSameTwoHours(String heading, String times) {
        ProfileFile.Result result = Samples.read(numbered(heading, times), BERLIN);
        assertInOrder(result.profile(), "2026-01-15T23:00:00+01:00", 2);
        assertThat(result.profile().stepMinutes()).isEqualTo(60);
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("the start decides"));
    }

    /** Three days round each change of the clocks, written from the instants themselves. */
    @ParameterizedTest
    @CsvSource({
        "2026-03-29, 60, 23",
        "2026-10-25, 60, 25",
        "2026-03-29, 15, 92",
        "2026-10-25, 15, 100",
        "2026-06-02, 30, 48"
    })
    void aDayIsPickedWholeAndInOrder(LocalDate day, int step, int periods) {
        ZonedDateTime midnight = day.atStartOfDay(ZoneId.of("Europe/Berlin"));
        DateTimeFormatter local = DateTimeFormatter.ofPattern("dd/MM/uuuu HH:mm", Locale.ROOT);
        List<Function<ZonedDateTime, String>> forms = List.of(
                time -> local.format(time) + ";",
                time -> time.toInstant() + ";",
                time -> local.format(time) + (time.getOffset().getTotalSeconds() == 3600 ? " (CET);" : " (CEST);"),
                time -> time.toLocalDate() + ";"
                        + (1
                                + Duration.between(time.truncatedTo(ChronoUnit.DAYS), time)
                                                .toMinutes()
                                        / step),
                time -> time.toLocalDate() + ";" + time.toLocalTime().toSecondOfDay() / 60 / step,
                time -> time.toLocalDate() + ";"
                        + time.toLocalTime().plusMinutes(step).toString().replace("00:00", "24:00"));
        for (Function<ZonedDateTime, String> form : forms) {
            List<String> rows = new ArrayList<>();
            for (int t = -1440 / step; t < periods + 1440 / step; t++) {
                rows.add(form.apply(midnight.plusMinutes((long) t * step)) + ";" + (t + 1));
            }
            for (int turn = 0; turn < 2; turn++, Collections.reverse(rows)) {
                Profile profile = Samples.read(
                                "date;period;x\n" + String.join("\n", rows), BERLIN + "&map=reserveMw:x&date=" + day)
                        .profile();
                assertInOrder(profile, DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(midnight), periods);
                assertThat(profile.stepMinutes()).isEqualTo(step);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time | 03/04/2026 00:00 / 03/04/2026 01:00 | date=2026-03-04 | 2026-03-04T00:00:00+01:00 | only a part
            time | 03/04/2026 00:00 / 03/04/2026 01:00 | dateOrder=DMY | 2026-04-03T00:00:00+02:00 |
            time | 03/04/2026 23:00 / 03/05/2026 00:00 | | 2026-03-04T23:00:00+01:00 |
            time | 03.04.2026 00:00 / 03.04.2026 01:00 | | 2026-04-03T00:00:00+02:00 |
            from;to | 2026-01-15 00:00;2026-01-15 01:00 / 2026-01-15 01:00;2026-01-14 02:00 | | 2026-01-15T00:00:00+01:00 | start decides: row 3
            time | 23:00 / 00:00 | | | next day
            time | 06:00 / 07:00 | date=2026-01-15 | 2026-01-15T06:00:00+01:00 |
            Dato;Tid | 15.01.2026;01.00 / 15.01.2026;02.00 | | 2026-01-15T01:00:00+01:00 |
            time | 25.10.2026 02:45 (CEST) / 25.10.2026 02:00 (CET) | | 2026-10-25T02:45:00+02:00 |
            from;to | 2026-01-15 00:00;2026-01-15 01:00 / 2026-01-15 01:00;soon | | 2026-01-15T00:00:00+01:00 | end cannot be read
            hour | 1 / 2 | date=2026-01-15 | 2026-01-15T00:00:00+01:00 |
            slice | T0001 / T0002 | | | 60 minutes
            """)
    void whatTheFileLeavesOpenIsSettledOrSaid(
            String heading, String times, String query, String start, String warning) {
        ProfileFile.Result result =
                Samples.read(numbered(heading, times), BERLIN + "&" + requireNonNullElse(query, ""));
        assertInOrder(result.profile(), start, 2);
        assertThat(result.warnings()).hasSize(warning == null ? 0 : 1).allMatch(said -> said.contains(warning));
    }

    @Test
    void hoursAreNotPutOnADayThatTheFileMayNotHave() {
        String query = BERLIN + "&map=reserveMw:reserveMw&date=2026-01-16";
        assertThat(Samples.refusal(numbered("Date;Hour", "15 I 2026;1 / 15 I 2026;2"), query))
                .startsWith("row 1, column 'Date': holds no dates");
        List<String> twoDays =
                IntStream.range(0, 48).mapToObj(t -> t % 24 + ":00").toList();
        assertThat(Samples.refusal(numbered("time", twoDays), query))
                .startsWith("row 26, column 'time': '0:00' begins a second day");
    }

    @Test
    void aSingleRowTakesItsStepFromItsEnd() {
        Profile profile = Samples.read(numbered("from;to", "2026-01-15 00:00;2026-01-15 00:15"), BERLIN)
                .profile();
        assertInOrder(profile, "2026-01-15T00:00:00+01:00", 1);
        assertThat(profile.stepMinutes()).isEqualTo(15);
    }

    @Test
    void timesWithoutAZoneGiveNoStart() {
        ProfileFile.Result result = Samples.read(numbered("time", "2026-01-15 00:00 / 2026-01-15 00:15"), "");
        assertInOrder(result.profile(), null, 2);
        assertThat(result.profile().stepMinutes()).isEqualTo(15);
        assertThat(result.warnings()).singleElement().asString().contains("timeZone");
    }

    @Test
    void anEmptyRowForTheSkippedHourIsLeftOut() {
        assertInOrder(
                Samples.read("time;reserveMw / 29.03.2026 01:00;1 / 29.03.2026 02:00; / 29.03.2026 03:00;2", BERLIN)
                        .profile(),
                "2026-03-29T01:00:00+01:00",
                2);
    }

    @Test
    void oneAreaIsPickedFromRowsThatAreNewestFirst() {
        String file =
                "HourUTC;Area;EUR / 2026-01-15 01:00;DK1;2 / 2026-01-15 01:00;DK2;9 / 2026-01-15 00:00;DK1;1 / 2026-01-15 00:00;DK2;9";
        assertThat(Samples.refusal(file, "map=reserveMw:EUR")).contains("where=COLUMN:VALUE");
        assertInOrder(Samples.read(file, "map=reserveMw:EUR&where=Area:DK1").profile(), "2026-01-15T00:00:00Z", 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            03/04/2026 00:00 / 03/04/2026 01:00 | 2 | 2026-04-03 or 2026-03-04
            2026-01-15 00:00 / 2026-01-15 01:00 / 2026-01-15 03:00 | 4 | 2026-01-15 02:00 is missing
            2026-01-15 00:00 / 2026-01-15 01:00 / 2026-01-15 01:00 | 4 | repeats the time of row 3
            2026-01-15 00:00 / 2026-01-15 01:00 / 2026-01-15 02:00 / 2026-01-15 02:15 | 5 | one step
            2026-01-15 00:00 / 2026-01-15 01:00 / 2026-01-15 25:00 | 4 | not a time
            2026-01-15 00:00 / 2026-01-15 01:00 /  / 2026-01-15 02:00 | 4 | is empty
            2026-03-29 00:00 / 2026-03-29 01:00 / 2026-03-29 02:00 / 2026-03-29 03:00 | 4 | does not exist
            2026-10-25 01:00 / 2026-10-25 02:00 / 2026-10-25 03:00 | 4 | 02:00 at +01:00
            2026-01-15 / 2026-01-16 | 3 | 1,440 minutes
            1 / 2 / 4 | 4 | missing
            """)
    void aFaultInTimeNamesItsRow(String times, int row, String cause) {
        assertThat(Samples.refusal(numbered("time", times), BERLIN))
                .startsWith("row " + row + ", column 'time': ")
                .contains(cause)
                .hasLineCount(1);
    }

    @Test
    void aDayOutOfALongerFileMustBeWhole() {
        List<String> month = IntStream.range(0, 720)
                .mapToObj(t -> LocalDateTime.of(2026, 1, 1, 0, 0).plusHours(t).toString())
                .collect(Collectors.toList());
        assertThat(Samples.read(numbered("time", month), BERLIN).profile().periods())
                .isEqualTo(720);
        assertThat(Samples.refusal(numbered("time", month), "date=2026-02-05"))
                .contains("from 2026-01-01 to 2026-01-30");
        month.remove("2026-01-02T23:00");
        month.remove("2026-01-04T00:00");
        assertThat(Samples.refusal(numbered("time", month), "date=2026-01-02")).contains("2026-01-02 23:00 is missing");
        assertThat(Samples.refusal(numbered("time", month), "date=2026-01-04")).contains("2026-01-04 00:00 is missing");
        assertThat(Samples.read(numbered("time", month), "date=2026-01-03")
                        .profile()
                        .periods())
                .isEqualTo(24);
    }
}
