package org.chpscheduler.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A plan is a job like any other. */
class PlansIT {
    private final Api api = Cluster.FRONT.api;
    private final ObjectNode body = Requests.twoPrices();

    private String submit(JsonNode plan, String... headers) {
        return api.post("/plans", plan, headers).expect(202).text("/id");
    }

    private JsonNode plan(String id) {
        api.ended(id);
        return api.get("/plans/" + id).expect(200).json();
    }

    @Test
    void aPlanIsSolvedOnceServedRepeatedAndDeleted() {
        String prices = api.post("/profiles", body.at("/scenarios/1/profile"))
                .expect(201)
                .text("/id");
        Requests.set(body, "/scenarios/1", Map.of("id", "dear", "weight", 3, "profileId", prices));
        String key = UUID.randomUUID().toString();
        String id = submit(body, "Idempotency-Key", key);
        assertThat(submit(body, "Idempotency-Key", key)).isEqualTo(id);
        api.post("/plans", Requests.twoPrices(), "Idempotency-Key", key).expect(422);

        assertThat(plan(id).get("objective").asDouble()).isEqualTo(-65);
        assertThat(api.job(id).at("/progress/totalCost").asDouble()).isEqualTo(-65);
        assertThat(api.get("/jobs?kind=PLAN").text("/items/0/id")).isEqualTo(id);
        api.get("/schedules/" + id).expect(404);
        assertThat(api.get("/plans/" + id + "/bids?minPrice=0&maxPrice=500&tick=1&lotMw=1", "Accept", "text/csv")
                        .response()
                        .body()
                        .lines()
                        .skip(1))
                .containsExactly("0,,0,2", "0,,59,2", "0,,60,-8", "0,,500,-8");
        assertThat(api.get("/plans/" + id + "/bids?tick=0").expect(422).text("/errors/0/pointer"))
                .isEqualTo("tick");

        api.delete("/profiles/" + prices).expect(204);
        assertThat(plan(submit(api.get("/plans/" + id + "/request").json()))
                        .get("objective")
                        .asDouble())
                .isEqualTo(-65);
        api.delete("/jobs/" + id).expect(204);
        api.get("/plans/" + id).expect(404);
    }

    @Test
    void blocksAreServedAsTablesAndCleared() {
        Requests.set(body, "/bids/form", "BLOCKS");
        assertThat(api.post("/plans", body).expect(422).text("/errors/0/pointer"))
                .isEqualTo("/bids/form");
        Requests.set(body, "/request/system/markets/0/deviationCostPerMwh", 200);
        Requests.set(body, "/request/system/currency", "DKK");
        Requests.set(body, "/request/profile/start", "2026-01-16T00:00:00+01:00");
        String id = submit(body);
        String route = "/plans/" + id;

        assertThat(plan(id).at("/blocks/costIfRejected").asDouble()).isEqualTo(160);
        Api.Reply blocks = api.get(route + "/bids?part=BLOCKS", "Accept", "text/csv");
        assertThat(blocks.response().body().lines().skip(1))
                .singleElement()
                .asString()
                .endsWith(",70,-10");
        assertThat(blocks.header("Warning")).contains("DKK");
        assertThat(api.get(route + "/bids?layout=MATRIX", "Accept", "text/csv")
                        .response()
                        .body()
                        .lines()
                        .skip(1))
                .containsExactly("0,2026-01-16T00:00:00+01:00,2026-01-16T01:00:00+01:00,2,2");
        assertThat(api.post(route + "/clear", Requests.json("{'powerPricePerMwh': [71]}"))
                        .expect(200)
                        .json()
                        .at("/positionMw/spot/0")
                        .asDouble())
                .isEqualTo(8);
        api.post(route + "/clear", Requests.json("{'powerPricePerMwh': [71, 71]}"))
                .expect(422);
        api.get(route + "/bids?tick=fine").expect(400);
        for (String currency : List.of("DKK", "EUR")) {
            String prices = api.post(
                            "/profiles",
                            Requests.json("{'start': '2026-01-15T22:00Z', 'currency': '" + currency
                                    + "', 'powerPricePerMwh': {'spot': [99, 69, 99]}}"))
                    .text("/id");
            JsonNode cleared = api.post(route + "/clear", Requests.json("{'profileId': '" + prices + "'}"))
                    .json();
            assertThat(cleared.toString())
                    .contains(currency.equals("DKK") ? "\"positionMw\":{\"spot\":[-2.0]}" : "/profileId");
        }
        body.remove("bids");
        api.post(
                        "/plans/" + plan(submit(body)).get("id").asString() + "/clear",
                        Requests.json("{'powerPricePerMwh': [1]}"))
                .expect(422);
    }

    @Test
    void aPreviewShowsTheScenariosOfAWindowThatHasNoPrices() {
        String prices = api.post(
                        "/profiles",
                        Requests.json("{'start': '2026-01-15T00:00:00+01:00', 'powerPricePerMwh': {'spot': [30]}}"))
                .text("/id");
        body.withObject("/request").putArray("layers").add(prices);
        Requests.set(body, "/request/window", Map.of("start", "2026-01-16T00:00:00+01:00", "hours", 1));
        Requests.set(
                body, "/request/profile", Map.of("start", "2026-01-16T00:00:00+01:00", "electricLoadMw", List.of(2)));
        Requests.set(
                body,
                "/scenarios",
                List.of(
                        Map.of("id", "stored", "profileId", prices),
                        Map.of("id", "inline", "profile", Map.of("powerPricePerMwh", Map.of("spot", List.of(90))))));

        JsonNode previewed = api.post("/plans/preview", body).expect(200).json().get("plan");

        assertThat(previewed.at("/request/profile/powerPricePerMwh/spot")).hasToString("[60.0]");
        assertThat(api.get("/plans/" + submit(body) + "/request").json()).isEqualTo(previewed);
        body.put("pastDays", 1).remove("scenarios");
        assertThat(api.post("/plans/preview", body).text("/plan/scenarios/0/id"))
                .isEqualTo("2026-01-15");
    }

    @Test
    void aRunningPlanShowsProgressAndKeepsItsBestWhenCancelled() {
        body.set("request", Requests.endless(600)).remove("bids");
        Requests.set(body, "/scenarios", List.of(Map.of("id", "a"), Map.of("id", "b")));
        String id = submit(body);
        try {
            double first = api.solving(id, 1).at("/progress/totalCost").asDouble();
            assertThat(api.get("/plans/" + id).expect(409).text("/state")).isEqualTo("RUNNING");

            assertThat(api.cancel(id).get("state").asString()).isEqualTo("CANCELLED");

            JsonNode plan = plan(id);
            assertThat(plan.get("status").asString()).isEqualTo("FEASIBLE");
            assertThat(plan.get("objective").asDouble())
                    .isBetween(plan.get("bound").asDouble(), first);
        } finally {
            api.cancel(id);
        }
    }

    @Test
    void anImpossiblePlanNamesItsScenario() {
        Requests.set(body, "/scenarios/1/profile/electricLoadMw", List.of(23));
        JsonNode job = api.ended(submit(body));
        assertThat(job.get("state").asString()).isEqualTo("INFEASIBLE");
        assertThat(job.get("diagnosis").findValuesAsString("detail"))
                .isNotEmpty()
                .anyMatch(detail -> detail.startsWith("in scenario 'dear', "));
        api.get("/plans/" + job.get("id").asString() + "/bids").expect(409);
    }

    @Test
    void aWrongPlanIsRefusedWithEveryPointer() {
        Requests.set(body, "/scenarios/0/weight", 0);
        Requests.set(body, "/bids/market", "otc");
        assertThat(api.post("/plans", body).expect(422).json().findValuesAsString("pointer"))
                .containsExactly("/scenarios/0/weight", "/bids/market");
    }
}
