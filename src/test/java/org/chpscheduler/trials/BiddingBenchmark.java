package org.chpscheduler.trials;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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

/** What bid curves earn over a year's real prices, through the API. docs/performance.md has its settings. */
@SuppressWarnings("SystemOut") // its output is its purpose
class BiddingBenchmark {
    private static final int DAYS = 14;
    private static final int SCENARIOS = 20;
    private static final int PERIODS = 96;
    private static final int PLAN_SECONDS = Integer.getInteger("planSeconds", 60);

    private Api api;
    private JsonNode plant;
    private String market;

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
            System.out.println(
                    "| Day | Fixed volume | Bid curves | Perfect foresight | The plan's gap |\n|--:|--:|--:|--:|--:|");
            double[] sums = new double[3];
            for (int d = 0; d < DAYS; d++) {
                int day = SCENARIOS + d * (365 - SCENARIOS) / DAYS;
                double[] row = trade(
                        Arrays.stream(day(heat, day)).map(mw -> scale * mw).toArray(),
                        IntStream.rangeClosed(1, SCENARIOS)
                                .mapToObj(ago -> day(prices, day - ago))
                                .toList(),
                        day(prices, day));
                System.out.printf(
                        Locale.ROOT,
                        "| %d | %,.0f | %,.0f | %,.0f | %.1f %% |%n",
                        day,
                        row[0],
                        row[1],
                        row[2],
                        100 * row[3]);
                Arrays.setAll(sums, way -> sums[way] + row[way]);
            }
            System.out.printf(Locale.ROOT, "| All | %,.0f | %,.0f | %,.0f | |%n", sums[0], sums[1], sums[2]);
        }
    }

    /** The day's cost in each of the three ways, and the plan's gap. */
    private double[] trade(double[] heat, List<double[]> before, double[] real) {
        double[] mean = IntStream.range(0, PERIODS)
                .mapToDouble(t ->
                        before.stream().mapToDouble(day -> day[t]).average().orElseThrow())
                .toArray();
        JsonNode onMean = api.schedule(api.submit(request(heat, mean))).at("/markets/0");
        double[] fixed = IntStream.range(0, PERIODS)
                .mapToDouble(t -> onMean.get("exportMw").get(t).asDouble()
                        - onMean.get("importMw").get(t).asDouble())
                .toArray();

        ObjectNode plan = Json.MAPPER.createObjectNode();
        plan.set(
                "request",
                Requests.with(
                        Requests.with(request(heat, mean), "relativeGap", 0.01), "timeLimitSeconds", PLAN_SECONDS));
        plan.putObject("bids").put("market", market);
        for (int s = 0; s < before.size(); s++) {
            plan.withArray("/scenarios")
                    .addObject()
                    .put("id", "day-" + s)
                    .withObject("/profile/powerPricePerMwh")
                    .putPOJO(market, before.get(s));
        }
        String id = api.post("/plans", plan).expect(202).text("/id");
        assertThat(api.ended(id).get("state").asString()).isEqualTo("SUCCEEDED");
        JsonNode curves = api.get("/plans/" + id + "/bids").expect(200).json().get("bids");
        double[] cleared = IntStream.range(0, PERIODS)
                .mapToDouble(t -> -volumeAt(curves.get(t).get("points"), real[t]))
                .toArray();

        double[] row = {
            deliver(heat, real, fixed),
            deliver(heat, real, cleared),
            api.cost(request(heat, real)),
            api.get("/plans/" + id).json().get("gap").asDouble()
        };
        assertThat(row[2])
                .as("nothing beats perfect foresight")
                .isLessThanOrEqualTo(Math.min(row[0], row[1]) + 1e-3 * Math.abs(row[2]));
        return row;
    }

    private double deliver(double[] heat, double[] prices, double[] position) {
        ObjectNode request = request(heat, prices);
        request.withObject("/profile/positionMw").putPOJO(market, position);
        return api.cost(request);
    }

    private ObjectNode request(double[] heat, double[] prices) {
        ObjectNode request = Requests.with(Requests.with(plant, "relativeGap", 1e-3), "timeLimitSeconds", 20);
        request.withObject("/profile/heatLoadMw")
                .putPOJO(plant.at("/system/zones/0/id").asString(), heat);
        request.withObject("/profile/powerPricePerMwh").putPOJO(market, prices);
        return request;
    }

    /** As an exchange reads a curve: on the straight line between its points. */
    private static double volumeAt(JsonNode points, double price) {
        int above = 1;
        while (points.get(above).get("pricePerMwh").asDouble() < price) {
            above++;
        }
        JsonNode from = points.get(above - 1);
        JsonNode to = points.get(above);
        double share = (price - from.get("pricePerMwh").asDouble())
                / (to.get("pricePerMwh").asDouble() - from.get("pricePerMwh").asDouble());
        return (1 - share) * from.get("volumeMw").asDouble()
                + share * to.get("volumeMw").asDouble();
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
