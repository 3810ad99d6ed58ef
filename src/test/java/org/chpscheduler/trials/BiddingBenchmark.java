package org.chpscheduler.trials;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chpscheduler.formats.Json;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.TestDatabase;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What bids earn over a year's real prices, through the API. docs/performance.md has its settings. */
@SuppressWarnings("SystemOut") // its output is its purpose
class BiddingBenchmark {
    private static final int DAYS = 14;
    private static final int SCENARIOS = 20;
    private static final int PERIODS = 96;
    private static final int PLAN_SECONDS = Integer.getInteger("planSeconds", 60);

    private static final String FORMS = System.getProperty("forms", "CURVES,BLOCKS");
    private static final String FIXED = "Fixed volume";
    private static final String FORESIGHT = "Foresight";

    private Api api;
    private JsonNode plant;
    private String market;

    /** For each way to trade: the cost, and the MWh of deviation. */
    private final Map<String, double[]> sums = new LinkedHashMap<>();

    @Test
    void measure() throws Exception {
        JsonNode document = SpeedCases.unwrapped(Json.MAPPER.readTree(Path.of(System.getProperty("plant"))));
        plant = document.has("scenarios") ? document.get("request") : document;
        market = plant.at("/system/markets/0/id").asString();
        try (TestDatabase database = new TestDatabase();
                Node node = new Node(database.settings(), "CHP_WORKERS=1", Node.FULL_SPEED).ready()) {
            api = node.api;
            double[] prices = year("prices", "powerPricePerMwh");
            double[] heat = year("heat", "heatLoadMw");
            double scale = Double.parseDouble(System.getProperty("peakMw"))
                    / Arrays.stream(heat).max().orElseThrow();

            for (int d = 0; d < DAYS; d++) {
                int day = SCENARIOS + d * (365 - SCENARIOS) / DAYS;
                Map<String, JsonNode> ways = trade(
                        Arrays.stream(day(heat, day)).map(mw -> scale * mw).toArray(),
                        IntStream.rangeClosed(1, SCENARIOS)
                                .mapToObj(ago -> day(prices, day - ago))
                                .toList(),
                        day(prices, day));
                System.out.printf("Day %d:", day);
                ways.forEach(this::add);
                System.out.println();
            }
            double fixed = sums.get(FIXED)[0];
            System.out.println("| Way | Cost | Share of the gain | Deviation, MWh |\n|---|--:|--:|--:|");
            sums.forEach((way, sum) -> System.out.printf(
                    Locale.ROOT,
                    "| %s | %,.0f | %.1f %% | %,.1f |%n",
                    way,
                    sum[0],
                    100 * (fixed - sum[0]) / (fixed - sums.get(FORESIGHT)[0]),
                    sum[1]));
        }
    }

    private void add(String way, JsonNode schedule) {
        double[] sum = sums.computeIfAbsent(way, unused -> new double[2]);
        sum[0] += schedule.get("totalCost").asDouble();
        sum[1] += schedule.at("/markets/0/deviationMw")
                        .valueStream()
                        .mapToDouble(mw -> Math.abs(mw.asDouble()))
                        .sum()
                * 24
                / PERIODS;
        System.out.printf(
                Locale.ROOT, " %s %.0f;", way, schedule.get("totalCost").asDouble());
    }

    /** The day's schedule for each way to trade. */
    private Map<String, JsonNode> trade(double[] heat, List<double[]> before, double[] real) {
        double[] mean = IntStream.range(0, PERIODS)
                .mapToDouble(t ->
                        before.stream().mapToDouble(day -> day[t]).average().orElseThrow())
                .toArray();
        JsonNode onMean = api.schedule(api.submit(request(heat, mean))).at("/markets/0");
        Map<String, JsonNode> ways = new LinkedHashMap<>();
        ways.put(
                FIXED,
                deliver(
                        heat,
                        real,
                        IntStream.range(0, PERIODS)
                                .mapToDouble(t -> onMean.get("exportMw").get(t).asDouble()
                                        - onMean.get("importMw").get(t).asDouble())
                                .toArray()));
        if (FORMS.contains("CURVES")) {
            String plan = plan(heat, mean, before, "CURVES");
            ways.put("Level curves", deliver(heat, real, cleared(plan, "?ends=LEVEL", real)));
            ways.put("Curves", deliver(heat, real, cleared(plan, "", real)));
        }
        if (FORMS.contains("BLOCKS")) {
            String plan = plan(heat, mean, before, "BLOCKS");
            ways.put("Blocks", deliver(heat, real, cleared(plan, "", real)));
            ways.put(
                    "The base alone",
                    deliver(heat, real, api.get("/plans/" + plan).json().at("/blocks/baseMw")));
        }
        JsonNode foresight = api.schedule(api.submit(request(heat, real)));
        double least = foresight.get("bound").asDouble();
        assertThat(ways.values())
                .as("nothing beats perfect foresight")
                .allMatch(schedule -> schedule.get("totalCost").asDouble() >= least - 0.01);
        ways.put(FORESIGHT, foresight);
        return ways;
    }

    private String plan(double[] heat, double[] mean, List<double[]> before, String form) {
        ObjectNode plan = Json.MAPPER.createObjectNode();
        plan.set(
                "request",
                Requests.with(
                        Requests.with(request(heat, mean), "relativeGap", 0.01), "timeLimitSeconds", PLAN_SECONDS));
        plan.putObject("bids").put("market", market).put("form", form);
        for (int s = 0; s < before.size(); s++) {
            plan.withArray("/scenarios")
                    .addObject()
                    .put("id", "day-" + s)
                    .withObject("/profile/powerPricePerMwh")
                    .putPOJO(market, before.get(s));
        }
        String id = api.post("/plans", plan).expect(202).text("/id");
        assertThat(api.ended(id).get("state").asString()).isEqualTo("SUCCEEDED");
        System.out.printf("%s in %s s. ", form, api.get("/plans/" + id).text("/solveSeconds"));
        return id;
    }

    private JsonNode cleared(String plan, String query, double[] prices) {
        return api.post(
                        "/plans/" + plan + "/clear" + query,
                        Json.MAPPER.createObjectNode().putPOJO("powerPricePerMwh", prices))
                .expect(200)
                .json()
                .get("positionMw")
                .get(market);
    }

    private JsonNode deliver(double[] heat, double[] prices, Object position) {
        ObjectNode request = request(heat, prices);
        request.withObject("/profile/positionMw").putPOJO(market, position);
        return api.schedule(api.submit(request));
    }

    private ObjectNode request(double[] heat, double[] prices) {
        ObjectNode request = Requests.with(Requests.with(plant, "relativeGap", 1e-3), "timeLimitSeconds", 20);
        request.withObject("/profile/heatLoadMw")
                .putPOJO(plant.at("/system/zones/0/id").asString(), heat);
        request.withObject("/profile/powerPricePerMwh").putPOJO(market, prices);
        return request;
    }

    /** In quarter hours: the column that {@code -DNAMEColumn} names, of the file {@code -DNAME}. */
    private double[] year(String name, String series) throws IOException {
        String id = api.post(
                        "/profiles?timeZone=Europe/Berlin&map="
                                + URLEncoder.encode(series + ".year:" + System.getProperty(name + "Column"), UTF_8),
                        HttpRequest.BodyPublishers.ofFile(Path.of(System.getProperty(name))),
                        "Content-Type",
                        "text/csv")
                .expect(201)
                .text("/id");
        JsonNode profile = api.get("/profiles/" + id).expect(200).json();
        int quarters = profile.findValue("stepMinutes").asInt() / 15;
        return profile.findValue(series)
                .get("year")
                .valueStream()
                .flatMapToDouble(value -> DoubleStream.generate(value::asDouble).limit(quarters))
                .toArray();
    }

    private static double[] day(double[] year, int day) {
        return Arrays.copyOfRange(year, day * PERIODS, (day + 1) * PERIODS);
    }
}
