package org.chpscheduler.support;

import static org.awaitility.Awaitility.await;

import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** A real PostgreSQL that can be stopped and started again: a container where Docker answers, else the embedded one. */
public final class TestDatabase implements AutoCloseable {
    private static final String PASSWORD = "test";

    private final int port = Node.freePort();
    private final Path folder = Scratch.folder();
    private final Thread atExit = new Thread(this::shutDown);
    private PostgreSQLContainer container;
    private EmbeddedPostgres embedded;

    public TestDatabase() {
        Runtime.getRuntime().addShutdownHook(atExit);
        if (DockerClientFactory.instance().isDockerAvailable()) {
            // A fixed port, since Docker would pick another at each start.
            PortBinding binding =
                    new PortBinding(Ports.Binding.bindIpAndPort("127.0.0.1", port), ExposedPort.tcp(5432));
            container = new PostgreSQLContainer("postgres:18")
                    .withUsername("postgres")
                    .withPassword(PASSWORD)
                    .withDatabaseName("postgres")
                    .withCreateContainerCmdModifier(
                            create -> create.getHostConfig().withPortBindings(binding));
            container.start();
        } else {
            start();
        }
    }

    /** The settings that point a node at this database. */
    public Map<String, String> settings() {
        return Map.of(
                "SPRING_DATASOURCE_URL",
                url(),
                "SPRING_DATASOURCE_USERNAME",
                "postgres",
                "SPRING_DATASOURCE_PASSWORD",
                PASSWORD);
    }

    private String url() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    public void start() {
        if (container != null) {
            container
                    .getDockerClient()
                    .startContainerCmd(container.getContainerId())
                    .exec();
            await().atMost(Node.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> query("select 1").size() == 1);
            return;
        }
        embedded = embedded(port, folder);
    }

    /** Starts a durable server from this folder, which is made a new database if it is empty. */
    public static EmbeddedPostgres embedded(int port, Path folder) {
        try {
            return EmbeddedPostgres.builder()
                    .setPort(port)
                    .setDataDirectory(folder)
                    .setCleanDataDirectory(false)
                    .setRegisterShutdownHook(false)
                    .setServerConfig("fsync", "on")
                    .setServerConfig("synchronous_commit", "on")
                    .setPGStartupWait(Node.PATIENCE)
                    .setOutputRedirector(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void stop() throws IOException {
        if (container != null) {
            container
                    .getDockerClient()
                    .stopContainerCmd(container.getContainerId())
                    .exec();
        } else {
            embedded.close();
        }
    }

    /** The first column of each row. */
    public List<String> query(String sql) {
        return query(url(), PASSWORD, sql);
    }

    public static List<String> query(String url, String password, String sql) {
        try (Connection connection = DriverManager.getConnection(url, "postgres", password);
                Statement statement = connection.createStatement()) {
            List<String> values = new ArrayList<>();
            if (statement.execute(sql)) {
                for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
                    values.add(rows.getString(1));
                }
            }
            return values;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private void shutDown() {
        if (container != null) {
            container.stop();
        } else if (embedded != null) {
            IOUtils.closeQuietly(embedded);
        }
        FileUtils.deleteQuietly(folder.toFile());
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(atExit);
        shutDown();
    }
}
