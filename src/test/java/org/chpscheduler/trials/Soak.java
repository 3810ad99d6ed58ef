package org.chpscheduler.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.support.Node;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/**
 * {@code mvn verify -Psoak}: 2,000 small jobs go to two nodes on loopback, in 20 rounds or {@code -Drounds}, and in each
 * round something breaks while jobs run. Every wait is bounded.
 */
class Soak {
    private static final int ROUNDS = Integer.getInteger("rounds", 20);
    private static final int TWENTIES_PER_ROUND = Integer.getInteger("jobsPerRound", 100) / 20;

    /** They strike in this order. A restart makes the standby that the failover needs. */
    private enum Blow {
        RESTART_DATABASE,
        FAIL_OVER,
        KILL_SOLVER,
        KILL_NODE,
        TERMINATE_NODE,
        FREEZE_NODE
    }

    private final AtomicInteger repeatedPosts = new AtomicInteger();

    @Test
    void everyAcceptedJobEndsOnceAtTheRightCost() throws Exception {
        List<SoakOrder> orders = IntStream.range(0, ROUNDS * TWENTIES_PER_ROUND)
                .boxed()
                .flatMap(batch -> SoakOrder.twentyJobs(batch).stream())
                .toList();
        int perRound = orders.size() / ROUNDS;
        List<JsonNode> accepted = new ArrayList<>();
        Random random = new Random(1);
        Map<Blow, Double> longest = new EnumMap<>(Blow.class);
        ExecutorService poster = Executors.newSingleThreadExecutor();
        try (DatabasePair database = new DatabasePair();
                Node first = new Node(database.settings(), "CHP_HEARTBEAT=3s", Node.FULL_SPEED).ready();
                Node second = new Node(database.settings(), "CHP_HEARTBEAT=3s", Node.FULL_SPEED).ready()) {
            recordEndings(database);
            for (int round = 0; round < ROUNDS; round++) {
                int from = round * perRound;
                accepted.add(post(orders.get(from), "soak-" + from, List.of(first, second)));
                // Each blow falls by turns on the node of a rolling job in mid-run, and on either node.
                boolean aimed = round / Blow.values().length % 2 == 0;
                Node victim = aimed
                        ? halfWayThrough(accepted.get(from), database, first, second)
                        : random.nextBoolean() ? first : second;
                Node survivor = victim == first ? second : first;
                Future<List<JsonNode>> posted = poster.submit(() -> IntStream.range(from + 1, from + perRound)
                        .mapToObj(i -> post(
                                orders.get(i),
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
                accepted.addAll(posted.get(5, TimeUnit.MINUTES));
                await().atMost(Node.PATIENCE)
                        .until(() -> database.query("select 1 from job where finished_at is null")
                                .isEmpty());
                longest.merge(blow, (System.nanoTime() - struck) / 1e9, Math::max);
                first.ready();
                second.ready();
            }

            List<String> ids = new ArrayList<>();
            for (int i = 0; i < orders.size(); i++) {
                SoakOrder order = orders.get(i);
                ids.addAll(order.jobs(accepted.get(i)));
                assertThat(order.served(accepted.get(i), first.api))
                        .as("%s", order)
                        .zipSatisfy(
                                order.costs(),
                                (served, right) ->
                                        assertThat(served).isCloseTo(right, within(0.01 + 2e-6 * Math.abs(right))));
            }
            assertThat(database.query("select id from job where state = 'SUCCEEDED'"))
                    .containsExactlyInAnyOrderElementsOf(ids)
                    .hasSize(20 * TWENTIES_PER_ROUND * ROUNDS);
            assertThat(database.query("select id from ending")).containsExactlyInAnyOrderElementsOf(ids);
            assertThat(database.query("select id from study")).hasSize(TWENTIES_PER_ROUND * ROUNDS);
            await().atMost(Node.PATIENCE)
                    .until(() -> database.query("select 1 from scheduled_tasks").isEmpty());
            System.out.printf(
                    "%d jobs, each ended once at the right cost; %d posts were repeated%n",
                    ids.size(), repeatedPosts.get());
            System.out.println("jobs by attempts: "
                    + database.query(
                            "select attempts || ': ' || count(*) from job group by attempts order by attempts"));
            List<String> struck = database.query("select id from job where periods is not null and attempts > 1");
            System.out.println("rolling jobs that lost an attempt: " + struck.size());
            assertThat(struck.size()).isGreaterThanOrEqualTo(ROUNDS / Blow.values().length);
            assertThat(database.query("select id from setback"))
                    .as("jobs that lost a stored window")
                    .isEmpty();
            assertThat(database.query("select job_id from job_checkpoint")).isEmpty();
            longest.forEach(
                    (blow, seconds) -> System.out.printf("%s: all jobs ended at most %.1f s later%n", blow, seconds));
        } finally {
            poster.shutdownNow();
        }
    }

    /** The node that has a rolling job, once some of its windows are stored. */
    private static Node halfWayThrough(JsonNode job, DatabasePair database, Node first, Node second) {
        String holder =
                "select picked_by from scheduled_tasks join job on id::text = task_instance where periods_done > 0 and id = '"
                        + job.get("id").asString() + "'";
        List<String> found = await().atMost(Node.PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> database.query(holder), rows -> !rows.isEmpty());
        return found.get(0).startsWith(first.handle().pid() + "@") ? first : second;
    }

    /** Notes every write to a job that has ended, the ending itself included, and every one that takes periods done back. */
    private static void recordEndings(DatabasePair database) {
        database.query("""
                create table setback (id uuid);
                create function note_setback() returns trigger language plpgsql
                    as 'begin insert into setback values (new.id); return new; end';
                create trigger note_setback after update on job for each row
                    when (new.periods_done < old.periods_done) execute function note_setback();
                create table ending (id uuid);
                create function note_ending() returns trigger language plpgsql
                  as 'begin insert into ending values (new.id); return new; end';
                create trigger note_ending after update on job for each row
                  when (new.finished_at is not null or old.finished_at is not null) execute function note_ending()""");
    }

    /** As a client should: the same key again, to the other node, until one accepts. */
    private JsonNode post(SoakOrder order, String key, List<Node> nodes) {
        AtomicInteger tries = new AtomicInteger();
        JsonNode accepted = await().atMost(Node.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInSameThread()
                .ignoreExceptionsInstanceOf(UncheckedIOException.class)
                .until(
                        () -> nodes.get(tries.getAndIncrement() % 2)
                                .api
                                .post(order.type().route, order.body(), "Idempotency-Key", key),
                        reply -> reply.status() != 503)
                .expect(202)
                .json();
        repeatedPosts.addAndGet(tries.get() > 1 ? 1 : 0);
        return accepted;
    }

    private static void strike(Blow blow, Node victim, Node survivor, DatabasePair database) throws Exception {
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
            case RESTART_DATABASE -> database.restart(5_000);
            case FAIL_OVER -> database.failOver();
            case FREEZE_NODE -> {
                Node.signal("STOP", victim.handle());
                Thread.sleep(25_000); // long enough to be given up for dead
                Node.signal("CONT", victim.handle());
            }
        }
    }
}
