package org.chpscheduler.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.chpscheduler.example.Example;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class SchedulesIT {
    private final Api api = Cluster.WORKER.api;

    @Test
    void fromPostToScheduleAndAway() {
        Api.Reply accepted =
                api.post("/schedules", api.get("/examples/small-plant").json()).expect(202);
        String id = accepted.text("/id");
        assertThat(accepted.header("Location")).isEqualTo("/api/v1/jobs/" + id);
        assertThat(accepted.text("/state")).isEqualTo("QUEUED");

        JsonNode schedule = api.schedule(id);
        assertThat(schedule.get("status").asString()).isEqualTo("OPTIMAL");
        assertThat(schedule.get("totalCost").asDouble()).isEqualTo(Requests.SMALL_PLANT_COST);
        assertThat(schedule.at("/periodStarts/1").asString()).isEqualTo("2026-01-15T06:00:00+01:00");
        assertThat(schedule.at("/units/0/on").toString()).isEqualTo("[false,true,true,true]");
        Map.of("commitments", "units", "line-flows", "lines", "storage", "storages")
                .forEach((route, list) -> assertThat(api.get("/schedules/" + id + "/" + route)
                                .expect(200)
                                .json())
                        .isEqualTo(((ObjectNode) schedule.deepCopy()).retain("periodStarts", list)));
        assertThat(api.cost(api.get("/schedules/" + id + "/request").json())).isEqualTo(Requests.SMALL_PLANT_COST);
        assertThat(Cluster.WORKER.log()).containsPattern("job=" + id + ".*Ended SUCCEEDED");

        api.delete("/jobs/" + id).expect(204);
        api.get("/jobs/" + id).expect(404);
        api.get("/schedules/" + id).expect(404);
    }

    /** The tolerance of heat-led is wider, as each of its earlier stages is held only to the gap. */
    @ParameterizedTest
    @CsvSource({
        "paper-base, 4929718.63, 0, 1e-4",
        "paper-no-storage, 4998876.80, 0, 1e-4",
        "paper-no-line-limits, 4866946.45, 0, 1e-4",
        "paper-heat-led, 5251340.85, 3e-3, 3e-3"
    })
    void thePapersCases(String example, double optimum, double below, double above) {
        JsonNode schedule =
                api.schedule(api.submit(api.get("/examples/" + example).json()));
        assertThat(schedule.get("status").asString()).isEqualTo("OPTIMAL");
        assertThat(schedule.get("totalCost").asDouble())
                .isBetween(optimum * (1 - below) - 1, optimum * (1 + above) + 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"HIGHS", "SCIP"})
    void bothSolversRunFromTheJar(String solver) {
        JsonNode schedule = api.schedule(api.submit(Requests.with(Requests.tiny(7), "solver", solver)));
        assertThat(schedule.get("solver").asString()).isEqualTo(solver);
        assertThat(schedule.get("totalCost").asDouble()).isEqualTo(70);
        assertThat(schedule.get("periodStarts").isNull()).isTrue();
    }

    @Test
    void anInfeasibleJobServesNoSchedule() {
        String id = api.submit(Requests.tiny(2_000));
        assertThat(api.ended(id).get("state").asString()).isEqualTo("INFEASIBLE");
        assertThat(api.get("/schedules/" + id).expect(409).text("/state")).isEqualTo("INFEASIBLE");
        api.get("/schedules/" + id + "/storage").expect(409);
    }

    @Test
    void aTimeLimitSucceedsWithAScheduleAndFailsWithout() {
        assertThat(api.schedule(api.submit(Requests.endless(2))).get("status").asString())
                .isEqualTo("FEASIBLE");
        JsonNode failed = api.ended(api.submit(Requests.endless(1e-6)));
        assertThat(failed.get("state").asString()).isEqualTo("FAILED");
        assertThat(failed.get("error").asString()).contains("time limit");
    }

    @Test
    void jobsAreListedNewestFirstByPageAndState() {
        List<String> ids = Stream.of(1, 2_000, 3)
                .map(load -> api.submit(Requests.tiny(load)))
                .toList();
        ids.forEach(api::ended);
        Api.Reply first = api.get("/jobs?limit=2");
        assertThat(first.json().get("items").findValuesAsString("id")).containsExactly(ids.get(2), ids.get(1));
        assertThat(api.get("/jobs?limit=2&cursor=" + first.text("/nextCursor")).text("/items/0/id"))
                .isEqualTo(ids.get(0));
        assertThat(api.get("/jobs?state=INFEASIBLE").text("/items/0/id")).isEqualTo(ids.get(1));
    }

    @Test
    void badInputIsOne422AndNothingIsStored() {
        JsonNode before = api.get("/jobs").json();
        ObjectNode request = Example.SMALL_PLANT.request();
        Requests.set(request, "/system/zones/0/efficiency", 92);
        Requests.set(request, "/system/units/0/fuel", "coal");
        assertThat(api.post("/schedules", request).expect(422).json().findValuesAsString("pointer"))
                .containsExactly("/system/zones/0/efficiency", "/system/units/0/fuel");
        assertThat(api.get("/jobs").json()).isEqualTo(before);
    }

    @Test
    void everyRefusalIsAProblemDocument() {
        api.post("/schedules", "{oops").expect(400);
        api.post("/schedules", "[]").expect(422);
        api.post(
                        "/schedules",
                        "{\"profileId\": \"\\ud800\", \"systemId\": \"\\u0000\", \"options\": {\"mode\": \"\\ud800\"}}")
                .expect(422);
        api.post("/schedules", "a=b", "Content-Type", "application/x-www-form-urlencoded")
                .expect(415);
        api.put("/schedules", "{}").expect(405);
        api.get("/jobs", "Accept", "text/html").expect(406);
        Stream.of("/jobs?state=DONE", "/jobs?limit=x", "/jobs?cursor=%27", "/jobs/a;b")
                .forEach(route -> api.get(route).expect(400));
        Stream.of("/jobs?limit=0", "/jobs/x?waitSeconds=61")
                .forEach(route -> api.get(route).expect(422));
        Stream.of("/jobs/x", "/schedules/" + UUID.randomUUID(), "/examples/x", "/nothing")
                .forEach(route -> api.get(route).expect(404));
    }

    @Test
    void metricsCountWhatHappened() {
        api.cost(Requests.tiny(1));
        assertThat(api.send("GET", "/actuator/prometheus", null)
                        .expect(200)
                        .response()
                        .body())
                .contains("chp_queue_depth 0", "chp_attempt_failures_total{cause=\"crash\"} 0")
                .containsPattern("chp_job_wait_seconds_count [1-9]")
                .containsPattern("chp_job_solve_seconds_count [1-9]")
                .containsPattern("chp_job_gap_count [1-9]")
                .containsPattern("chp_jobs_ended_total\\{state=\"SUCCEEDED\"} [1-9]");
    }
}
