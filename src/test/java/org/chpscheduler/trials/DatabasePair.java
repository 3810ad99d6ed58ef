package org.chpscheduler.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Scratch;
import org.chpscheduler.support.TestDatabase;

/** Two PostgreSQL servers on loopback, which take turns as the primary and its synchronous standby. */
final class DatabasePair implements AutoCloseable {
    private Server primary = new Server();
    private Server standby = new Server();

    private static final class Server {
        final int port = Node.freePort();
        final Path folder = Scratch.folder();
        AutoCloseable running;

        void start() {
            running = TestDatabase.embedded(port, folder);
        }

        void stop() throws Exception {
            if (running != null) {
                running.close();
                running = null;
            }
        }

        List<String> query(String sql) {
            return TestDatabase.query("jdbc:postgresql://127.0.0.1:" + port + "/postgres", "", sql);
        }
    }

    /** The first standby comes with the first {@link #restart}. */
    DatabasePair() {
        primary.start();
    }

    Map<String, String> settings() {
        return Map.of(
                "SPRING_DATASOURCE_URL",
                "jdbc:postgresql://127.0.0.1:" + primary.port + ",127.0.0.1:" + standby.port + "/postgres",
                "SPRING_DATASOURCE_USERNAME",
                "postgres");
    }

    List<String> query(String sql) {
        return primary.query(sql);
    }

    /** Stops the primary for a while, and makes a new standby from a copy of its folder meanwhile. */
    void restart(long pauseMillis) throws Exception {
        primary.stop();
        standby.stop();
        FileUtils.deleteDirectory(standby.folder.toFile());
        assertThat(new ProcessBuilder("cp", "-a", primary.folder.toString(), standby.folder.toString())
                        .start()
                        .waitFor())
                .isZero();
        Files.createFile(standby.folder.resolve("standby.signal"));
        Files.writeString(
                standby.folder.resolve("postgresql.auto.conf"),
                "primary_conninfo = 'host=127.0.0.1 user=postgres port=" + primary.port + "'\n");
        Thread.sleep(pauseMillis);
        primary.start();
        standby.start();
        query("alter system set synchronous_standby_names = '*'");
        query("select pg_reload_conf()");
        await().atMost(Node.PATIENCE)
                .until(() -> query("select sync_state from pg_stat_replication").contains("sync"));
    }

    /** The primary ends as in a crash, and the standby is promoted. */
    void failOver() throws Exception {
        ProcessHandle postmaster = postmaster();
        Node.signal("QUIT", postmaster);
        await().atMost(Node.PATIENCE).until(() -> !Node.runs(postmaster));
        Server crashed = primary;
        primary = standby;
        standby = crashed;
        assertThat(query("select pg_promote()")).containsExactly("t");
        standby.stop();
    }

    private ProcessHandle postmaster() throws IOException {
        String pid =
                Files.readAllLines(primary.folder.resolve("postmaster.pid")).get(0);
        return ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
    }

    @Override
    public void close() throws Exception {
        for (Server server : List.of(primary, standby)) {
            server.stop();
            FileUtils.deleteQuietly(server.folder.toFile());
        }
    }
}
