package org.chpscheduler.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.audit.Audit;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Across two nodes: jobs are posted to and steered from one that has no workers. */
class ControlIT {
    private final Api front = Cluster.FRONT.api;
    private final Api worker = Cluster.WORKER.api;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void leaveTheWorkerFree() {
        Stream.of("QUEUED", "RUNNING")
                .flatMap(state ->
                        front.get("/jobs?state=" + state).json().get("items").findValuesAsString("id").stream())
                .forEach(front::cancel);
        threads.shutdownNow();
    }

    private <T> List<CompletableFuture<T>> atOnce(int count, IntFunction<T> call) {
        return IntStream.range(0, count)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> call.apply(i), threads))
                .toList();
    }

    @Test
    void anApiOnlyNodeHasItsJobsSolvedElsewhere() {
        assertThat(front.cost(Requests.tiny(3))).isEqualTo(30);
        assertThat(Cluster.FRONT.solvers()).isEmpty();
    }

    @Test
    void aSingleWorkerSolvesWithAllCores() {
        String id = front.submit(Requests.tiny(1));
        assertThat(Cluster.WORKER.solverOf(id, 1).info().commandLine().orElseThrow())
                .contains("-Dchp.solver.threads=" + Runtime.getRuntime().availableProcessors() + " ");
    }

    /** Jobs that it claimed beyond its one worker would wait without a heartbeat, and be taken for dead. */
    @Test
    void aNodeClaimsOneJobEvenWherePostgresqlBelievesTheQueueEmpty() {
        front.cost(Requests.tiny(1));
        await().until(() ->
                Cluster.DATABASE.query("select 1 from scheduled_tasks").isEmpty());
        Cluster.DATABASE.query("analyze scheduled_tasks");

        front.solving(study(Requests.endless(600), 3).get(0), 1);

        assertThat(Cluster.DATABASE.query("select count(*) from scheduled_tasks where picked"))
                .containsExactly("1");
    }

    @Test
    void aHigherPriorityGoesFirstAndAStudyTakesTurns() {
        List<String> variants = study(Requests.endless(600), 3);
        front.solving(variants.get(0), 1);
        String low = front.submit(Requests.tiny(1).put("priority", -1));
        String plain = front.submit(Requests.tiny(1));
        String urgent = front.submit(Requests.tiny(1).put("priority", 1));

        front.cancel(variants.get(0));
        front.solving(variants.get(1), 1);

        assertThat(Instant.parse(front.ended(urgent).get("startedAt").asString()))
                .isBefore(Instant.parse(front.job(plain).get("startedAt").asString()));
        assertThat(front.get("/jobs?state=QUEUED").json().findValuesAsString("id"))
                .containsExactly(low, variants.get(2));
        assertThat(front.post("/schedules", Requests.tiny(1).put("priority", 101))
                        .expect(422)
                        .text("/errors/0/pointer"))
                .isEqualTo("/priority");
    }

    @Test
    void aPlanAndAStudyKeepTheirNamesAndPassAStudyOfFiftyByTheirPriorities() {
        List<String> fifty = study(Requests.endless(600), 50);
        worker.solving(fifty.get(0), 1);
        String plain = worker.submit(Requests.tiny(1));
        String plan = plan(Requests.tiny(1).put("name", "Bids").put("priority", 1));
        String variant = study(Requests.tiny(1).put("name", "Trip").put("priority", 2), 1)
                .get(0);

        worker.cancel(fifty.get(0));
        worker.solving(fifty.get(1), 1);

        List<JsonNode> passed = Stream.of(variant, plan, plain).map(worker::job).toList();
        assertThat(passed)
                .extracting(job -> Instant.parse(job.get("finishedAt").asString()))
                .isSorted();
        assertThat(passed).extracting(job -> job.path("name").asString()).containsExactly("Trip: v0", "Bids", "");
        assertThat(found("state=QUEUED")).containsExactlyInAnyOrderElementsOf(fifty.subList(2, 50));
        JsonNode listed = front.get("/jobs?kind=PLAN").json().at("/items/0");
        assertThat(listed.get("id").asString()).isEqualTo(plan);
        assertThat(listed.at("/progress/totalCost").asDouble()).isEqualTo(10);
    }

    private String plan(JsonNode request) {
        return worker.post(
                        "/plans",
                        Requests.json("{'scenarios': [{'id': 'a'}, {'id': 'b'}]}")
                                .set("request", request))
                .expect(202)
                .text("/id");
    }

    private List<String> study(JsonNode request, int variants) {
        ObjectNode body = Requests.json("{}").set("request", request);
        IntStream.range(0, variants)
                .forEach(i -> body.withArray("variants").addObject().put("name", "v" + i));
        return worker.post("/studies", body).expect(202).json().findValuesAsString("jobId");
    }

    @Test
    void aJobIsFoundAgainByItsPlantSystemAndDay() {
        // Longer than an entry of an index may be.
        String plant = new Random(1)
                .ints(900, 0x4e00, 0x9fff)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        ObjectNode inline = Requests.tiny(3).put("name", "Monday, first try");
        inline.withObject("system").put("name", plant).put("currency", "DKK");
        inline.withObject("profile").put("start", "2031-03-02T23:00:00Z").put("timeZone", "Europe/Copenhagen");
        String system = front.post("/systems", inline.get("system")).text("/id");
        ObjectNode stored = inline.deepCopy().put("systemId", system).without("system");
        stored.withObject("profile").remove("timeZone");
        String first = front.submit(inline);
        String second = front.submit(stored);
        front.ended(second);

        assertThat(found("day=2031-03-03")).containsExactly(first);
        assertThat(found("systemId=" + system)).containsExactly(second);
        JsonNode listed = front.get("/jobs?day=2031-03-02").json().at("/items/0");
        assertThat(Stream.of("/name", "/plant", "/systemId", "/currency", "/kind", "/progress/totalCost")
                        .map(field -> listed.at(field).asString()))
                .containsExactly("Monday, first try", plant, system, "DKK", "SCHEDULE", "30.0");
        inline.withObject("system").put("name", "50% & 'more'");
        String third = front.submit(inline);
        assertThat(found("plant=50%25+%26+'more'&day=2031-03-03&systemId=")).containsExactly(third);
        Stream.of("plant=50", "plant=%00", "systemId=nonsense", "day=2031-03-03&kind=PLAN")
                .forEach(query -> assertThat(found(query)).isEmpty());
        assertThat(front.get("/jobs?day=3.3.2031").expect(400).text("/detail")).contains("day");
    }

    private List<String> found(String query) {
        return front.get("/jobs?" + query).expect(200).json().findValuesAsString("id");
    }

    @Test
    void aPlansIdIsNotTakenForASchedules() {
        String id = plan(Requests.tiny(1));
        front.ended(id);

        Stream.of("", "/request", "/state", "/commitments")
                .forEach(part -> assertThat(
                                front.get("/schedules/" + id + part).expect(404).text("/detail"))
                        .contains("/plans/" + id));
        assertThat(front.post("/schedules", Requests.tiny(1).put("previousScheduleId", id))
                        .expect(422)
                        .json()
                        .get("errors"))
                .singleElement()
                .asString()
                .contains("/previousScheduleId", "id of a plan");
        front.delete("/jobs/" + id).expect(204);
    }

    @Test
    void oneKeySentToTwoNodesAtOnceGivesOneJob() {
        for (int round = 0; round < 5; round++) {
            String key = UUID.randomUUID().toString();
            int before = Integer.parseInt(
                    Cluster.DATABASE.query("select count(*) from job").get(0));
            Set<String> ids = atOnce(
                            8,
                            i -> (i % 2 == 0 ? front : worker)
                                    .post("/schedules", Requests.tiny(4), "Idempotency-Key", key)
                                    .expect(202)
                                    .text("/id"))
                    .stream()
                    .map(CompletableFuture::join)
                    .collect(Collectors.toSet());
            assertThat(ids).hasSize(1);
            assertThat(Cluster.DATABASE.query("select count(*) from job"))
                    .containsExactly(Integer.toString(before + 1));
            assertThat(front.post("/schedules", Requests.tiny(4).toPrettyString(), "Idempotency-Key", key)
                            .text("/id"))
                    .isIn(ids);
            assertThat(front.post("/schedules", Requests.tiny(5), "Idempotency-Key", key)
                            .expect(422)
                            .text("/errors/0/pointer"))
                    .isEqualTo("Idempotency-Key");
            ids.forEach(front::ended);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"HIGHS", "SCIP"})
    void aCancelKeepsTheBestScheduleAndFreesTheWorker(String solver) {
        String running = front.submit(Requests.with(Requests.endless(600), "solver", solver));
        double seen = front.solving(running, 1).at("/progress/totalCost").asDouble();
        String queued = front.submit(Requests.tiny(1));
        assertThat(front.get("/schedules/" + running).expect(409).text("/state"))
                .isEqualTo("RUNNING");
        front.delete("/jobs/" + running).expect(409);

        assertThat(front.cancel(queued).get("state").asString()).isEqualTo("CANCELLED");
        assertThat(front.cancel(running).get("state").asString()).isEqualTo("CANCELLED");

        JsonNode kept = front.get("/schedules/" + running).expect(200).json();
        assertThat(kept.get("status").asString()).isEqualTo("FEASIBLE");
        assertThat(kept.get("totalCost").asDouble()).isLessThanOrEqualTo(seen + 0.01);
        assertThat(Audit.ofOwn(Requests.problem(Requests.endless(1)), Json.MAPPER.treeToValue(kept, Schedule.class))
                        .violations())
                .isEmpty();
        assertThat(front.cost(Requests.tiny(2))).isEqualTo(20);
        assertThat(front.get("/schedules/" + queued).expect(409).text("/state")).isEqualTo("CANCELLED");
        assertThat(front.job(queued).get("attempts").asInt()).isZero();
    }

    @Test
    void aCancelDoesNotDependOnTheSolverAnswering() {
        String id = front.submit(Requests.endless(600));
        front.solving(id, 1);
        Node.signal("STOP", Cluster.WORKER.solverOf(id, 1));

        assertThat(front.cancel(id).get("state").asString()).isEqualTo("CANCELLED");

        front.get("/schedules/" + id).expect(200);
        assertThat(front.cost(Requests.tiny(2))).isEqualTo(20);
    }

    /** The node has ten connections and 200 threads. */
    @Test
    void waitersHoldNeitherConnectionsNorThreads() {
        String id = front.submit(Requests.endless(600));
        front.solving(id, 1);
        List<CompletableFuture<String>> waiters = atOnce(
                250,
                i -> front.get("/jobs/" + id + "?waitSeconds=60").expect(200).text("/state"));

        await().atMost(Node.PATIENCE)
                .untilAsserted(() -> assertThat(front.send("GET", "/actuator/prometheus", null)
                                .response()
                                .body())
                        .contains("chp_waiters 250")
                        .containsPattern("hikaricp_connections_active\\{.*} 0.0"));
        assertThat(front.get("/jobs/" + id + "?waitSeconds=1").text("/state")).isEqualTo("RUNNING");
        worker.cancel(id);

        assertThat(waiters).extracting(CompletableFuture::join).containsOnly("CANCELLED");
    }

    @Test
    void aFullQueueAnswers429AndStillAnswersARepeat() {
        String blocker = front.submit(Requests.endless(600));
        front.solving(blocker, 1);
        String first = front.post("/schedules", Requests.tiny(1), "Idempotency-Key", blocker)
                .text("/id");
        List<String> more =
                Stream.generate(() -> front.submit(Requests.tiny(1))).limit(19).toList();

        Api.Reply refusal = front.post("/schedules", Requests.tiny(1)).expect(429);

        assertThat(refusal.header("Retry-After")).containsOnlyDigits();
        assertThat(refusal.text("/detail")).contains("limit of 20 jobs");
        assertThat(front.post("/schedules", Requests.tiny(1), "Idempotency-Key", blocker)
                        .expect(202)
                        .text("/id"))
                .isEqualTo(first);
        front.cancel(blocker);
        more.forEach(front::schedule);
    }
}
