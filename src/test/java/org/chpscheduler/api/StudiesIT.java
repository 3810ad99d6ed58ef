package org.chpscheduler.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.chpscheduler.support.Studies.WITH_AND_WITHOUT;
import static org.chpscheduler.support.Studies.body;
import static org.chpscheduler.support.Studies.column;
import static org.chpscheduler.support.Studies.ended;
import static org.chpscheduler.support.Studies.start;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.example.Example;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A study's life: in the queue, under a key, and until it is removed. */
class StudiesIT {
    private final Api api = Cluster.WORKER.api;

    @Test
    void aQueueWithoutRoomForAllTakesNoneAndCancelEndsAll() {
        Api front = Cluster.FRONT.api;
        IntFunction<String> variants = count -> IntStream.range(0, count)
                .mapToObj(i -> "{'name': 'v" + i + "'}")
                .toList()
                .toString();
        JsonNode study = front.post("/studies", body(Requests.endless(600), variants.apply(18)))
                .expect(202)
                .json();
        String route = "/studies/" + study.get("id").asString();
        front.solving(column(study, "jobId").get(0), 1);

        front.post("/studies", body(Requests.tiny(1), variants.apply(4))).expect(429);
        assertThat(front.post("/studies", body(Requests.tiny(1), variants.apply(21)))
                        .expect(422)
                        .text("/errors/0/pointer"))
                .isEqualTo("/variants");
        assertThat(front.get("/jobs?state=QUEUED").json().get("items")).hasSize(17);
        front.delete(route).expect(409);

        JsonNode cancelled = front.post(route + "/cancel", null).expect(200).json();
        assertThat(column(cancelled, "state")).containsOnly("CANCELLED");
        assertThat(cancelled.findValues("totalCost")).hasSize(1);
    }

    @Test
    void racingRepeatsWithOneKeyGiveOneStudy() {
        String key = UUID.randomUUID().toString();
        ObjectNode body = body(Requests.tiny(1), WITH_AND_WITHOUT);
        String before = api.submit(Requests.tiny(1));

        List<String> ids = IntStream.range(0, 4)
                .parallel()
                .mapToObj(i -> api.post("/studies", body, "Idempotency-Key", key)
                        .expect(202)
                        .text("/id"))
                .distinct()
                .toList();

        assertThat(ids).hasSize(1);
        assertThat(api.get("/jobs?limit=3").text("/items/2/id")).isEqualTo(before);
        api.post("/studies", body(Requests.tiny(2), WITH_AND_WITHOUT), "Idempotency-Key", key)
                .expect(422);
        ended(ids.get(0));
    }

    @Test
    void aKeyOfAJobServesNoStudyAndNoSystem() {
        String[] key = {"Idempotency-Key", UUID.randomUUID().toString()};
        String job = api.post("/schedules", Requests.tiny(1), key).expect(202).text("/id");

        assertThat(api.post("/studies", body(Requests.tiny(1), WITH_AND_WITHOUT), key)
                        .expect(422)
                        .text("/errors/0/detail"))
                .contains("job " + job);
        api.post("/systems", "{}", key).expect(422);
        api.ended(job);
    }

    @Test
    void theFiguresOutliveAJobAndTheJobsGoWithTheirStudy() {
        String blocker = api.submit(Requests.endless(600));
        JsonNode study = api.post("/studies", body(Example.SMALL_PLANT.request(), WITH_AND_WITHOUT))
                .json();
        String id = study.get("id").asString();
        List<String> jobs = column(study, "jobId");
        api.cancel(blocker);
        jobs.forEach(api::schedule);

        api.delete("/jobs/" + jobs.get(0)).expect(204);

        JsonNode variants = ended(id).get("variants");
        assertThat(variants.at("/0/jobRemoved").asBoolean()).isTrue();
        assertThat(variants.at("/0/totalCost").asDouble()).isCloseTo(Requests.SMALL_PLANT_COST, within(1e-3));
        assertThat(variants.at("/1/costChangePercent").asDouble()).isPositive();
        api.delete("/studies/" + id).expect(204);
        Stream.of("/studies/" + id, "/jobs/" + jobs.get(1), "/studies/nonsense")
                .forEach(route -> api.get(route).expect(404));
    }

    @Test
    void aStudyExpiresWithTheLastOfItsJobsAndAScheduleInForceWithItsHorizon() {
        JsonNode expired = ended(start(body(Requests.tiny(1), WITH_AND_WITHOUT)));
        JsonNode partly = ended(start(body(Requests.tiny(1), WITH_AND_WITHOUT)));
        String plain = api.schedule(api.submit(Requests.tiny(1))).get("id").asString();
        String held = column(partly, "jobId").get(0);
        Cluster.DATABASE.query("update job_batch set created_at = now() - interval '9 days'");
        String followed = inForce(Instant.now().toString());
        String over = inForce(Instant.now().minusSeconds(3_601).toString());
        Stream.concat(column(expired, "jobId").stream(), Stream.of(held, plain, followed, over))
                .forEach(job -> Cluster.DATABASE.query(
                        "update job set finished_at = now() - interval '8 days' where id = '" + job + "'"));

        try (Node sweeper = new Node(Cluster.DATABASE.settings(), "CHP_WORKERS=0", "CHP_RETENTION=7d").ready()) {
            Stream.of(
                            "/jobs/" + plain,
                            "/jobs/" + over,
                            "/studies/" + expired.get("id").asString())
                    .forEach(route -> await().atMost(Node.PATIENCE)
                            .until(() -> sweeper.api.get(route).status() == 404));
        }

        assertThat(ended(partly.get("id").asString()).get("variants")).isEqualTo(partly.get("variants"));
        api.get("/schedules/" + held).expect(200);
        api.get("/schedules/" + followed).expect(200);
    }

    /** For an hour from this time. */
    private String inForce(String start) {
        ObjectNode request = Requests.tiny(1).put("putInForce", true);
        request.put("systemId", api.post("/systems", request.remove("system")).text("/id"));
        request.withObject("profile").put("start", start);
        return api.schedule(api.submit(request)).get("id").asString();
    }

    @Test
    void theExamplesRunOnExecute() {
        JsonNode spec = api.send("GET", "/v3/api-docs", null).json();
        assertThat(spec.at("/components/schemas/Variant/properties/system").propertyNames())
                .contains("description")
                .doesNotContain("readOnly");
        JsonNode examples = spec.at("/paths/~1api~1v1~1studies/post/requestBody/content/application~1json/examples");
        assertThat(examples)
                .hasSize(2)
                .allSatisfy(example -> api.post("/studies/" + start(example.get("value")) + "/cancel", null)
                        .expect(200));
    }
}
