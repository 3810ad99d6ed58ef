package org.chpscheduler.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chpscheduler.audit.summary.Comparison;
import org.chpscheduler.audit.summary.Spans;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.resolve.StoredDocuments;
import org.chpscheduler.model.result.Actuals;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.result.Summary;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

class ActualsTest {
    /**
     * Three hours in which the engine makes the 10 MW that are sold, for 200 of fuel and 500 of revenue an hour. A start
     * costs 100 and 2 MWh of fuel, and a deviation 30 a MWh. The battery is empty, and too lossy to use.
     */
    private static final Problem SOLD = Requests.problem(Requests.json("""
            {'system': {'fuels': [{'id': 'gas', 'pricePerMwh': 10}],
                        'markets': [{'id': 'spot', 'importLimitMw': 50, 'exportLimitMw': 50, 'deviationCostPerMwh': 30}],
                        'storages': [{'id': 'battery', 'capacityMwh': 10, 'chargeEfficiency': 0.5}],
                        'units': [{'id': 'engine', 'fuel': 'gas', 'costs': {'start': 100}, 'startFuelMwh': 2,
                                   'curve': [{'fuelMw': 10, 'powerMw': 5}, {'fuelMw': 20, 'powerMw': 10}]},
                                  {'id': 'pump', 'costs': {'start': 1}, 'curve': [{'powerMw': -2}]}]},
             'profile': {'start': '2026-01-15T00:00:00Z', 'powerPricePerMwh': {'spot': [50, 50, 50]}, 'positionMw': {'spot': [10, 10, 10]}},
             'initialState': {'units': {'engine': {'on': true}}, 'storages': {'battery': {'levelMwh': 0}}}}"""));

    private static final Schedule PLANNED = Requests.plan(PlanProblem.of(SOLD)).schedule();

    /** The meters begin with the schedule, unless they say otherwise. */
    private static Actuals beside(String series) {
        return beside(SOLD, PLANNED, series);
    }

    private static Actuals beside(Problem problem, Schedule planned, String series) {
        ObjectNode json = Requests.json("{" + series + "}");
        json.putIfAbsent("start", json.stringNode("2026-01-15T00:00:00Z"));
        Profile meters = DocumentReader.readStored(json.toString(), Profile.class);
        StoredDocuments stored = new StoredDocuments() {
            @Override
            public Optional<Profile> profile(String id) {
                return Optional.of(meters);
            }
        };
        return Comparison.of(problem, planned, stored, "meters", new Spans(Instant.MIN, Instant.MAX, Spans.By.PERIOD));
    }

    private static List<Double> costs(Summary summary) {
        return summary.spans().stream().map(Summary.Span::totalCost).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            as planned            | 'meteredPowerMw': {'engine': [10, 10, 10]}                      | -300, -300, -300
            less than was sold    | 'meteredPowerMw': {'engine': [8]}                               | -180
            by its fuel alone     | 'meteredFuelMw': {'engine': [16]}                               | -180
            more fuel than usual  | 'meteredPowerMw': {'engine': [10]}, 'meteredFuelMw': {'engine': [23]} | -270
            a trip and a restart  | 'meteredPowerMw': {'engine': [10, 0.05, 10]}                    | -300, 300, -180
            start fuel read once  | 'meteredPowerMw': {'engine': [0, 10]}, 'meteredFuelMw': {'engine': [0, 22]} | 300, -180
            off before it began   | 'start': '2026-01-14T23:00:00Z', 'meteredPowerMw': {'engine': [0, 10]} | -180
            a gap is no stop      | 'meteredPowerMw': {'engine': [10, null, 10]}                    | -300, -300
            a gap is no start     | 'meteredPowerMw': {'engine': [0, null, 0]}                      | 300, 300
            power used, any sign  | 'meteredPowerMw': {'pump': [2, -2]}                             | -139, -140
            finer meters          | 'stepMinutes': 30, 'meteredPowerMw': {'engine': [10, 6]}        | -180
            coarser meters        | 'stepMinutes': 120, 'meteredPowerMw': {'engine': [8]}           | -180, -180
            a battery's levels    | 'meteredLevelMwh': {'battery': [1, 0]}                          | -140, -320
            a level between reads | 'meteredPowerMw': {'engine': [10, 10]}, 'meteredLevelMwh': {'battery': [null, 2]} | -140, -140
            """)
    void whatHappenedIsPricedAtTheSchedulesPrices(String story, String series, String expected) {
        Actuals actuals = beside(series);

        assertThat(costs(actuals.actual()))
                .isEqualTo(Stream.of(expected.split(",")).map(Double::valueOf).toList());
        assertThat(costs(actuals.planned()))
                .hasSameSizeAs(actuals.actual().spans())
                .containsOnly(-300.0);
    }

    @Test
    void whatIsGuessedOrLeftOutIsSaid() {
        Actuals actuals = beside("'meteredPowerMw': {'engine': [2, 10, 10], 'pump': [0, 0, null], 'motor': [1, 1, 1]}");

        assertThat(actuals.actual().spans()).extracting(Summary.Span::period).containsExactly(0, 1);
        assertThat(actuals.warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("meteredPowerMw.motor", "no such unit"),
                        warning -> assertThat(warning).contains("'engine' reads 2 MWh", "counts as off"),
                        warning -> assertThat(warning).contains("'pump' has no reading", "2026-01-15T02:00:00Z"),
                        warning -> assertThat(warning).contains("as planned", "'battery'"));
    }

    @Test
    void aSlowStartThatWentAsPlannedCostsWhatWasPlanned() {
        Problem problem = Requests.problem(Requests.json("""
                {'system': {'fuels': [{'id': 'chips', 'pricePerMwh': 10}], 'zones': [{'id': 'z'}],
                            'units': [{'id': 'boiler', 'fuel': 'chips', 'zones': ['z'], 'costs': {'start': 100},
                                       'startTrajectory': [{'hours': 1, 'fuelMw': 3}, {'hours': 1, 'fuelMw': 6, 'heatMw': 2}],
                                       'curve': [{'fuelMw': 10, 'heatMw': 10}, {'fuelMw': 20, 'heatMw': 20}]}]},
                 'profile': {'start': '2026-01-15T00:00:00Z', 'heatLoadMw': {'z': [0, 0, 2, 15]}}, 'initialState': {}}"""));
        Schedule planned = Requests.plan(PlanProblem.of(problem)).schedule();

        Actuals actuals = beside(problem, planned, "'meteredHeatMw': {'boiler': [0, 0, 2, 15]}");

        assertThat(costs(actuals.actual()))
                .isEqualTo(costs(actuals.planned()))
                .containsExactly(0.0, 130.0, 60.0, 150.0);
        assertThat(actuals.warnings()).isEmpty();
    }

    @Test
    void aUnitWithTwoDegreesOfFreedomNeedsTwoMeters() {
        Problem problem = Requests.problem(Requests.json("""
                {'system': {'fuels': [{'id': 'gas', 'pricePerMwh': 10}], 'zones': [{'id': 'z'}],
                            'markets': [{'id': 'spot', 'importLimitMw': 0, 'exportLimitMw': 50}],
                            'units': [{'id': 'chp', 'fuel': 'gas', 'zones': ['z'], 'regions': [[{'fuelMw': 10, 'powerMw': 5},
                                       {'fuelMw': 20, 'powerMw': 10}, {'fuelMw': 20, 'powerMw': 8, 'heatMw': 10}]]}]},
                 'profile': {'start': '2026-01-15T00:00:00Z', 'heatLoadMw': {'z': [10]}, 'powerPricePerMwh': {'spot': [0]}}}"""));
        Schedule planned = Requests.plan(PlanProblem.of(problem)).schedule();

        Actuals guessed = beside(problem, planned, "'meteredPowerMw': {'chp': [8]}");
        Actuals known = beside(problem, planned, "'meteredPowerMw': {'chp': [8]}, 'meteredHeatMw': {'chp': [10]}");

        assertThat(costs(guessed.actual())).containsExactly(160.0);
        assertThat(guessed.warnings()).singleElement().asString().contains("one meter", "'chp'");
        assertThat(costs(known.actual())).containsExactly(200.0);
        assertThat(known.warnings()).isEmpty();
    }

    @Test
    void metersOfAnotherTimeAreRefused() {
        assertThatThrownBy(() -> beside("'start': '2026-01-16T00:00:00Z', 'meteredPowerMw': {'engine': [10]}"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("profileId", "no period from 2026-01-15T00:00:00Z");
        assertThatThrownBy(() -> beside("'start': '2026-01-15T00:20:00Z', 'meteredPowerMw': {'engine': [10]}"))
                .hasMessageContainingAll("profileId", "begin inside");
    }
}
