package org.chpscheduler.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.TestDatabase;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A node without a datasource URL. */
class EmbeddedDatabaseIT {

    @Test
    void itIsDurableAndPrivateAndComesBackFromKill9() throws IOException {
        try (Node node = new Node(Map.of(), "CHP_DATA_DIR=data/with space").ready()) {
            Path data = node.folder.resolve("data/with space");
            String password = Files.readString(data.resolve("password"));
            String url = "jdbc:postgresql://127.0.0.1:" + pidFile(data).get(3) + "/postgres";
            assertThat(
                            TestDatabase.query(
                                    url,
                                    password,
                                    "select setting from pg_settings where name in ('fsync', 'synchronous_commit', 'listen_addresses')"))
                    .containsExactlyInAnyOrder("on", "on", "127.0.0.1");
            assertThatThrownBy(() -> TestDatabase.query(url, "guess", "select 1"))
                    .hasMessageContaining("password authentication failed");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data.resolve("password"))))
                    .isEqualTo("rw-------");
            try (Node second = new Node(Map.of(), "CHP_DATA_DIR=" + data)) {
                assertThat(second.awaitExit()).isNotZero();
                assertThat(second.log()).contains("Another running node");
            }

            String done = node.api.submit(Requests.tiny(1));
            JsonNode schedule = node.api.schedule(done);
            String running = node.api.submit(Requests.endless(4));
            String queued = node.api.submit(Requests.tiny(2));
            node.api.solving(running, 1);
            ProcessHandle orphan = server(data);
            node.kill();
            node.launch().ready();
            assertThat(Node.runs(orphan)).isFalse();
            assertThat(node.api.schedule(done)).isEqualTo(schedule);
            assertThat(node.api.schedule(queued).get("totalCost").asDouble()).isEqualTo(20);
            node.api.schedule(running);

            server(data).destroyForcibly();
            await().atMost(Node.PATIENCE)
                    .until(() -> node.log().contains("is started again")
                            && node.api.get("/jobs/" + done).status() == 200);

            ProcessHandle last = server(data);
            node.terminate();
            await().until(() -> !Node.runs(last));
        }
    }

    @Test
    void retentionRemovesEndedJobsAlone() {
        try (Node node = new Node(Map.of(), "CHP_RETENTION=2s").ready()) {
            String plan =
                    node.api.post("/plans", Requests.twoPrices()).expect(202).text("/id");
            String ended = node.api.submit(Requests.tiny(1));
            String running = node.api.submit(Requests.endless(600));
            await().atMost(Node.PATIENCE)
                    .until(() -> node.api.get("/jobs/" + ended).status() == 404);
            node.api.get("/plans/" + plan).expect(404);
            assertThat(node.api.job(running).has("finishedAt")).isFalse();
        }
    }

    private static List<String> pidFile(Path data) throws IOException {
        return Files.readAllLines(data.resolve("postgres/postmaster.pid"));
    }

    private static ProcessHandle server(Path data) throws IOException {
        return ProcessHandle.of(Long.parseLong(pidFile(data).get(0))).orElseThrow();
    }
}
