package org.chpscheduler.platform.database;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.chpscheduler.platform.StartRefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The embedded database's folder, which one node at a time holds. */
final class DataFolder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DataFolder.class);
    private static final Duration STOP_WAIT = Duration.ofSeconds(15);

    private final Path root;
    private final FileChannel lock;

    DataFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            keepPrivate(Files.createDirectories(folder), "rwx------");
        }
        root = folder.toRealPath();
        lock = FileChannel.open(root.resolve("node.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            lock.close();
            throw new StartRefusedException(
                    "Another running node uses the data folder " + root + ".",
                    "Stop it, or set another CHP_DATA_DIR. Nodes that share jobs need an external PostgreSQL.");
        }
    }

    Path cluster() {
        return root.resolve("postgres");
    }

    Path log() {
        return root.resolve("postgres.log");
    }

    Path passwordFile() {
        return root.resolve("password");
    }

    /**
     * Where PostgreSQL's programs are unpacked. The library opens that folder to all users, so it lies inside a private
     * one; and it would take a half-unpacked copy for a whole one, so such a copy is removed.
     */
    Path programs() throws IOException {
        Path unpacked = keepPrivate(Files.createDirectories(root.resolve("programs")), "rwx------")
                .resolve("unpacked");
        try (Stream<Path> versions = Files.list(Files.createDirectories(unpacked))) {
            versions.filter(version -> Files.notExists(version.resolve(".exists")))
                    .forEach(version -> FileUtils.deleteQuietly(version.toFile()));
        }
        return unpacked;
    }

    void generatePassword() throws IOException {
        byte[] secret = new byte[24];
        new SecureRandom().nextBytes(secret);
        keepPrivate(Files.writeString(passwordFile(), ""), "rw-------");
        Files.writeString(
                passwordFile(), HexFormat.of().formatHex(secret), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
    }

    /** The server that runs from this folder, if one does. The pid file alone may name a process that is not it. */
    Optional<ProcessHandle> server(Path cluster) throws IOException {
        Path pidFile = cluster.resolve("postmaster.pid");
        if (Files.notExists(pidFile)) {
            return Optional.empty();
        }
        return Files.readAllLines(pidFile, StandardCharsets.ISO_8859_1).stream()
                .limit(1)
                .filter(line -> line.matches("\\d{1,18}"))
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .filter(this::runsFromHere)
                .findFirst();
    }

    private boolean runsFromHere(ProcessHandle process) {
        return process.info()
                .command()
                .filter(command -> Path.of(command).startsWith(root.resolve("programs")))
                .isPresent();
    }

    /** Stops the server that a killed node left running, and removes what would block the next one. */
    void clearLeftovers(Path cluster) throws IOException {
        Optional<ProcessHandle> orphan = server(cluster);
        if (orphan.isPresent()) {
            LOG.info(
                    "Stopping the PostgreSQL server {} that an earlier run left behind",
                    orphan.get().pid());
            orphan.get().destroy();
            if (!awaitEnd(orphan.get())) { // a client holds it open; its log makes a kill safe
                List<ProcessHandle> family = Stream.concat(
                                orphan.stream(), orphan.get().descendants())
                        .toList();
                family.forEach(ProcessHandle::destroyForcibly);
                family.forEach(this::awaitEnd);
            }
        }
        Files.deleteIfExists(cluster.resolve("postmaster.pid"));
    }

    private boolean awaitEnd(ProcessHandle process) {
        long deadline = System.nanoTime() + STOP_WAIT.toNanos();
        while (runsFromHere(process) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
        return !runsFromHere(process);
    }

    private static Path keepPrivate(Path path, String permissions) throws IOException {
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
        }
        return path;
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
