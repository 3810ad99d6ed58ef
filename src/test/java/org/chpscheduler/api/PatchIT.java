package org.chpscheduler.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.formats.Json;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class PatchIT {
    private static final String[] CSV = {"Content-Type", "text/csv"};
    private static final ZoneId ZONE = ZoneId.of("Europe/Copenhagen");
    private static final List<String> SERIES = List.of("heatLoadMw.a", "conditions.out.door", "commitment.u");

    private final Api api = Cluster.WORKER.api;

    private String stored(String json) {
        return "/profiles/"
                + api.post("/profiles?gaps=keep", Requests.json(json))
                        .expect(201)
                        .text("/id");
    }

    private String twoHours() {
        return stored(
                "{'start': '2026-03-02T00:00:00+01:00', 'currency': 'DKK', 'heatLoadMw': {'z': [10, 20]}, 'minOutputMw': {'u': [5, 5]}}");
    }

    private String values(String route, String pointer) {
        return api.get(route).expect(200).json().at(pointer).toString();
    }

    /** The plain map has a value for each five minutes. Even seeds lie around the clocks' change in spring, odd ones in autumn. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void anyOrderOfPatchesEqualsAMapOfTimes(int seed) {
        Random random = new Random(seed);
        Instant change = Instant.parse(seed % 2 == 0 ? "2026-03-29T01:00:00Z" : "2026-10-25T01:00:00Z");
        Map<String, NavigableMap<Instant, JsonNode>> plain = new HashMap<>();
        String route = stored("{'timeZone': 'Europe/Copenhagen'}");
        int finest = 240;
        Instant first = Instant.MAX;
        Instant end = Instant.MIN;
        for (int round = 0; round < 15; round++) {
            int step = List.of(240, 60, 60, 30, 15, 15, 5).get(random.nextInt(2 + round / 3 + seed % 2));
            int periods = 3 + random.nextInt(70);
            boolean file = random.nextInt(3) == 0;
            Instant start = change.plusSeconds(60L * step * (random.nextInt(120) - 80));
            ObjectNode patch =
                    Requests.json("{}").put("start", start.toString()).put("stepMinutes", step);
            String name = SERIES.get(random.nextInt(SERIES.size()));
            ArrayNode values = patch.withObject(name.split("\\.", 2)[0]).putArray(name.split("\\.", 2)[1]);
            StringBuilder csv = new StringBuilder("time," + name + "\n");
            for (int t = 0; t < periods; t++) {
                boolean gap = t > 1 && t < periods - 1 && random.nextInt(4) == 0;
                JsonNode value = (gap
                                ? values.addNull()
                                : name.startsWith("commitment")
                                        ? values.add(random.nextBoolean())
                                        : values.add(random.nextInt(800) / 4.0))
                        .get(t);
                Instant time = start.plusSeconds(60L * step * t);
                if (!gap || random.nextBoolean()) {
                    csv.append(time.atZone(ZONE).toOffsetDateTime())
                            .append(',')
                            .append(gap ? "" : value)
                            .append('\n');
                }
                for (int minute = 0; minute < step && !(gap && file); minute += 5) {
                    plain.computeIfAbsent(name, unused -> new TreeMap<>()).put(time.plusSeconds(60L * minute), value);
                }
            }
            finest = Math.min(finest, step);
            first = Collections.min(List.of(first, start));
            end = Collections.max(List.of(end, start.plusSeconds(60L * step * periods)));
            String query = "";
            if (random.nextInt(5) == 0) {
                int days = 1 + random.nextInt(4);
                query = "?keepDays=" + days;
                first = Collections.max(
                        List.of(first, end.minusSeconds(60L * finest).minus(days, ChronoUnit.DAYS)));
                for (NavigableMap<Instant, JsonNode> series : plain.values()) {
                    series.headMap(first).clear();
                }
            }

            JsonNode answer = (file ? api.patch(route + query, csv, CSV) : api.patch(route + query, patch))
                    .expect(200)
                    .json();

            assertThat(OffsetDateTime.parse(answer.get("start").asString()).toInstant())
                    .isEqualTo(first);
            assertThat(answer.get("stepMinutes").asInt()).isEqualTo(finest);
            assertHolds(api.get(route).json(), plain, first, end);
        }
        Instant from = first.plusSeconds(60L * finest * 3);
        assertHolds(
                Cluster.FRONT
                        .api
                        .get(route + "?from=" + from.plusSeconds(1) + "&to=" + end.minusSeconds(60L * finest))
                        .json(),
                plain,
                from,
                end.minusSeconds(60L * finest));
    }

    private static void assertHolds(
            JsonNode profile, Map<String, NavigableMap<Instant, JsonNode>> plain, Instant first, Instant end) {
        assertThat(OffsetDateTime.parse(profile.get("start").asString()).toInstant())
                .isEqualTo(first);
        plain.forEach((name, series) -> assertThat(profile.at("/" + name.replaceFirst("\\.", "/"))
                        .valueStream()
                        .toList())
                .as(name)
                .isEqualTo(Stream.iterate(
                                first,
                                time -> time.isBefore(end),
                                time -> time.plusSeconds(
                                        60 * profile.path("stepMinutes").asLong(60)))
                        .map(time -> series.getOrDefault(time, Json.MAPPER.nullNode()))
                        .toList()));
    }

    @Test
    void patchesAtOnceOnTwoNodesAllCountAndReadersSeeWholeOnes() {
        String route = stored("{'start': '2026-01-02T00:00:00Z', 'heatLoadMw': {'a': [24], 'b': [24]}}");
        ExecutorService threads = Executors.newFixedThreadPool(8);
        IntStream.range(0, 40)
                .mapToObj(n -> CompletableFuture.runAsync(
                        () -> {
                            int hour = n * 7 % 40;
                            Api node = n % 2 == 0 ? api : Cluster.FRONT.api;
                            node.patch(
                                            route,
                                            Requests.json("{'heatLoadMw': {'a': [N], 'b': [N]}}"
                                                            .replace("N", Integer.toString(hour)))
                                                    .put(
                                                            "start",
                                                            Instant.parse("2026-01-01T00:00:00Z")
                                                                    .plusSeconds(3600L * hour)
                                                                    .toString()))
                                    .expect(200);
                            JsonNode seen = node.get(route).expect(200).json();
                            assertThat(seen.at("/heatLoadMw/a")).isEqualTo(seen.at("/heatLoadMw/b"));
                        },
                        threads))
                .toList()
                .forEach(CompletableFuture::join);
        threads.shutdown();

        Api.Reply all = api.get(route);
        assertThat(all.json().at("/heatLoadMw/a").valueStream().map(JsonNode::asInt))
                .isEqualTo(IntStream.range(0, 40).boxed().toList());
        assertThat(all.header("ETag")).isEqualTo("\"41\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                        | {'heatLoadMw': {'z': [1]}}                                                  | /start          | by time
                        | {'start': '2026-03-02T00:00Z', 'stepMinutes': 45, 'heatLoadMw': {'z': [1]}} | /stepMinutes    | multiple
                        | {'start': '2026-03-02T00:30Z', 'heatLoadMw': {'z': [1]}}                    | /start          | inside a period
                        | {'start': '2026-03-02T00:00Z', 'currency': 'EUR', 'heatLoadMw': {'z': [1]}} | /currency       | DKK
                        | {'start': '2062-03-02T00:00Z', 'heatLoadMw': {'z': [1]}}                    | /start          | keepDays
                        | {'start': '2026-03-02T00:00Z', 'heatLoadMw': {'z': [1, -1]}}                | /heatLoadMw/z/1 | negative
                        | {'start': '2026-03-02T00:00Z', 'maxOutputMw': {'u': [4]}}                   | /minOutputMw/u  | T01:00:00+01:00
            ?keepDays=0 | {'start': '2026-03-02T00:00Z', 'heatLoadMw': {'z': [1]}}                    | keepDays        | at least 1
            """)
    void aBadPatchChangesNothing(String query, String patch, String pointer, String words) {
        String route = twoHours();
        Api.Reply before = api.get(route);

        Api.Reply refusal = api.patch(route + Objects.toString(query, ""), Requests.json(patch))
                .expect(422);

        assertThat(refusal.text("/errors/0/pointer")).isEqualTo(pointer);
        assertThat(refusal.text("/errors/0/detail")).contains(words);
        assertThat(api.get(route).json()).isEqualTo(before.json());
        assertThat(api.get(route).header("ETag")).isEqualTo(before.header("ETag"));
    }

    @Test
    void aPatchNeedsAStoredProfileWithAStartAndItsEtag() {
        ObjectNode patch = Requests.json("{'start': '2026-03-02T00:00Z', 'electricLoadMw': [1]}");
        assertThat(api.patch(stored("{'electricLoadMw': [1]}"), patch)
                        .expect(422)
                        .text("/errors/0/pointer"))
                .isEqualTo("/profile/start");
        api.patch("/profiles/" + UUID.randomUUID(), patch).expect(404);
        String route = twoHours();
        assertThat(api.patch(route, patch, "If-Match", "\"1\"").expect(200).header("ETag"))
                .isEqualTo("\"2\"");
        api.patch(route, patch, "If-Match", "\"1\"").expect(412);
    }

    @Test
    void aFeedsFewRowsAreHoursAndItsEmptyCellsChangeNothing() {
        String route = twoHours();
        api.patch(route, "time,heatLoadMw.z\n2026-03-02T02:00+01:00,30\n", CSV).expect(200);
        api.patch(route, "time,heatLoadMw.z\n2026-03-02T00:00+01:00,11\n2026-03-02T02:00+01:00,31\n", CSV)
                .expect(200);
        api.patch(
                        route,
                        "time,heatLoadMw.z,electricLoadMw\n2026-03-02T01:00+01:00,,\n2026-03-02T02:00+01:00,32,\n2026-03-02T03:00+01:00,,\n",
                        CSV)
                .expect(200);

        assertThat(values(route, "/heatLoadMw/z")).isEqualTo("[11.0,20.0,32.0]");
        assertThat(api.get(route).json().has("electricLoadMw")).isFalse();
    }

    @Test
    void aPriceOfCo2BecomesASeriesWhereEitherIsOne() {
        String route = stored("{'start': '2026-03-02T00:00Z', 'electricLoadMw': [1, 1], 'co2PricePerTonne': 70}");
        api.patch(route, Requests.json("{'start': '2026-03-02T01:00Z', 'co2PricePerTonneByPeriod': [80]}"))
                .expect(200);
        api.patch(route, Requests.json("{'start': '2026-03-02T02:00Z', 'electricLoadMw': [1], 'co2PricePerTonne': 90}"))
                .expect(200);

        assertThat(values(route, "/co2PricePerTonneByPeriod")).isEqualTo("[70.0,80.0,90.0]");
        assertThat(api.get(route).json().has("co2PricePerTonne")).isFalse();
    }

    @Test
    void gapsAreKeptOnRequestAndCanBeSentBack() {
        String file =
                "time,electricLoadMw\n2026-03-02T00:00Z,1\n2026-03-02T01:00Z,\n2026-03-02T02:00Z,3\n2026-03-02T04:00Z,5\n";
        api.post("/profiles", file, CSV).expect(422);
        ObjectNode converted = (ObjectNode)
                api.post("/imports/profile?gaps=keep", file, CSV).expect(200).json();
        assertThat(converted.get("electricLoadMw")).hasToString("[1.0,null,3.0,null,5.0]");
        assertThat(api.post("/profiles", converted).expect(422).text("/errors/0/detail"))
                .contains("gaps=keep");

        JsonNode stored = api.post("/profiles?gaps=keep", file, CSV).expect(201).json();
        assertThat(stored).isEqualTo(converted.put("id", stored.get("id").asString()));
        api.put("/profiles/" + stored.get("id").asString(), stored).expect(200);
        api.put(twoHours(), stored).expect(422);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 1_000})
    void aShortProfileAndALongOneTellTheirGapsAndGiveAPart(int hours) {
        ObjectNode profile = Requests.json("{'name': 'Meters', 'start': '2026-01-01T00:00:00+01:00'}");
        ArrayNode load = profile.putArray("electricLoadMw");
        IntStream.range(0, hours).forEach(t -> load.add(t == 0 || t == 3 || t == 4 ? null : (Double) (double) t));
        JsonNode stored = api.post("/profiles?gaps=keep", profile).expect(201).json();
        String route = "/profiles/" + stored.get("id").asString();

        assertThat(api.get(route).json()).isEqualTo(stored);
        assertThat(api.get(route + "/coverage?to=2026-01-01T07:00Z").json().at("/series/0"))
                .isEqualTo(Requests.json("""
                {'name': 'electricLoadMw', 'from': '2026-01-01T01:00:00+01:00', 'to': '2026-01-01T08:00:00+01:00', 'values': 5,
                 'gapCount': 1, 'gaps': [{'from': '2026-01-01T03:00:00+01:00', 'to': '2026-01-01T05:00:00+01:00'}]}"""));
        assertThat(values(route + "?from=2026-01-01T02:00:00+01:00&to=2026-01-01T02:30Z", "/electricLoadMw"))
                .isEqualTo("[2.0,null]");
        assertThat(values(route + "?from=2030-01-01T00:00Z", "/electricLoadMw")).isEqualTo("[]");
        assertThat(api.get(route + "?from=yesterday").expect(422).text("/errors/0/pointer"))
                .isEqualTo("from");

        api.put(route, Requests.json("{'electricLoadMw': [1]}")).expect(200);
        assertThat(values(route, "/electricLoadMw")).isEqualTo("[1.0]");
        assertThat(Cluster.DATABASE.query("select chunk from profile_chunk where profile_id = '"
                        + stored.get("id").asString() + "'"))
                .isEmpty();
    }
}
