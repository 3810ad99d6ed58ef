package org.chpscheduler.model.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.resolve.StoredDocuments;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.state.History;
import org.chpscheduler.model.state.InitialState;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests that refer to an earlier schedule, or to several profiles. */
class DayToDayTest {
    private static final String SYSTEM = """
        'system': {'zones': [{'id': 'z'}], 'storages': [{'id': 'tank', 'zone': 'z'}],
          'units': [{'id': 'boiler', 'zones': ['z'], 'curve': [{'heatMw': 10}, {'heatMw': 50}]}]}""";

    /** The 25 hours of the day on which the clocks go back. The boiler, on for 5 h, stops at the 21st; the tank gains 2 MWh an hour. */
    private static final History AUTUMN = new History(
            Requests.problem(
                    Requests.json(
                            "{" + SYSTEM + ", 'profile': {'start': '2026-10-25T00:00:00+02:00', 'heatLoadMw': {'z': "
                                    + Collections.nCopies(25, 0)
                                    + "}}, 'initialState': {'units': {'boiler': {'on': true, 'hoursInState': 5}}, 'storages': {'tank': {'levelMwh': 0}}}}")),
            List.of(new Schedule.UnitSchedule(
                    "boiler",
                    hours(25, t -> t < 20),
                    hours(25, t -> 0.0),
                    hours(25, t -> 0.0),
                    hours(25, t -> t < 20 ? 10.0 + t : 0),
                    null,
                    null,
                    null,
                    List.of(),
                    0,
                    null,
                    null)),
            List.of(new Schedule.StorageSchedule("tank", hours(26, t -> 2.0 * t), List.of(), List.of())),
            List.of());

    private static final Map<String, String> PROFILES = Map.of(
            "hours",
                    "{'start': '2026-01-01T00:00:00+01:00', 'heatLoadMw': {'z': [10, 20]}, 'commitment': {'boiler': [null, true]}}",
            "halves",
                    "{'start': '2025-12-31T23:00:00Z', 'stepMinutes': 30, 'reserveMw': [1, 2, 3, 4], 'co2PricePerTonne': 70}",
            "late", "{'start': '2026-01-01T01:00:00+01:00', 'reserveMw': [1, 2]}",
            "short", "{'reserveMw': [1]}");

    private static <T> List<T> hours(int count, IntFunction<T> value) {
        return IntStream.range(0, count).mapToObj(value).toList();
    }

    private static Problem problem(String rest) {
        return Requests.problem(
                Requests.json("{" + SYSTEM + ", " + rest + "}").toString(),
                new StoredDocuments() {
                    @Override
                    public Optional<History> history(String scheduleId) {
                        return Optional.of(AUTUMN);
                    }

                    @Override
                    public Optional<Profile> profile(String id) {
                        return Optional.ofNullable(PROFILES.get(id))
                                .map(text -> DocumentReader.readStored(text.replace('\'', '"'), Profile.class));
                    }
                },
                new Faults());
    }

    private static InitialState stateAt(String start) {
        return problem("'previousScheduleId': 'autumn', 'profile': {'start': '" + start
                        + "', 'stepMinutes': 15, 'heatLoadMw': {'z': [0]}}")
                .initialState();
    }

    @ParameterizedTest
    @CsvSource({
        "2026-10-25T00:00:00+02:00, true, 5, , 0",
        "2026-10-25T12:00:00+01:00, true, 18, 22, 26",
        "2026-10-25T12:15:00+01:00, true, 18.25, 23, 26.5",
        "2026-10-26T00:00:00+01:00, false, 5, , 50"
    })
    void theStateIsThatAtTheProfilesStart(String start, boolean on, double hours, Double outputMw, double levelMwh) {
        assertThat(stateAt(start).unit("boiler"))
                .extracting(
                        InitialState.UnitState::on,
                        InitialState.UnitState::hoursInState,
                        InitialState.UnitState::outputMw)
                .containsExactly(on, hours, outputMw);
        assertThat(stateAt(start).storages().get("tank").levelMwh()).isEqualTo(levelMwh);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2026-10-24T23:45:00+02:00", "2026-10-26T00:15:00+01:00"})
    void aStartOutsideTheScheduleIsRefused(String start) {
        assertThatThrownBy(() -> stateAt(start)).hasMessageContainingAll("/previousScheduleId", "outside");
    }

    @Test
    void coarserValuesRepeatAtTheFinestStep() {
        Profile joined = problem("'profileIds': ['hours', 'halves']").profile();
        assertThat(joined.stepMinutes()).isEqualTo(30);
        assertThat(joined.heatLoadMw().get("z")).containsExactly(10.0, 10.0, 20.0, 20.0);
        assertThat(joined.commitment().get("boiler")).containsExactly(null, null, true, true);
        assertThat(joined.reserveMw()).containsExactly(1.0, 2.0, 3.0, 4.0);
        assertThat(joined.co2PricePerTonne()).isEqualTo(70);
    }

    @ParameterizedTest
    @CsvSource({"hours, gives heatLoadMw.z", "late, starts at", "short, covers 60 minutes", "unknown, no stored profile"
    })
    void profilesThatDoNotFitAreRefused(String second, String words) {
        assertThatThrownBy(() -> problem("'profileIds': ['hours', '" + second + "']"))
                .hasMessageContainingAll("/profileIds/1", words);
    }

    @Test
    void aWindowIsTakenOutOfProfilesOfDifferentSpans() {
        Profile cut = problem(
                        "'profileIds': ['hours', 'late'], 'window': {'start': '2026-01-01T00:00:00Z', 'hours': 1}")
                .profile();
        assertThat(cut.start()).isEqualTo("2026-01-01T01:00:00+01:00");
        assertThat(cut.heatLoadMw().get("z")).containsExactly(20.0);
        assertThat(cut.reserveMw()).containsExactly(1.0);
    }

    @ParameterizedTest
    @CsvSource({
        "01:00, 2, /window: is not covered",
        "00:30, 1, /window/start: falls inside",
        "00:00, 1.5, /window/hours: must be a whole"
    })
    void aWindowThatDoesNotFitIsRefused(String time, double hours, String words) {
        assertThatThrownBy(() -> problem("'profileId': 'hours', 'window': {'start': '2026-01-01T" + time
                        + ":00+01:00', 'hours': " + hours + "}"))
                .hasMessageContaining(words);
    }

    @Test
    void aReadingThatAgreesKeepsWhatItDoesNotGive() {
        InitialState state = problem("""
                'previousScheduleId': 'autumn', 'profile': {'start': '2026-10-25T01:00:00+02:00', 'heatLoadMw': {'z': [0]}},
                'initialState': {'units': {'boiler': {'on': true, 'outputMw': 12}}}""").initialState();
        assertThat(state.unit("boiler")).isEqualTo(new InitialState.UnitState(true, 6.0, 12.0, 0, null, null));
    }

    @Test
    void aMeterCorrectsTheCarriedStateAndLeavesTheRest() {
        InitialState state = problem("""
                'previousScheduleId': 'autumn', 'profile': {'start': '2026-10-25T23:00:00+01:00', 'heatLoadMw': {'z': [0]}},
                'initialState': {'units': {'boiler': {'on': true}}, 'storages': {'tank': {'levelMwh': 7}}}""").initialState();
        assertThat(state.unit("boiler")).isEqualTo(new InitialState.UnitState(true, null, null, 0, null, null));
        assertThat(state.storages().get("tank")).isEqualTo(new InitialState.StorageState(7.0, 0.0, null));
    }
}
