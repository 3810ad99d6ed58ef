package org.chpscheduler.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.example.Example;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.TestDatabase;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Rolling horizons through the API, each on a node of its own with a 512 MB heap. docs/performance.md has its settings. */
@SuppressWarnings("SystemOut") // its output is its purpose
class YearBenchmark {
    private TestDatabase database;
    private Node node;
    private Api api;

    @BeforeEach
    void start() {
        database = new TestDatabase();
        node = new Node(database.settings(), "CHP_HEARTBEAT=3s", Node.FULL_SPEED).ready();
        api = node.api;
    }

    @AfterEach
    void stop() {
        node.close();
        database.close();
    }

    @Test
    @EnabledIfSystemProperty(named = "billund", matches = ".+")
    void billund() throws IOException {
        Path folder = Path.of(System.getProperty("billund"));
        ObjectNode request = Requests.json("""
                {'initialState': {'units': {'straw-boiler': {'on': true}}, 'storages': {'tank': {'levelMwh': 366}}},
                 'options': {'relativeGap': 0.001, 'rolling': {}}}""");
        request.set("system", Json.MAPPER.readTree(folder.resolve("system.json")));
        request.put("profileId", PublicYear.store(api, folder.resolve("year.csv"), "?timeZone=Europe/Copenhagen"));

        roll("Billund", request);
        roll("Billund, unguided", Requests.with(request, "rolling", Map.of("guided", false)));
        roll("Billund, without its tank", Requests.with(request, "storage", false));
    }

    @Test
    @EnabledIfSystemProperty(named = "plant", matches = ".+")
    void aYearInQuarterHours() throws IOException {
        ObjectNode request = rolling(Path.of(System.getProperty("plant")));
        double[] prices = PublicYear.inQuarterHours(api, "prices", "powerPricePerMwh");
        double[] heat = PublicYear.inQuarterHours(api, "heat", "heatLoadMw");
        double scale = Double.parseDouble(System.getProperty("peakMw"))
                / Arrays.stream(heat).max().orElseThrow();
        int periods = Math.min(96 * Integer.getInteger("days", 366), Math.min(prices.length, heat.length));
        request.withObject("/options").put("relativeGap", 0.001);
        request.withObject("/profile").put("start", "2024-01-01T00:00:00+01:00");
        request.withObject("/profile/powerPricePerMwh")
                .putPOJO(request.at("/system/markets/0/id").asString(), Arrays.copyOf(prices, periods));
        request.withObject("/profile/heatLoadMw")
                .putPOJO(
                        request.at("/system/zones/0/id").asString(),
                        Arrays.stream(heat)
                                .limit(periods)
                                .map(mw -> Rounding.of(scale * mw, 1e3))
                                .toArray());

        read(roll(periods + " quarter hours", request));
    }

    /** A published case is met only to the cent where no window leaves a gap, so its own options hold. */
    @Test
    @EnabledIfSystemProperty(named = "published", matches = ".+")
    void aPublishedCase() throws IOException {
        roll("The published case", rolling(Path.of(System.getProperty("published"))));
    }

    /** The same days, so that the longer horizon is no harder. The first run warms up. */
    @Test
    void tenTimesTheDays() throws IOException {
        for (int times : new int[] {1, 1, 10}) {
            ObjectNode request = Example.VILLAGE_YEAR.request();
            for (String series : List.of("/profile/heatLoadMw/village", "/profile/powerPricePerMwh/spot")) {
                List<JsonNode> days =
                        request.at(series).valueStream().limit(36 * 24).toList();
                Requests.set(
                        request,
                        series,
                        Collections.nCopies(times, days).stream()
                                .flatMap(List::stream)
                                .toList());
            }
            roll(36 * times + " days", request);
        }
    }

    private static ObjectNode rolling(Path file) {
        ObjectNode request = Requests.with(SpeedCases.unwrapped(Json.MAPPER.readTree(file)), "rolling", Map.of());
        request.withObject("/options").remove("timeLimitSeconds");
        request.withObject("/initialState");
        return request;
    }

    /** Gives the job's id. */
    private String roll(String name, ObjectNode request) throws IOException {
        long began = System.nanoTime();
        String id = api.submit(request);
        await().atMost(Duration.ofHours(1))
                .pollDelay(Duration.ZERO)
                .pollInSameThread()
                .until(() -> api.get("/jobs/" + id + "?waitSeconds=30").json().has("finishedAt"));
        double seconds = (System.nanoTime() - began) / 1e9;
        JsonNode schedule = api.schedule(id);
        System.out.printf(
                Locale.ROOT,
                "| %s | %,.2f | %s | %s | %.1f s | %,d MB | %s%n",
                name,
                schedule.get("totalCost").asDouble(),
                schedule.path("bound"),
                schedule.path("gap"),
                seconds,
                peakMb(),
                api.job(id).get("warnings"));
        return id;
    }

    /** Of the solver process, in all its jobs so far. */
    private long peakMb() throws IOException {
        return Long.parseLong(StringUtils.substringBetween(
                                Files.readString(
                                        Path.of("/proc/" + node.solvers().get(0).pid() + "/status")),
                                "VmHWM:",
                                "kB")
                        .strip())
                / 1024;
    }

    private void read(String id) {
        String at = "/schedules/" + id;
        for (String route : List.of("/commitments", "/prices", "/summary?by=MONTH", "/workbook")) {
            long began = System.nanoTime();
            api.get(at + route, "Accept", route.equals("/workbook") ? "*/*" : "text/csv")
                    .expect(200);
            System.out.printf(Locale.ROOT, "%s: %.1f s%n", route, (System.nanoTime() - began) / 1e9);
        }
        String body = "{\"request\":" + api.get(at + "/request").response().body() + ",\"schedule\":"
                + api.get(at).response().body() + "}";
        long began = System.nanoTime();
        assertThat(api.post("/audits", body).expect(200).json().get("violations"))
                .isEmpty();
        System.out.printf(
                Locale.ROOT, "audit of %.1f MB: %.1f s%n", body.length() / 1e6, (System.nanoTime() - began) / 1e9);
    }
}
