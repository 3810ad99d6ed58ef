package org.chpscheduler.model.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.time.DayOfWeek;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.ForecastRequest;
import org.chpscheduler.model.result.Forecast;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class ForecastsTest {
    private static final ZoneId ZONE = ZoneId.of("Europe/Copenhagen");
    /** A Tuesday, nine days after the clocks have changed. */
    private static final ZonedDateTime DAY = ZonedDateTime.of(2026, 4, 7, 0, 0, 0, 0, ZONE);

    private static final String LOAD = "heatLoadMw.z";

    /** A load that follows the cold and the clock, with some noise. It goes on for a week after the day begins. */
    private static final class Town {
        final int step;
        final int past;
        final double[] load;
        final double[] air;
        final ZonedDateTime start;

        Town(int days, int step) {
            this.step = step;
            past = days * 24 * 60 / step;
            start = DAY.minusMinutes((long) past * step);
            load = new double[past + 7 * 24 * 60 / step];
            air = new double[load.length];
            Random random = new Random(1);
            for (int t = 0; t < load.length; t++) {
                ZonedDateTime time = start.plusMinutes((long) t * step + step / 2);
                double hours = (t - past + 0.5) * step / 60;
                double hour = time.getHour() + time.getMinute() / 60.0;
                boolean weekend = time.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
                air[t] = 4 + 4 * Math.sin(hours / 23) + 2 * Math.sin(hours / 7);
                load[t] = 6
                        + (16 - air[t])
                        + (weekend ? 0 : 5 * Math.exp(-Math.pow(hour - 7, 2) / 6))
                        + 0.3 * random.nextGaussian();
            }
        }

        Town change(double[] series, int fromHour, int toHour, DoubleUnaryOperator change) {
            for (int t = past + fromHour * 60 / step; t < past + toHour * 60 / step; t++) {
                series[t] = change.applyAsDouble(series[t]);
            }
            return this;
        }

        ObjectNode profile(int loadPeriods) {
            ObjectNode profile = Requests.json("{'timeZone': 'Europe/Copenhagen'}")
                    .put("start", start.toOffsetDateTime().toString())
                    .put("stepMinutes", step);
            ArrayNode heat = profile.putObject("heatLoadMw").putArray("z");
            ArrayNode outdoor = profile.putObject("conditions").putArray("outdoorC");
            for (int t = 0; t < load.length; t++) {
                heat.add(t >= loadPeriods || Double.isNaN(load[t]) ? null : (Double) load[t]);
                outdoor.add(Double.isNaN(air[t]) ? null : (Double) air[t]);
            }
            return profile;
        }

        ObjectNode request(int hours) {
            ObjectNode request = Requests.json("{'series': ['heatLoadMw.z']}").set("profile", profile(load.length));
            request.putObject("window")
                    .put("start", DAY.toOffsetDateTime().toString())
                    .put("hours", hours);
            return request;
        }

        List<Double> truth(int hours) {
            return Arrays.stream(load, past, past + hours * 60 / step).boxed().toList();
        }
    }

    private static Forecast forecast(ObjectNode request) {
        Faults faults = new Faults();
        return Forecasts.of(
                DocumentReader.read(
                        new ByteArrayInputStream(Json.MAPPER.writeValueAsBytes(request)),
                        ForecastRequest.class,
                        faults),
                StoredDocuments.NONE,
                faults);
    }

    private static List<Double> load(Profile profile) {
        return profile.heatLoadMw().get("z");
    }

    private static double percentOff(List<Double> values, List<Double> truth) {
        assertThat(values).hasSameSizeAs(truth);
        return 100
                * IntStream.range(0, truth.size())
                        .mapToDouble(t -> Math.abs(values.get(t) - truth.get(t)))
                        .sum()
                / truth.stream().mapToDouble(value -> value).sum();
    }

    /** The noise alone is 1.3 % of the load. */
    @ParameterizedTest
    @CsvSource({"40, 5", "40, 15", "40, 60", "40, 240", "40, 35", "14, 60"})
    void aWeekFollowsTheColdAndTheClockAtAnyStep(int days, int step) {
        Town town = new Town(days, step);
        Forecast forecast = forecast(town.request(168));

        double off = percentOff(load(forecast.profile()), town.truth(168));
        assertThat(off).isLessThan(3);
        assertThat(forecast.errors().get(LOAD).percent())
                .isBetween(off / 2, 3 * off)
                .isLessThan(forecast.errors().get(LOAD).naivePercent() / 2);
        assertThat(forecast.warnings()).hasSize(days < 28 ? 1 : 0).allMatch(warning -> warning.contains("simpler"));
    }

    /** The air jumps from hour to hour, around where heating begins. */
    @ParameterizedTest
    @CsvSource({"99, 0.3", "5, 1.5"})
    void aLoadWithoutNoiseIsMetClosely(double heatedBelow, double mostPercent) {
        Town town = new Town(60, 60);
        Random random = new Random(2);
        for (int t = 0; t < town.load.length; t++) {
            town.air[t] += random.nextGaussian();
            town.load[t] = 12
                    + 0.75 * (Math.min(heatedBelow, 16) - Math.min(heatedBelow, town.air[t]))
                    + 2 * Math.sin(town.start.plusHours(t).getHour() * Math.PI / 12);
        }
        assertThat(percentOff(load(forecast(town.request(48)).profile()), town.truth(48)))
                .isLessThan(mostPercent);
    }

    @Test
    void theBandHoldsTheTruthAboutFourTimesInFive() {
        Town town = new Town(90, 30);
        Forecast forecast = forecast(town.request(168));
        List<Double> truth = town.truth(168);

        assertThat(IntStream.range(0, truth.size())
                                .filter(t -> load(forecast.low()).get(t) <= truth.get(t)
                                        && truth.get(t) <= load(forecast.high()).get(t))
                                .count()
                        / (double) truth.size())
                .isBetween(0.7, 0.9);
    }

    @Test
    void noValueFromKnownUntilOnChangesTheAnswer() {
        String knownUntil = DAY.minusHours(15).toOffsetDateTime().toString();
        Town town = new Town(40, 15);
        ObjectNode request = town.request(24).put("knownUntil", knownUntil);
        request.withObject("window").put("stepMinutes", 60);
        Forecast honest = forecast(request);

        assertThat(forecast(request.set(
                        "profile",
                        town.change(town.load, -15, 168, value -> 3 * value).profile(town.load.length))))
                .isEqualTo(honest);
        assertThat(forecast(request.set("profile", town.profile(town.past - 15 * 4))))
                .isEqualTo(honest);
        assertThat(forecast(request.set(
                        "profile",
                        town.change(town.load, -16, -15, value -> 1.2 * value).profile(town.past))))
                .isNotEqualTo(honest);
    }

    @ParameterizedTest
    @CsvSource({
        "-300, -132, 0, zeros",
        "-168, 0, 0, zeros",
        "-100, -99, 1000, spikes",
        "-1, 0, 1000, spikes",
        "-60, -12, -1, stuck",
        "-200, -100, NaN, gaps"
    })
    void aFlawOfTheMeterChangesLittleAndIsNamed(int fromHour, int toHour, double factor, String name) {
        Town town = new Town(50, 60);
        Forecast sound = forecast(town.request(24));

        Forecast flawed = forecast(town.change(town.load, fromHour, toHour, value -> factor < 0 ? 12 : factor * value)
                .request(24));

        assertThat(percentOff(load(flawed.profile()), load(sound.profile()))).isLessThan(1);
        assertThat(flawed.errors().get(LOAD).percent())
                .isCloseTo(sound.errors().get(LOAD).percent(), within(0.5));
        assertThat(flawed.warnings())
                .singleElement()
                .asString()
                .contains(name, DAY.plusHours(fromHour).toLocalDateTime().toString());
    }

    @Test
    void weatherThatIsMissingOnTheLastDaysStillGivesTheRightDay() {
        Town town = new Town(40, 60);
        assertThat(percentOff(
                        load(forecast(town.change(town.air, -72, 0, value -> Double.NaN)
                                        .request(24))
                                .profile()),
                        town.truth(24)))
                .isLessThan(6);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 40})
    void aColderFrostGivesAHigherLoadAndNoWarmthANegativeOne(int days) {
        Town town = new Town(days, 60);
        List<Double> means = new ArrayList<>();
        for (double outdoor : new double[] {60, 4, -2, -10, -25}) {
            Forecast forecast =
                    forecast(town.change(town.air, 0, 24, value -> outdoor).request(24));
            assertThat(load(forecast.low())).allMatch(value -> value >= 0);
            means.add(load(forecast.profile()).stream()
                    .mapToDouble(value -> value)
                    .average()
                    .orElseThrow());
        }
        assertThat(means).isSorted().doesNotHaveDuplicates();
        assertThat(means.get(3)).isCloseTo(6 + 26 + 0.9, withinPercentage(12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10 | {"series": ["heatLoadMw.y"]}                                    | /series/0     | heatLoadMw.z
            10 | {"series": ["heatLoadMw.z", "commitment.u"]}                    | /series/1     | cannot be forecast
            10 | {"with": ["outdoorc"]}                                          | /with/0       | outdoorC
            10 | {"with": ["outdoorC"], "window": {"start": "2026-04-13T00:00+02:00", "hours": 48}} | /with/0 | 2026-04-14T00:00
            6  | {}                                                              | /series/0     | a week
            10 | {"knownUntil": "2026-03-15T00:00Z"}                             | /series/0     | a week
            10 | {"knownUntil": "2026-05-01T00:00Z"}                             | /knownUntil   | before
            10 | {"window": {"start": "2026-04-07T00:00+02:00", "hours": 9000}}  | /window/hours | 31 days
            10 | {"window": {"start": "2026-04-07T00:10+02:00", "hours": 2}}     | /window/start | inside a period
            """)
    void badInputIsRefusedAtItsPointer(int days, String change, String pointer, String words) {
        ObjectNode request = new Town(days, 60).request(24).setAll(Requests.json(change));
        assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(() -> forecast(request))
                .satisfies(refusal -> assertThat(refusal.faults())
                        .singleElement()
                        .satisfies(fault -> {
                            assertThat(fault.pointer()).isEqualTo(pointer);
                            assertThat(fault.detail()).contains(words);
                        }));
    }

    @Test
    void aConditionThatDoesNotCoverTheWindowIsLeftOutWithAWarning() {
        Town town = new Town(30, 60);
        ObjectNode request = town.change(town.air, 5, 6, value -> Double.NaN).request(24);
        assertThat(forecast(request).errors().get(LOAD).conditions()).isEmpty();
        assertThat(forecast(request).warnings()).singleElement().asString().contains("outdoorC", "T05:00");

        request.withObject("window").put("fillGapsHours", 1);
        assertThat(forecast(request).errors().get(LOAD).conditions()).containsExactly("outdoorC");
    }

    @Test
    void aRequestIsFilledWhereNoLayerHasAValue() {
        Town town = new Town(30, 60);
        ObjectNode asked = town.request(24)
                .put("knownUntil", DAY.plusHours(3).toOffsetDateTime().toString());
        ObjectNode profile = town.profile(town.past + 3);
        profile.withArray("/heatLoadMw/z").set(town.past + 20, 99.0);
        ObjectNode request = Requests.json("""
                {'system': {'zones': [{'id': 'z'}], 'units': [{'id': 'b', 'zones': ['z'], 'curve': [{'heatMw': 0}, {'heatMw': 100}]}]},
                 'forecast': ['heatLoadMw.z']}""").set("profile", profile).set("window", asked.get("window"));
        Faults faults = new Faults();

        List<Double> solved = load(Requests.problem(request.toString(), faults).profile());

        List<Double> expected = new ArrayList<>(load(forecast(asked).profile()));
        expected.set(20, 99.0);
        assertThat(solved).isEqualTo(expected).startsWith(town.truth(3).toArray(Double[]::new));
        assertThat(faults.warnings())
                .singleElement()
                .asString()
                .contains("/forecast/0", "from 2026-04-07T03:00", "outdoorC", " %");
    }
}
