package org.chpscheduler.api.charges;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.check.ModelSize;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Largest;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.Unsolved;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Pushes the limits on each route of a node with a 512 MB heap, and reads in its log how far what each call allocated
 * ran ahead of what it was charged. {@code -Dseeds=N} adds the slow cases, and random mixes of the limits.
 */
class ChargesIT {
    private static final Pattern CALL =
            Pattern.compile("[A-Z]+ /api\\S* answered .* never more than (\\d+) % of its charge or (\\d+) MB above it");

    /** Both hold at every moment of a call. For the first, a call counts as charged at least 8 MB. */
    private static final int MOST_PERCENT_OF_CHARGE = 200;

    private static final int MOST_UNCHARGED_MB = 48;

    private final Caller caller = new Caller(Cluster.WORKER.api);
    private int logged;
    private Unsolved unsolved;

    /** This also has the node load its classes, which a route's first call allocates and no input decides. */
    @BeforeAll
    static void theToursCallEachRouteOfTheSpec() {
        Caller caller = new Caller(Cluster.WORKER.api);
        try (Unsolved unsolved = new Unsolved()) {
            new PlantTour(caller, unsolved, Largest.request(new Random(0), 0, limit -> 2, 1)).all(2, 2, 2);
        }
        new DataTour(caller, 0).all();
        assertThat(caller.routesNeverCalled())
                .as("routes to add to PlantTour or DataTour")
                .isEmpty();
    }

    @BeforeEach
    void holdTheQueue() {
        logged = Cluster.WORKER.log().length();
        unsolved = new Unsolved();
    }

    @AfterEach
    void nothingRanFarAheadOfItsCharge() {
        unsolved.close();
        List<MatchResult> calls =
                CALL.matcher(Cluster.WORKER.log().substring(logged)).results().toList();
        if (Boolean.getBoolean("charges")) {
            calls.forEach(call -> System.out.println(call.group()));
        }
        assertThat(calls.size()).as("calls in the log").isGreaterThanOrEqualTo(caller.calls());
        assertThat(calls.stream()
                        .filter(call -> Integer.parseInt(call.group(1)) > MOST_PERCENT_OF_CHARGE
                                || Integer.parseInt(call.group(2)) > MOST_UNCHARGED_MB)
                        .map(MatchResult::group))
                .isEmpty();
    }

    private PlantTour tour(ObjectNode request) {
        return new PlantTour(caller, unsolved, request);
    }

    @Test
    void longListsOfEveryKind() {
        tour(Largest.request(new Random(1), 0.2, limit -> 400, 2)).all(2, 2, 2);
        caller.call("POST /schedules", Largest.request(new Random(1), 0.01, limit -> limit, 1));
    }

    @Test
    @EnabledIfSystemProperty(named = "seeds", matches = ".+")
    void theLongestListsOfEveryKind() {
        tour(Largest.request(new Random(1), 0.01, limit -> limit, 1)).all(2, 2, 2);
    }

    @Test
    void theMostPeriodsLayersScenariosAndVariantsWithTheLongestIds() {
        tour(Largest.request(new Random(2), 1, limit -> 2, Limits.PERIODS))
                .all(Limits.JOINED_PROFILES, Limits.SCENARIOS, 50);
    }

    @Test
    void longFilesAndHistories() {
        new DataTour(caller, 0.02).all();
    }

    @Test
    @EnabledIfSystemProperty(named = "seeds", matches = ".+")
    void theLongestFilesOfSeries() {
        new DataTour(caller, 1).series();
    }

    @Test
    @EnabledIfSystemProperty(named = "seeds", matches = ".+")
    void theLargestCasesForecastAndDesk() {
        new DataTour(caller, 1).theRest();
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds"));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    @EnabledIfSystemProperty(named = "seeds", matches = ".+")
    void aRandomMix(int seed) {
        // One period with short ids shows how many periods and long ids the body and the model have room for.
        ObjectNode least = mix(seed, 0, 1);
        Problem problem = Requests.problem(least);
        long periods = Math.min(
                Limits.MODEL_COEFFICIENTS / 2 / ModelSize.coefficients(problem.system(), problem.profile()),
                Limits.VALUES / 4 / problem.profile().series().size());
        tour(mix(seed, 3e5 / least.toString().length(), (int) Math.min(Limits.PERIODS, periods)))
                .all(2, Limits.SCENARIOS, 50);
    }

    private static ObjectNode mix(int seed, double shareOfLongIds, int periods) {
        SplittableRandom lengths = new SplittableRandom(seed);
        return Largest.request(
                new Random(seed),
                shareOfLongIds,
                limit -> lengths.nextInt(4) == 0 ? limit : 2 + lengths.nextInt(20),
                periods);
    }

    @Test
    @EnabledIfSystemProperty(named = "year", matches = "true")
    void aYearOfQuarterHours() {
        int periods = 366 * 96;
        Random random = new Random(3);
        ObjectNode request = Largest.request(random, 0, limit -> 2, periods);
        request.putObject("options").putObject("rolling");
        request.withObject("/system").remove(List.of("pipes", "constraints", "reserves"));
        ObjectNode schedule = Json.MAPPER.createObjectNode();
        for (int u = 0; u < 8; u++) {
            request.withArray("/system/units")
                    .add(Requests.json(
                            "{'id': 'engine-%d', 'bus': 'b0', 'fuel': 'f0', 'zones': ['z0'], 'curve': [{'fuelMw': 3, 'powerMw': 1, 'heatMw': 1.3}, {'fuelMw': 7, 'powerMw': 3, 'heatMw': 3.1}]}"
                                    .formatted(u)));
            ArrayNode power = schedule.withArray("/units")
                    .addObject()
                    .put("id", "engine-" + u)
                    .putArray("powerMw");
            random.ints(periods, 0, 3_000).forEach(kilowatts -> power.add(kilowatts < 1_500 ? 0 : kilowatts / 1e3));
        }
        String result = tour(request).schedule(caller.store("/schedules", request), schedule.toString());

        System.out.println("The schedule has " + (result.length() >> 20) + " MB.");
        caller.call("POST /audits", "{\"request\": " + request + ", \"schedule\": " + result + "}");
    }
}
