package org.chpscheduler.model.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.state.History;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.model.state.InitialState.UnitState;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Requests whose profile and state come from stored series. */
class LayersTest {
    private static final String SYSTEM = """
   {'fuels': [{'id': 'gas', 'pricePerMwh': 30}], 'zones': [{'id': 'z'}], 'storages': [{'id': 'tank', 'zone': 'z'}],
    'units': [{'id': 'boiler', 'zones': ['z'], 'minUpHours': 6, 'curve': [{'heatMw': 10}, {'heatMw': 50}]}]}""";

    private final Faults faults = new Faults();
    private String system = SYSTEM;

    /** A profile that starts this many minutes after midnight. */
    private static String at(int minutes, String fields) {
        return "{'start': '" + OffsetDateTime.parse("2026-03-02T00:00:00+01:00").plusMinutes(minutes) + "', " + fields
                + "}";
    }

    private Problem resolved(String window, String rest, String... layers) {
        String ids =
                IntStream.range(0, layers.length).mapToObj(i -> "'" + i + "'").collect(Collectors.joining(","));
        return Requests.problem(
                Requests.json("{'system': " + system + ", 'layers': [" + ids + "], 'window': " + window + rest + "}")
                        .toString(),
                new StoredDocuments() {
                    @Override
                    public Optional<Profile> profile(String id) {
                        return Optional.of(DocumentReader.readStored(
                                layers[Integer.parseInt(id)].replace('\'', '"'), Profile.class));
                    }

                    @Override
                    public Optional<History> history(String id) {
                        JsonNode earlier = Requests.json(
                                "{'system': " + SYSTEM + ", 'profile': "
                                        + at(0, "'heatLoadMw': {'z': [20, 20, 20, 20, 20]}")
                                        + ", 'initialState': {'units': {'boiler': {'on': true, 'hoursInState': 0}}, 'storages': {'tank': {'levelMwh': 0}}}}");
                        return Optional.of(new History(
                                Requests.problem(earlier),
                                Requests.plan(earlier).schedule()));
                    }
                },
                faults);
    }

    @Test
    void eachPeriodTakesTheLastValueAtTheFinestStep() {
        Profile profile = resolved(
                        at(60, "'hours': 2"),
                        ", 'profile': " + at(120, "'commitment': {'boiler': [false]}"),
                        at(
                                0,
                                "'heatLoadMw': {'z': [1, 2, 3]}, 'co2PricePerTonne': 70, 'conditions': {'windMs': [1, null, 1]}"),
                        at(
                                90,
                                "'stepMinutes': 30, 'heatLoadMw': {'z': [7, null, 9]}, 'co2PricePerTonneByPeriod': [80, null, null]"),
                        at(-600, "'stepMinutes': 5, 'maxOutputMw': {'boiler': [5]}"),
                        at(60, "'stepMinutes': 10, 'meteredHeatMw': {'boiler': [5]}"),
                        "{}")
                .profile();

        assertThat(profile.start()).isEqualTo("2026-03-02T01:00:00+01:00");
        assertThat(profile.series())
                .extracting(Series.Column::name, Series.Column::values)
                .containsExactly(
                        tuple("heatLoadMw.z", List.of(2.0, 7.0, 3.0, 9.0)),
                        tuple("commitment.boiler", Arrays.asList(null, null, false, false)),
                        tuple("co2PricePerTonneByPeriod", List.of(70.0, 80.0, 70.0, 70.0)));
        assertThat(faults.warnings()).isEmpty();
    }

    @Test
    void aCoarserStepTakesMeansTheTightestLimitsAndEveryOutage() {
        Profile profile =
                resolved(at(0, "'hours': 2, 'stepMinutes': 60"), "", at(0, """
    'stepMinutes': 30, 'heatLoadMw': {'z': [10, 20, 30, 30]}, 'fuelPricePerMwh': {'gas': [50, null, null, null]},
    'maxOutputMw': {'boiler': [40, 30, null, 45]}, 'minLevelMwh': {'tank': [1, 2, null, null]},
    'commitment': {'boiler': [true, false, null, true]}""")).profile();

        assertThat(profile.heatLoadMw().get("z")).containsExactly(15.0, 30.0);
        assertThat(profile.fuelPricePerMwh().get("gas")).containsExactly(40.0, null);
        assertThat(profile.maxOutputMw().get("boiler")).containsExactly(30.0, 45.0);
        assertThat(profile.minLevelMwh().get("tank")).containsExactly(2.0, null);
        assertThat(profile.commitment().get("boiler")).containsExactly(false, true);
    }

    @Test
    void aGapAtTheWindowsEdgeIsFilledFromBothSides() {
        Profile profile = resolved(
                        at(120, "'hours': 2, 'fillGapsHours': 2"),
                        "",
                        at(0, "'heatLoadMw': {'z': [10, null, null, 40]}"))
                .profile();

        assertThat(profile.heatLoadMw().get("z")).containsExactly(30.0, 40.0);
        assertThat(faults.warnings()).singleElement().asString().contains("heatLoadMw.z", "01:00", "straight line");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "0; 'hours': 4, 'fillGapsHours': 1; 60; /profile/heatLoadMw/z: heatLoadMw.z has a gap in the window, from 2026-03-02T01:00:00+01:00 to 2026-03-02T03:00",
                "180; 'hours': 2, 'fillGapsHours': 9; 60; /profile/heatLoadMw/z: heatLoadMw.z has a gap in the window, from 2026-03-02T04:00",
                "0; 'hours': 3; 45; /layers/0: the steps do not fit",
                "0; 'hours': 3, 'stepMinutes': 90; 30; /window/stepMinutes: the steps do not fit",
                "10; 'hours': 1; 60; /window/start: falls inside"
            })
    void whatDoesNotFitIsRefused(int start, String window, int step, String words) {
        assertThatThrownBy(() -> resolved(
                        at(start, window),
                        "",
                        at(0, "'heatLoadMw': {'z': [10, null, null, 40]}"),
                        at(0, "'stepMinutes': " + step + ", 'maxOutputMw': {'boiler': [40]}")))
                .hasMessageContaining(words);
    }

    @Test
    void aLayerNeedsAStart() {
        assertThatThrownBy(() -> resolved(at(0, "'hours': 1"), "", "{'heatLoadMw': {'z': [1]}}"))
                .hasMessageContaining("/layers/0: has no start");
    }

    @Test
    void whatIsLeftOutOrTakenForGrantedIsSaid() {
        system = SYSTEM.replaceFirst(
                "\\{",
                "{'constraints': [{'id': 'c', 'per': 'DAY', 'max': 99, 'terms': [{'unit': 'boiler', 'quantity': 'HEAT'}]}],");
        resolved(
                "{'start': '2026-03-02T00:00:00Z', 'hours': 1}",
                "",
                "{'start': '2026-03-02T00:00:00Z', 'currency': 'DKK', 'heatLoadMw': {'z': [1]}, 'commitment': {'boilr': [false]}}");

        assertThat(faults.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("/layers/0", "commitment.boilr", "left out"),
                        warning -> assertThat(warning).contains("/profile/currency", "DKK", "EUR"),
                        warning -> assertThat(warning).contains("/profile/timeZone", "UTC"));
    }

    @Test
    void aFeedInUtcDoesNotMoveThePlantsClock() {
        Profile profile = resolved(
                        "{'start': '2026-03-01T23:00:00Z', 'hours': 1}",
                        "",
                        at(0, "'timeZone': 'Europe/Copenhagen', 'heatLoadMw': {'z': [1]}"),
                        at(0, "'timeZone': 'UTC', 'fuelPricePerMwh': {'gas': [1]}"))
                .profile();

        assertThat(profile.timeZone()).isEqualTo("Europe/Copenhagen");
        assertThat(profile.start()).isEqualTo("2026-03-02T00:00:00+01:00");
    }

    private InitialState fromMeters(String heat, String rest) {
        return resolved(
                        at(240, "'hours': 1"),
                        ", 'fromMeters': true" + rest,
                        at(240, "'heatLoadMw': {'z': [20]}"),
                        at(0, "'meteredHeatMw': {'boiler': " + heat + "}, 'meteredLevelMwh': {'tank': [1, 2, 3, 4]}"))
                .initialState();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "[20, 4, 21, 22]; false; true; 2; 22; 1",
                "[0, 21, 0, 4.9]; false; false; 2; ; 1",
                "[null, null, 21, 22]; false; true; 2; 22; 0",
                "[null, null, 21, 22]; true; true; 4; 22; 0",
                "[0, null, 21, 22]; true; true; 3; 22; 1",
                "[20, 20, 20, 0]; true; false; 1; ; 0"
            })
    void theMetersGiveTheState(String heat, boolean continues, boolean on, double hours, Double outputMw, int starts) {
        InitialState state = fromMeters(heat, continues ? ", 'previousScheduleId': 'earlier'" : "");

        assertThat(state.unit("boiler"))
                .extracting(UnitState::on, UnitState::hoursInState, UnitState::outputMw, UnitState::startsToday)
                .containsExactly(on, hours, outputMw, starts);
        assertThat(state.storages().get("tank").levelMwh()).isEqualTo(4);
    }

    /** A cold start shows nothing for two hours, and 3 MW for one. A hot one, within an hour of a stop, has no phases. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "[0, 0, 0, 3]; true; 3; true",
                "[0, 0, 3, 20]; true; 4; false",
                "[0, 0, 0, 20]; true; 4; false",
                "[null, null, null, 20]; true; 4; false",
                "[20, 20, 0, 20]; true; 1; false",
                "[20, 20, 3, 3]; false; 2; false"
            })
    void aSlowUnitWasLitBeforeItsMeterShowsIt(String heat, boolean on, double hours, boolean starting) {
        system = SYSTEM.replace(
                "'minUpHours': 6",
                "'costs': {'startTiers': [{'afterHoursOff': 2, 'cost': 0, 'trajectory': [{'hours': 2}, {'hours': 1, 'heatMw': 3}]}]}");

        UnitState state = fromMeters(heat, "").unit("boiler");

        Unit boiler = DocumentReader.readStored(system.replace('\'', '"'), ChpSystem.class)
                .units()
                .get(0);
        assertThat(state).extracting(UnitState::on, UnitState::hoursInState).containsExactly(on, hours);
        assertThat(state.startUnderWay(boiler, 1) != null).isEqualTo(starting);
    }

    @Test
    void aStartThatNoMeterCanShowStaysAsCarried() {
        system = SYSTEM.replace("'minUpHours': 6", "'startTrajectory': [{'hours': 5}]");

        UnitState state =
                fromMeters("[0, 0, 0, 0]", ", 'previousScheduleId': 'earlier'").unit("boiler");

        assertThat(state).extracting(UnitState::on, UnitState::hoursInState).containsExactly(true, 4.0);
        assertThat(faults.warnings()).anyMatch(warning -> warning.contains("its meters cannot show"));
    }

    @Test
    void withoutAReadingTheCarriedStateStaysAndAStatedOneHasTheLastWord() {
        InitialState state = fromMeters(
                "[0, 0, 0, null]",
                ", 'previousScheduleId': 'earlier', 'initialState': {'storages': {'tank': {'levelMwh': 9}}}");

        assertThat(state.unit("boiler").on()).isTrue();
        assertThat(state.storages().get("tank").levelMwh()).isEqualTo(9);
        assertThat(faults.warnings()).singleElement().asString().contains("/fromMeters", "boiler", "stays as carried");
    }

    @Test
    void aBudgetThatStartsAfreshIsSaid() {
        system = SYSTEM.replaceFirst(
                "\\{",
                "{'constraints': [{'id': 'c', 'per': 'HORIZON', 'max': 99, 'terms': [{'unit': 'boiler', 'quantity': 'HEAT'}]}],");
        resolved(at(240, "'hours': 2"), ", 'previousScheduleId': 'earlier'", at(240, "'heatLoadMw': {'z': [20, 20]}"));

        assertThat(faults.warnings()).singleElement().asString().contains("afresh");
    }
}
