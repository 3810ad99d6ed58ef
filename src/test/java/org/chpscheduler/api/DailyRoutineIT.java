package org.chpscheduler.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.chpscheduler.example.Example;
import org.chpscheduler.formats.Json;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** From day to day by the ids of schedules and profiles, with no schedule in force. */
class DailyRoutineIT {
    private final Api api = Cluster.WORKER.api;

    private String store(String kind, Object document) {
        return api.post("/" + kind, document).expect(201).text("/id");
    }

    @Test
    void chainFromYesterdayThenReplanAfterATrip() {
        ObjectNode plant = Example.SMALL_PLANT.request();
        String first = api.submit(plant);
        api.schedule(first);
        ObjectNode next = Json.MAPPER
                .createObjectNode()
                .put("systemId", store("systems", plant.get("system")))
                .put("previousScheduleId", first);
        next.putArray("profileIds")
                .add(store(
                        "profiles",
                        Requests.json("{'start': '2026-01-15T07:00:00+01:00', 'heatLoadMw': {'town': [30]}}")))
                .add(
                        store(
                                "profiles",
                                Requests.json(
                                        "{'stepMinutes': 30, 'electricLoadMw': [20, 25], 'commitment': {'boiler': [null, true]}}")));
        String second = api.submit(next);
        assertThat(api.schedule(second).at("/buses/0/pricePerMwh/1").asDouble()).isEqualTo(120);
        JsonNode state = api.get("/schedules/" + first + "/state?at=2026-01-15T07:00:00+01:00")
                .expect(200)
                .json();
        ObjectNode solved =
                (ObjectNode) api.get("/schedules/" + second + "/request").json();
        // The tank's floor is for the end of the first schedule, and the second ends an hour before that.
        assertThat(state.withObject("/storages/tank").remove("finalLevelMwh")).isNotNull();
        assertThat(solved.get("initialState")).isEqualTo(state);
        assertThat(state.at("/units/engine/on").asBoolean()).isTrue();

        Requests.set(solved, "/initialState/units/engine", Map.of("on", false, "hoursInState", 0));
        Requests.set(solved, "/profile/commitment/engine", List.of(false, false));
        assertThat(api.schedule(api.submit(solved)).at("/units/1/powerMw/1").asDouble())
                .isEqualTo(25);

        Requests.set(solved, "/profile/electricLoadMw/1", 42);
        JsonNode finding = api.ended(api.submit(solved)).at("/diagnosis/0");
        assertThat(finding.get("detail").asString()).startsWith("bus 'system' is 12 MW short in period 1");
        assertThat(api.get("/jobs?limit=1").json().at("/items/0").has("diagnosis"))
                .isFalse();
        api.get("/schedules/" + first + "/state?at=2026-01-16T07:00:00Z").expect(422);
    }

    @Test
    void aServedScheduleIsAuditedAsItIsAndFaultsPointIntoTheBody() {
        ObjectNode body = Json.MAPPER.createObjectNode().set("request", Example.SMALL_PLANT.request());
        body.set("schedule", api.schedule(api.submit(body.get("request"))));
        JsonNode report = api.post("/audits", body).expect(200).json();
        assertThat(report.get("valid").asBoolean()).isTrue();
        assertThat(report.get("totalCost").asDouble()).isEqualTo(Requests.SMALL_PLANT_COST);

        Requests.set(body, "/schedule/units/0/id", "motor");
        assertThat(api.post("/audits", body).expect(422).text("/errors/0/pointer"))
                .isEqualTo("/schedule/units/0/id");
        Requests.set(body, "/request/system/units/0/fuel", "oil");
        assertThat(api.post("/audits", body).expect(422).text("/errors/0/pointer"))
                .isEqualTo("/request/system/units/0/fuel");
    }
}
