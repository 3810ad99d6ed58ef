package org.chpscheduler.trials;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.example.Example;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.RandomRequests;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.TestDatabase;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** {@code mvn verify -Pbenchmark}: one node with its default workers, its database and this client, all on loopback. */
class Benchmark {
    private static final int POLLERS = 50;

    private TestDatabase database;
    private Node node;
    private Api api;

    @Test
    void measure() throws Exception {
        try (TestDatabase started = new TestDatabase();
                Node running =
                        new Node(started.settings(), "CHP_WORKERS=2", "CHP_HEARTBEAT=3s", Node.FULL_SPEED).ready()) {
            database = started;
            node = running;
            api = node.api;
            tinyJobs();
            memory();
            polls();
            cancels();
            listing();
        }
    }

    private void tinyJobs() {
        ObjectNode request = Example.SMALL_PLANT.request();
        Runnable job = () -> assertThat(api.cost(request)).isEqualTo(Requests.SMALL_PLANT_COST);
        times(50, job);
        print("small-plant from POST to schedule", times(200, job));
    }

    private void memory() throws Exception {
        for (int solved = 0; solved <= 1_000; solved++) {
            if (solved % 250 == 0 || solved == 100) {
                String jcmd =
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
                String histogram = new String(
                        new ProcessBuilder(jcmd, Long.toString(node.handle().pid()), "GC.class_histogram")
                                .start()
                                .getInputStream()
                                .readAllBytes(),
                        UTF_8);
                double liveMb = Long.parseLong(StringUtils.substringAfterLast(histogram.strip(), " ")) / 1048576.0;
                System.out.printf(
                        "after %d solves: node's live heap %.1f MB, resident %d MB; solver processes resident %s MB%n",
                        solved,
                        liveMb,
                        residentMb(node.handle()),
                        node.solvers().stream()
                                .map(solver -> solver.pid() + ": " + residentMb(solver))
                                .toList());
            }
            ObjectNode request = Requests.with(
                    RandomRequests.generate(solved % 50, 3, 4), "solver", solved / 2 % 2 == 0 ? "HIGHS" : "SCIP");
            assertThat(api.ended(api.submit(request)).get("state").asString()).isIn("SUCCEEDED", "INFEASIBLE");
        }
    }

    private static long residentMb(ProcessHandle process) {
        try {
            return Long.parseLong(Files.readString(Path.of("/proc/" + process.pid() + "/status"))
                            .replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1"))
                    / 1024;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void polls() {
        String id = api.submit(Requests.endless(600));
        api.solving(id, 1);
        poll(id, 50, 40);
        print("status poll, 50 pollers, each 10 a second", poll(id, 100, 20));
        print("status poll, 50 pollers without a pause", poll(id, 0, 20));
        assertThat(api.cancel(id).get("state").asString()).isEqualTo("CANCELLED");
    }

    /** Each poller has a connection of its own, and a plain client that takes little from the two cores. */
    private double[] poll(String id, int everyMillis, int seconds) {
        System.setProperty("http.maxConnections", Integer.toString(POLLERS));
        ExecutorService threads = Executors.newFixedThreadPool(POLLERS);
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        List<CompletableFuture<double[]>> pollers = IntStream.range(0, POLLERS)
                .mapToObj(poller -> CompletableFuture.supplyAsync(
                        () -> {
                            DoubleStream.Builder millis = DoubleStream.builder();
                            long step = TimeUnit.MILLISECONDS.toNanos(everyMillis);
                            for (long due = System.nanoTime() + step * poller / POLLERS;
                                    System.nanoTime() < end;
                                    due += step) {
                                LockSupport.parkNanos(due - System.nanoTime());
                                millis.add(time(
                                        () -> assertThat(read("/jobs/" + id)).contains("RUNNING")));
                            }
                            return millis.build().toArray();
                        },
                        threads))
                .toList();
        double[] all = pollers.stream()
                .map(CompletableFuture::join)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        threads.shutdown();
        return all;
    }

    private String read(String route) {
        try (InputStream body =
                URI.create(api.url() + "/api/v1" + route).toURL().openStream()) {
            return new String(body.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void cancels() {
        print(
                "cancel of a running job",
                IntStream.range(0, 10)
                        .mapToDouble(i -> {
                            String id = api.submit(
                                    Requests.with(Requests.endless(600), "solver", i % 2 == 0 ? "HIGHS" : "SCIP"));
                            api.solving(id, 1);
                            return time(() -> api.cancel(id));
                        })
                        .toArray());
    }

    private void listing() {
        for (int stored : List.of(1_000, 1_000, 100_000)) { // the first round warms up
            database.query("truncate job restart identity cascade");
            database.query("""
                    insert into job (id, state, created_at, started_at, finished_at, attempts, lease, cancel_requested, solver_crashed,
                                     time_limit_seconds, mode, schedule_lease, total_cost, bound, gap, warnings)
                    select gen_random_uuid(), case when n <= 60 then 'FAILED' else 'SUCCEEDED' end, now(), now(), now(), 1, 2, false, false,
                           300, 'JOINT', 2, n, n, 0, '{}' from generate_series(1, COUNT) n;
                    analyze job""".replace("COUNT", Integer.toString(stored)));
            for (String query : List.of("", "?cursor=100", "?state=SUCCEEDED", "?state=FAILED")) {
                print(
                        "list of " + stored + " jobs" + query,
                        times(1_000, () -> assertThat(read("/jobs" + query)).contains("nextCursor")));
            }
        }
    }

    private static double[] times(int count, Runnable work) {
        return DoubleStream.generate(() -> time(work)).limit(count).toArray();
    }

    static double time(Runnable work) {
        long began = System.nanoTime();
        work.run();
        return (System.nanoTime() - began) / 1e6;
    }

    static void print(String what, double[] millis) {
        Arrays.sort(millis);
        int count = millis.length;
        System.out.printf(
                "%s: median %.1f ms, p99 %.1f ms, most %.1f ms, of %d%n",
                what, millis[count / 2], millis[count * 99 / 100], millis[count - 1], count);
    }
}
