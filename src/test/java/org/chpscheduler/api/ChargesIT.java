package org.chpscheduler.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.check.ModelSize;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Largest;
import org.chpscheduler.support.LongFiles;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.Unsolved;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Pushes the limits on each route of a node with a 512 MB heap, and reads in its log how far what each call allocated
 * ran ahead of what it was charged. {@code -Dseeds=N} adds the slow cases, and random mixes of the limits.
 */
class ChargesIT {
    private static final Pattern CALL = Pattern.compile(
            "[A-Z]+ /api\\S* answered .* (\\d+) MB allocated, at most (\\d+) MB of them at a time uncharged");

    /** A call that was charged this much or more has thus never allocated twice its charge. */
    private static final int MOST_UNCHARGED_MB = 48;

    private final Api api = Cluster.WORKER.api;
    private int logged;
    private Unsolved unsolved;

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
        assertThat(calls).isNotEmpty();
        assertThat(calls.stream()
                        .filter(call -> Integer.parseInt(call.group(2)) > MOST_UNCHARGED_MB)
                        .map(MatchResult::group))
                .isEmpty();
    }

    @Test
    void longListsOfEveryKind() {
        onEachRoute(Largest.request(new Random(1), 0.2, limit -> 400, 2), 2, 2);
        api.submit(Largest.request(new Random(1), 0.01, limit -> limit, 1));
    }

    @Test
    @EnabledIfSystemProperty(named = "seeds", matches = ".+")
    void theLongestListsOfEveryKind() {
        onEachRoute(Largest.request(new Random(1), 0.01, limit -> limit, 1), 2, 2);
    }

    @Test
    void theMostPeriodsScenariosAndVariantsWithTheLongestIds() {
        onEachRoute(Largest.request(new Random(2), 1, limit -> 2, Limits.PERIODS), Limits.SCENARIOS, 50);
    }

    @Test
    @EnabledIfSystemProperty(named = "seeds", matches = ".+")
    void theLongestFiles() {
        String matpower = "mpc.version = '2'; mpc.baseMVA = 100;"
                + table("bus", Limits.BUSES, b -> b + (b == 1 ? " 3" : " 1") + " 1 0 0 0 1 1 0 110 1 1.1 0.9")
                + table("gen", Limits.UNITS, g -> g + " 0 0 0 0 1 100 1 200 0")
                + table(
                        "branch",
                        Limits.LINES,
                        l -> (1 + l % Limits.BUSES) + " " + (1 + (l + 1) % Limits.BUSES) + " 0 0.1 0 80 0 0 0 0 1")
                + table("gencost", Limits.UNITS, g -> "2 0 0 2 10 0");
        api.post("/imports/matpower", matpower, "Content-Type", "text/plain").expect(200);
        api.post(
                        "/imports/profile?map=electricLoadMw:%232",
                        new String(LongFiles.csv(366 * 96, 1), UTF_8), "Content-Type", "text/csv")
                .expect(200);
    }

    private static String table(String name, int rows, IntFunction<String> row) {
        return IntStream.rangeClosed(1, rows)
                .mapToObj(row)
                .collect(Collectors.joining(";\n", "\nmpc." + name + " = [\n", "];"));
    }

    @Test
    @EnabledIfSystemProperty(named = "seeds", matches = ".+")
    void randomMixes() {
        for (int seed = 0; seed < Integer.getInteger("seeds"); seed++) {
            // One period with short ids shows how many periods and long ids the body and the model have room for.
            ObjectNode least = mix(seed, 0, 1);
            Problem problem = Requests.problem(least);
            long periods = Math.min(
                    Limits.MODEL_COEFFICIENTS / 2 / ModelSize.coefficients(problem.system(), problem.profile()),
                    Limits.VALUES / 4 / problem.profile().series().size());
            onEachRoute(
                    mix(seed, 3e5 / least.toString().length(), (int) Math.min(Limits.PERIODS, periods)),
                    Limits.SCENARIOS,
                    50);
        }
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
        String result = completed(request, schedule.toString());
        String job = api.submit(request);
        unsolved.end(job, Unsolved.literal(result));

        System.out.println("The schedule has " + (result.length() >> 20) + " MB.");
        readAll(job, result);
        api.post("/audits", "{\"request\": " + request + ", \"schedule\": " + result + "}")
                .expect(200);
    }

    /** What the audit works out has the shape of a result, and needs no solver. It is rounded as a result is. */
    private static String completed(JsonNode request, String schedule) {
        Schedule posted =
                DocumentReader.read(new ByteArrayInputStream(schedule.getBytes(UTF_8)), Schedule.class, new Faults());
        return Json.write(Audit.ofPosted(Requests.problem(request), posted, 0).completed())
                .replaceAll("(\\.\\d{6})\\d+", "$1");
    }

    private void onEachRoute(ObjectNode request, int scenarios, int variants) {
        String system = api.post("/systems", request.get("system")).expect(201).text("/id");
        api.get("/systems/" + system).expect(200);
        String profile =
                api.post("/profiles", request.get("profile")).expect(201).text("/id");
        api.patch("/profiles/" + profile, request.get("profile")).expect(200);
        api.get("/profiles/" + profile).expect(200);
        ObjectNode stored =
                Json.MAPPER.createObjectNode().put("systemId", system).put("profileId", profile);
        stored.set("initialState", request.get("initialState"));

        api.post("/requests/preview", stored).expect(200);
        api.post("/audits", "{\"request\": " + stored + ", \"schedule\": {}}").expect(200);
        String job = api.post("/schedules", request, "Idempotency-Key", system)
                .expect(202)
                .text("/id");
        String result = completed(request, "{}");
        unsolved.end(job, Unsolved.literal(result));
        readAll(job, result);

        Problem problem = Requests.problem(request);
        long fitting = Limits.MODEL_COEFFICIENTS / ModelSize.coefficients(problem.system(), problem.profile());
        ObjectNode plan = Json.MAPPER.createObjectNode().set("request", stored);
        IntStream.range(0, (int) Math.min(scenarios, fitting))
                .forEach(s -> plan.withArray("/scenarios")
                        .addObject()
                        .put("id", longId(s))
                        .putObject("profile")
                        .set("reserveMw", request.at("/profile/reserveMw")));
        accepted(api.post("/plans", plan));
        api.post("/plans/preview", plan).expect(200);

        ObjectNode study = Json.MAPPER.createObjectNode().set("request", stored);
        IntStream.range(0, variants)
                .forEach(v -> study.withArray("/variants")
                        .addObject()
                        .put("name", longId(v))
                        .withArray("/system/units")
                        .addObject()
                        .put("id", request.at("/system/units/0/id").asString())
                        .put("rampUpMwPerHour", v));
        accepted(api.post("/studies", study));
        api.get("/jobs?limit=1000").expect(200);
    }

    private static void accepted(Api.Reply reply) {
        if (reply.status() != 422 || !reply.text("/detail").contains("processor time")) {
            reply.expect(202);
        }
    }

    private void readAll(String job, String result) {
        String route = "/schedules/" + job;
        assertThat(api.get(route).expect(200).response().body().equals(result))
                .as("served as stored")
                .isTrue();
        Stream.of("request", "state", "workbook", "prices")
                .forEach(part -> api.get(route + "/" + part).expect(200));
        if (Integer.getInteger("seeds") != null) {
            assertThat(api.get(route + "/model").status()).isIn(200, 422);
        }
        Stream.of("commitments", "line-flows", "storage", "markets", "prices", "reserves", "summary?by=PERIOD")
                .forEach(part ->
                        api.get(route + "/" + part, "Accept", "text/csv").expect(200));
    }

    private static String longId(int number) {
        return StringUtils.leftPad(Integer.toString(number), Limits.TEXT_LENGTH, '_');
    }
}
