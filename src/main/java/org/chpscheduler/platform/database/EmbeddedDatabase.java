package org.chpscheduler.platform.database;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.scheduling.annotation.Scheduled;

/**
 * A real PostgreSQL inside the data folder. The library that runs it is made for tests, so each of its defaults that
 * would lose data or trust a stranger is turned round here.
 */
final class EmbeddedDatabase implements JdbcConnectionDetails, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedDatabase.class);
    private static final String USER_AND_DATABASE = "postgres";
    private static final int ANY_PORT = 0;

    /** The server needs room for one more of these to go on. */
    private static final long WAL_SEGMENT_BYTES = 16 * 1024 * 1024;

    private final DataFolder folder;
    private final String password;
    private final int port;
    private EmbeddedPostgres server;
    private boolean closed;

    EmbeddedDatabase(Path root) throws IOException {
        folder = new DataFolder(root);
        boolean fresh = Files.notExists(folder.cluster());
        if (fresh) {
            folder.generatePassword();
        }
        password = Files.readString(folder.passwordFile()).strip();
        if (fresh) {
            create();
        }
        server = start(folder.cluster(), ANY_PORT);
        port = server.getPort();
        LOG.info("The embedded PostgreSQL keeps its data in {} and listens on 127.0.0.1:{}", folder.cluster(), port);
    }

    /** Made aside and then moved, so that a first start that is cut short leaves no half-made database. */
    private void create() throws IOException {
        Path draft = folder.cluster().resolveSibling("postgres.new");
        folder.clearLeftovers(draft);
        FileUtils.deleteDirectory(draft.toFile());
        start(draft, ANY_PORT).close();
        folder.clearLeftovers(draft);
        Files.move(draft, folder.cluster(), StandardCopyOption.ATOMIC_MOVE);
    }

    private EmbeddedPostgres start(Path cluster, int onPort) throws IOException {
        folder.clearLeftovers(cluster);
        ProcessBuilder.Redirect log =
                ProcessBuilder.Redirect.appendTo(folder.log().toFile());
        return EmbeddedPostgres.builder()
                .setDataDirectory(cluster)
                .setCleanDataDirectory(false)
                .setRegisterShutdownHook(false) // it must outlive the handing back of jobs
                .setOverrideWorkingDirectory(folder.programs().toFile())
                .setOutputRedirector(log)
                .setErrorRedirector(log)
                .setPGStartupWait(Duration.ofSeconds(60))
                .setPort(onPort)
                // The library hands every "locale" setting to initdb as an option.
                .setLocaleConfig("locale", "C")
                .setLocaleConfig("auth", "scram-sha-256")
                .setLocaleConfig("pwfile", folder.passwordFile().toString())
                .setConnectConfig("password", password)
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("unix_socket_directories", "")
                .start();
    }

    /** Nobody else watches this server. */
    @Scheduled(fixedDelay = 2, timeUnit = TimeUnit.SECONDS)
    synchronized void restartIfDown() throws IOException {
        if (!closed && folder.server(folder.cluster()).isEmpty() && !answers()) {
            LOG.warn("The embedded PostgreSQL has stopped, and is started again");
            server.close();
            server = start(folder.cluster(), port);
        }
    }

    /** Not every system shows which program a process runs, so the pid file alone does not prove the server gone. */
    private boolean answers() {
        try (Connection connection = server.getPostgresDatabase().getConnection()) {
            return connection.isValid(1);
        } catch (SQLException e) {
            return false;
        }
    }

    boolean diskFull() {
        return folder.cluster().toFile().getUsableSpace() < WAL_SEGMENT_BYTES;
    }

    /** No pooler stands between, so statements may stay prepared on the server. */
    @Override
    public String getJdbcUrl() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + USER_AND_DATABASE + "?prepareThreshold=5";
    }

    @Override
    public String getUsername() {
        return USER_AND_DATABASE;
    }

    @Override
    public String getPassword() {
        return password;
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        server.close();
        folder.close();
    }
}
