package org.chpscheduler.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.TestDatabase;
import org.chpscheduler.support.WebhookReceiver;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Nodes that are killed, frozen or told to stop, and a database that goes away. */
class NodeFaultsIT {
    private static TestDatabase database;
    private static WebhookReceiver hooks;
    private static List<Node> nodes;

    private Node owner;
    private Node other;

    @BeforeAll
    static void start() {
        database = new TestDatabase();
        hooks = new WebhookReceiver();
        Map<String, String> settings = hooks.with(database.settings(), "/hook");
        nodes = List.of(new Node(settings), new Node(settings));
    }

    @AfterAll
    static void stop() {
        nodes.forEach(Node::close);
        hooks.close();
        database.close();
    }

    @BeforeEach
    void bothAreUp() {
        nodes.stream().filter(node -> !node.handle().isAlive()).forEach(Node::launch);
        nodes.forEach(Node::ready);
    }

    /** Starts a job, and finds out which node has it. */
    private String running(double seconds) {
        String id = nodes.get(0).api.submit(Requests.endless(seconds));
        nodes.get(0).api.solving(id, 1);
        int at = nodes.get(0).log().matches("(?s).*job=" + id + "[^\n]*Attempt 1 runs.*") ? 0 : 1;
        owner = nodes.get(at);
        other = nodes.get(1 - at);
        return id;
    }

    @Test
    void afterKill9AnotherNodeTakesOverAndNotEvenAFrozenSolverLivesOn() {
        String id = running(6);
        ProcessHandle solver = owner.solverOf(id, 1);
        Node.signal("STOP", solver);

        owner.kill();

        await().atMost(Node.PATIENCE).until(() -> !Node.runs(solver));
        other.api.schedule(id);
        assertThat(other.api.job(id).get("attempts").asInt()).isEqualTo(2);
    }

    /** The other node is frozen meanwhile, so that the one that dies has both ended the job and claimed its message. */
    @Test
    void aJobThatEndsAsItsNodeIsKilledIsStillAnnounced() {
        String id = running(600);
        CompletableFuture<Integer> late = new CompletableFuture<>();
        hooks.answer(call -> call.isAbout(id) ? late.join() : 204);
        Node.signal("STOP", other.handle());
        try {
            owner.api.cancel(id);
            hooks.about(id, "/hook", 1);
            owner.kill();
        } finally {
            Node.signal("CONT", other.handle());
            late.complete(204);
        }
        database.query("update webhook_outbox set due_at = now()"); // spares waiting for the claim to run out

        List<WebhookReceiver.Call> calls = hooks.about(id, "/hook", 2);

        assertThat(calls).containsOnly(calls.get(0));
        assertThat(calls.get(0).body().at("/data/state").asString()).isEqualTo("CANCELLED");
        await().atMost(Node.PATIENCE)
                .until(() -> database.query("select 1 from webhook_outbox").isEmpty());
    }

    @Test
    void aFrozenNodeThatWakesCannotOverwriteTheNewerAttempt() {
        String id = running(4);
        Node.signal("STOP", owner.handle());
        try {
            other.api.solving(id, 2);
            other.api.schedule(id);
        } finally {
            Node.signal("CONT", owner.handle()); // its solver has long finished, and its answer is waiting
        }
        JsonNode job = other.api.job(id);
        JsonNode schedule = other.api.schedule(id);

        await().atMost(Node.PATIENCE)
                .untilAsserted(() -> assertThat(owner.log()).containsPattern("job=" + id + ".*dropped"));
        assertThat(other.api.job(id)).isEqualTo(job);
        assertThat(other.api.schedule(id)).isEqualTo(schedule);
        assertThat(owner.log()).doesNotContainPattern("job=" + id + ".*Ended");
    }

    @Test
    void aFrozenNodeThatWakesLeavesARunningNewerAttemptAlone() {
        String id = running(600);
        ProcessHandle stale = owner.solverOf(id, 1);
        Node.signal("STOP", owner.handle());
        try {
            other.api.solving(id, 2);
        } finally {
            Node.signal("CONT", owner.handle());
        }

        await().atMost(Node.PATIENCE).until(() -> !Node.runs(stale));
        assertThat(owner.api.cost(Requests.tiny(1))).isEqualTo(10);
        assertThat(database.query("select picked from scheduled_tasks where task_instance = '" + id + "'"))
                .containsExactly("t");
        assertThat(other.api.cancel(id).get("attempts").asInt()).isEqualTo(2);
    }

    @Test
    void sigtermHandsTheJobBackAtNoCostInAttempts() {
        String id = running(600);
        List<ProcessHandle> solvers = owner.solvers();

        owner.terminate();

        await().until(() -> solvers.stream().noneMatch(Node::runs));
        assertThat(Node.runs(other.solverOf(id, 1))).isTrue();
        JsonNode job = other.api.cancel(id);
        assertThat(job.get("attempts").asInt()).isEqualTo(1);
        assertThat(job.get("warnings")).isEmpty();
    }

    /** The outage is longer than it takes to give a node up for dead. */
    @Test
    void whileTheDatabaseIsAwayTheApiAnswers503AndAFinishedSolveWaits() throws IOException {
        String id = running(5);
        database.stop();
        try {
            assertThat(other.api.get("/jobs/" + id).expect(503).header("Retry-After"))
                    .isNotNull();
            other.api.post("/schedules", Requests.tiny(1)).expect(503);
            owner.api.post("/systems", "{}").expect(503);
            assertThat(owner.api.send("GET", "/actuator/health/readiness", null).status())
                    .isEqualTo(503);
            owner.api.send("GET", "/actuator/health/liveness", null).expect(200);
            await().atMost(Node.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(owner.log()).containsPattern("job=" + id + ".*The database is away"));
        } finally {
            database.start();
        }

        other.api.schedule(id);
        assertThat(other.api.job(id).get("attempts").asInt()).isEqualTo(1);
    }
}
