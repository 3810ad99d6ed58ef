package org.chpscheduler.trials;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.TestDatabase;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** {@code mvn verify -Pbenchmark -Dit.test=SeriesBenchmark}: what long profiles cost in time and on disk. */
@SuppressWarnings("SystemOut") // its output is its purpose
class SeriesBenchmark {
    private static final Instant START = Instant.parse("2023-01-01T00:00:00Z");
    private static final int SERIES = 5;
    private static final int CALLS = 100;

    private final Random random = new Random(1);

    @Test
    void tenTimesAsLong() {
        try (TestDatabase database = new TestDatabase();
                Node node = new Node(database.settings(), "CHP_WORKERS=0", Node.FULL_SPEED).ready()) {
            int[] hours = {2_600, 26_000};
            List<String> routes = IntStream.of(hours)
                    .mapToObj(length -> store(node.api, length))
                    .toList();
            double[][][] millis = new double[3][hours.length][CALLS];
            // The two lengths take turns, so that both meet the same machine. The first round warms up.
            for (int call = -CALLS; call < CALLS; call++) {
                for (int n = 0; n < hours.length; n++) {
                    String route = routes.get(n);
                    ObjectNode hour = hours(hours[n] + Math.floorMod(call, CALLS), 1);
                    Instant from = START.plusSeconds(3600L * random.nextInt(hours[n] - 48));
                    int place = Math.max(call, 0);
                    millis[0][n][place] =
                            Benchmark.time(() -> node.api.patch(route, hour).expect(200));
                    millis[1][n][place] = Benchmark.time(() -> node.api
                            .get(route + "?from=" + from + "&to=" + from.plusSeconds(48 * 3600))
                            .expect(200));
                    millis[2][n][place] = Benchmark.time(
                            () -> node.api.get(route + "/coverage").expect(200));
                }
            }
            List<String> calls = List.of("patch of an hour", "window of two days", "coverage");
            for (int call = 0; call < calls.size(); call++) {
                for (int n = 0; n < hours.length; n++) {
                    Benchmark.print(calls.get(call) + ", " + 4 * hours[n] + " periods", millis[call][n]);
                }
            }
        }
    }

    /** Without any vacuum, which a year would have time for and this run has not. */
    @Test
    void anHourlyFeedForAYear() {
        try (TestDatabase database = new TestDatabase();
                Node node = new Node(database.settings(), "CHP_WORKERS=0", Node.FULL_SPEED).ready()) {
            database.query(
                    "alter table profile_chunk set (autovacuum_enabled = off); alter table catalog_entry set (autovacuum_enabled = off)");
            String route = store(node.api, 1);
            for (int hour = 1; hour < 8_760; hour++) {
                node.api.patch(route, hours(hour, 1)).expect(200);
            }
            long fed = kilobytes(database);
            database.query("vacuum full");
            System.out.printf(
                    "a year's feed: %d KB of numbers take %d KB, and %d KB once compacted%n",
                    8_760L * 4 * SERIES * Double.BYTES / 1024, fed, kilobytes(database));
        }
    }

    private static long kilobytes(TestDatabase database) {
        return Long.parseLong(database.query(
                                "select pg_total_relation_size('profile_chunk') + pg_total_relation_size('catalog_entry')")
                        .get(0))
                / 1024;
    }

    private String store(Api api, int hours) {
        return "/profiles/" + api.post("/profiles", hours(0, hours)).expect(201).text("/id");
    }

    private ObjectNode hours(int first, int count) {
        ObjectNode profile = Requests.json("{'stepMinutes': 15}")
                .put("start", START.plusSeconds(3600L * first).toString());
        for (int series = 0; series < SERIES; series++) {
            random.doubles(4L * count, 0, 100)
                    .forEach(profile.withObject("heatLoadMw").putArray("zone" + series)::add);
        }
        return profile;
    }
}
