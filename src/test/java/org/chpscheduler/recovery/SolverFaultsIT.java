package org.chpscheduler.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Random;
import java.util.stream.IntStream;
import org.chpscheduler.example.Example;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.TestDatabase;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Solver processes that crash, hang or outgrow their memory. */
class SolverFaultsIT {
    private static TestDatabase database;
    private static Node node;
    private static Api api;

    @BeforeAll
    static void start() {
        database = new TestDatabase();
        node = new Node(database.settings(), "CHP_SOLVER_MEMORY_MB=400").ready();
        api = node.api;
    }

    @AfterAll
    static void stop() {
        node.close();
        database.close();
    }

    @AfterEach
    void theNodeStillSolves() {
        assertThat(api.cost(Requests.tiny(1))).isEqualTo(10);
        await().until(() -> node.solvers().size() == 1);
    }

    @Test
    void afterANativeCrashAutoTurnsToScip() {
        String id = api.submit(Requests.with(Example.PAPER_BASE.request(), "relativeGap", 0.02));
        Node.signal("ABRT", node.solverOf(id, 1));
        JsonNode schedule = api.schedule(id);
        assertThat(api.job(id).get("warnings").toString()).contains("attempt 1 was lost", "crashed");
        assertThat(schedule.get("solver").asString()).isEqualTo("SCIP");
        assertThat(schedule.get("status").asString()).isEqualTo("OPTIMAL");
    }

    @Test
    void afterThreeAttemptsTheBestScheduleIsServedWithTheCause() {
        String id = api.submit(Requests.endless(600));
        double seen = api.solving(id, 1).at("/progress/totalCost").asDouble();
        IntStream.rangeClosed(1, 3)
                .forEach(attempt -> node.solverOf(id, attempt).destroyForcibly());
        assertThat(api.schedule(id).get("totalCost").asDouble()).isLessThanOrEqualTo(seen);
        assertThat(api.job(id).get("attempts").asInt()).isEqualTo(3);
        assertThat(api.job(id).at("/warnings/2").asString()).contains("exit code 137", "best schedule");
    }

    @Test
    void aRollingJobGoesOnFromItsStoredWindows() {
        ObjectNode request = Requests.rolling(1, 120);
        String id = api.submit(request);
        ProcessHandle solver = node.solverOf(id, 1);
        int done = await().atMost(Node.PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> api.job(id).at("/progress/periodsDone").asInt(), periods -> periods > 0);
        solver.destroyForcibly();

        await().atMost(Node.PATIENCE).until(() -> {
            JsonNode job = api.job(id);
            assertThat(job.at("/progress/periodsDone").asInt()).isGreaterThanOrEqualTo(done);
            return job.has("finishedAt");
        });

        assertThat(api.schedule(id).get("totalCost").asDouble())
                .isCloseTo(Requests.plan(request).schedule().totalCost(), within(0.01));
        assertThat(database.query("select 1 from job_checkpoint")).isEmpty();
    }

    @Test
    void oneThatHangsPastItsTimeLimitIsEnded() {
        String id = api.submit(Requests.endless(4));
        ProcessHandle frozen = node.solverOf(id, 1);
        api.solving(id, 1);
        Node.signal("STOP", frozen);
        api.schedule(id);
        assertThat(api.job(id).get("attempts").asInt()).isEqualTo(2);
        assertThat(api.job(id).at("/warnings/0").asString()).contains("hung past its time limit");
        assertThat(Node.runs(frozen)).isFalse();
    }

    /** A model a little too large for the cap, and one far too large. */
    @ParameterizedTest
    @ValueSource(ints = {96, 672})
    void oneThatOutgrowsItsMemoryCapIsEndedAndNotTriedAgain(int periods) {
        ObjectNode request = Requests.endless(600);
        for (int i = 0; i < 400; i++) {
            request.withArray("/system/units")
                    .add(
                            Requests.json(
                                    "{'id': '" + i
                                            + "', 'fuel': 'gas', 'minUpHours': 4, 'curve': [{'fuelMw': 1, 'powerMw': 1}, {'fuelMw': 3, 'powerMw': 2}, {'fuelMw': 4, 'powerMw': 3}]}"));
        }
        Requests.set(
                request,
                "/profile/electricLoadMw",
                new Random(1).doubles(periods, 200, 900).toArray());
        JsonNode job = api.ended(api.submit(request));
        assertThat(job.get("attempts").asInt()).isEqualTo(1);
        assertThat(job.toString()).contains("memory cap of 400 MB");
        assertThat(job.get("state").asString()).isEqualTo(job.has("progress") ? "SUCCEEDED" : "FAILED");
    }

    @Test
    void oneThatDiesWhileIdleCostsNoAttempt() {
        ProcessHandle idle = node.solvers().get(0);
        idle.destroyForcibly();
        await().until(() -> !idle.isAlive());
        assertThat(api.ended(api.submit(Requests.tiny(1))).get("attempts").asInt())
                .isEqualTo(1);
    }
}
