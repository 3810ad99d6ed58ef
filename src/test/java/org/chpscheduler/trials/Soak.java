package org.chpscheduler.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.RandomRequests;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.TestDatabase;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/**
 * {@code mvn verify -Psoak}: 500 small jobs go to two nodes on loopback, in 20 rounds, and in each round something
 * breaks while jobs run. Every wait is bounded.
 */
class Soak {
    private static final int ROUNDS = 20;
    private static final int JOBS_PER_ROUND = 25;

    private enum Blow {
        KILL_SOLVER,
        KILL_NODE,
        RESTART_DATABASE,
        TERMINATE_NODE,
        FREEZE_NODE
    }

    private record Task(ObjectNode request, double cost) {}

    private final AtomicInteger repeatedPosts = new AtomicInteger();

    @Test
    void everyAcceptedJobEndsOnceAtTheRightCost() throws Exception {
        List<Task> tasks = tasks();
        List<String> ids = new ArrayList<>();
        Map<Blow, Double> longest = new EnumMap<>(Blow.class);
        ExecutorService poster = Executors.newSingleThreadExecutor();
        try (TestDatabase database = new TestDatabase();
                Node first = new Node(database.settings(), "CHP_HEARTBEAT=3s").ready();
                Node second = new Node(database.settings(), "CHP_HEARTBEAT=3s").ready()) {
            recordEndings(database);
            for (int round = 0; round < ROUNDS; round++) {
                Node victim = round % 2 == 0 ? first : second;
                Node survivor = round % 2 == 0 ? second : first;
                int from = round * JOBS_PER_ROUND;
                Future<List<String>> posted = poster.submit(() -> IntStream.range(from, from + JOBS_PER_ROUND)
                        .mapToObj(i -> post(
                                tasks.get(i),
                                "soak-" + i,
                                i % 2 == 0 ? List.of(first, second) : List.of(second, first)))
                        .toList());
                String busy = "select 1 from scheduled_tasks where picked_by like '"
                        + victim.handle().pid() + "@%'";
                await().atMost(Node.PATIENCE)
                        .pollInterval(Duration.ofMillis(10))
                        .until(() -> !database.query(busy).isEmpty());

                Blow blow = Blow.values()[round % Blow.values().length];
                long struck = System.nanoTime();
                strike(blow, victim, survivor, database);
                ids.addAll(posted.get(5, TimeUnit.MINUTES));
                await().atMost(Node.PATIENCE)
                        .until(() -> database.query("select 1 from job where finished_at is null")
                                .isEmpty());
                longest.merge(blow, (System.nanoTime() - struck) / 1e9, Math::max);
                first.ready();
                second.ready();
            }

            assertThat(database.query("select id from job"))
                    .containsExactlyInAnyOrderElementsOf(ids)
                    .hasSize(tasks.size());
            assertThat(database.query("select id from ending")).containsExactlyInAnyOrderElementsOf(ids);
            for (int i = 0; i < ids.size(); i++) {
                assertThat(first.api.schedule(ids.get(i)).get("totalCost").asDouble())
                        .isCloseTo(
                                tasks.get(i).cost(),
                                within(0.01 + 2e-6 * Math.abs(tasks.get(i).cost())));
            }
            await().atMost(Node.PATIENCE)
                    .until(() -> database.query("select 1 from scheduled_tasks").isEmpty());
            System.out.printf(
                    "%d jobs, each ended once at the right cost; %d posts were repeated%n",
                    ids.size(), repeatedPosts.get());
            System.out.println("jobs by attempts: "
                    + database.query(
                            "select attempts || ': ' || count(*) from job group by attempts order by attempts"));
            longest.forEach(
                    (blow, seconds) -> System.out.printf("%s: all jobs ended at most %.1f s later%n", blow, seconds));
        } finally {
            poster.shutdownNow();
        }
    }

    /** The right costs come from the other solver, in this process. */
    private static List<Task> tasks() {
        return IntStream.range(0, 10 * ROUNDS * JOBS_PER_ROUND)
                .mapToObj(seed -> RandomRequests.generate(seed, 4, 4))
                .flatMap(request -> Stream.ofNullable(Requests.plan(Requests.with(request, "solver", "SCIP"))
                                .schedule())
                        .map(schedule -> new Task(request, schedule.totalCost())))
                .limit((long) ROUNDS * JOBS_PER_ROUND)
                .toList();
    }

    /** Notes every write to a job that has ended, the ending itself included. */
    private static void recordEndings(TestDatabase database) {
        database.query("""
                create table ending (id uuid);
                create function note_ending() returns trigger language plpgsql
                  as 'begin insert into ending values (new.id); return new; end';
                create trigger note_ending after update on job for each row
                  when (new.finished_at is not null or old.finished_at is not null) execute function note_ending()""");
    }

    /** As a client should: the same key again, to the other node, until one accepts. */
    private String post(Task task, String key, List<Node> nodes) {
        AtomicInteger tries = new AtomicInteger();
        String id = await().atMost(Node.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInSameThread()
                .ignoreExceptionsInstanceOf(UncheckedIOException.class)
                .until(
                        () -> nodes.get(tries.getAndIncrement() % 2)
                                .api
                                .post("/schedules", task.request(), "Idempotency-Key", key),
                        reply -> reply.status() != 503)
                .expect(202)
                .text("/id");
        repeatedPosts.addAndGet(tries.get() > 1 ? 1 : 0);
        return id;
    }

    private static void strike(Blow blow, Node victim, Node survivor, TestDatabase database)
            throws IOException, InterruptedException {
        switch (blow) {
            case KILL_SOLVER ->
                Stream.of(victim, survivor)
                        .flatMap(node -> node.solvers().stream())
                        .forEach(ProcessHandle::destroyForcibly);
            case KILL_NODE -> {
                victim.kill();
                victim.launch();
            }
            case TERMINATE_NODE -> {
                victim.terminate();
                victim.launch();
            }
            case RESTART_DATABASE -> {
                database.stop();
                Thread.sleep(5_000);
                database.start();
            }
            case FREEZE_NODE -> {
                Node.signal("STOP", victim.handle());
                Thread.sleep(25_000); // long enough to be given up for dead
                Node.signal("CONT", victim.handle());
            }
        }
    }
}
