package org.chpscheduler.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;

/** The packaged jar as a real process, on loopback, in a folder of its own, with a 512 MB heap. */
public final class Node implements AutoCloseable {
    /** For whatever must happen sooner or later. No test measures speed. */
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    /** For trials that measure. Other nodes use only the JVM's quick compiler, with which they start sooner. */
    public static final String FULL_SPEED = "JDK_JAVA_OPTIONS=";

    public final Api api;
    public final Path folder = Scratch.folder();

    private final Map<String, String> settings = new HashMap<>();
    private final Thread atExit = new Thread(this::shutDown);
    private Process process;

    /** {@code more} are settings as NAME=value. It has one worker and notices dead nodes soon, unless they say otherwise. */
    public Node(Map<String, String> database, String... more) {
        int port = freePort();
        api = new Api("http://127.0.0.1:" + port);
        settings.putAll(Map.of("SERVER_PORT", Integer.toString(port), "CHP_WORKERS", "1", "CHP_HEARTBEAT", "1s"));
        settings.put("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");
        settings.putAll(database);
        Arrays.stream(more)
                .map(setting -> setting.split("=", 2))
                .forEach(setting -> settings.put(setting[0], setting[1]));
        Runtime.getRuntime().addShutdownHook(atExit);
        launch();
    }

    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts the process, also once more after it has ended. */
    public Node launch() {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder = new ProcessBuilder(
                java,
                "-Xmx512m",
                "-jar",
                Path.of("target", "chp-scheduler.jar").toAbsolutePath().toString());
        builder.environment().keySet().removeIf(name -> name.matches("(CHP|SPRING|SERVER)_.*"));
        builder.environment().putAll(settings);
        builder.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("node.log").toFile()));
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    public Node ready() {
        await().atMost(PATIENCE)
                .ignoreExceptions()
                .until(() -> !process.isAlive()
                        || api.send("GET", "/actuator/health", null).status() == 200);
        if (!process.isAlive()) {
            throw new AssertionError("The node did not start:\n" + log());
        }
        return this;
    }

    public String log() {
        try {
            return new String(Files.readAllBytes(folder.resolve("node.log")), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    public List<ProcessHandle> solvers() {
        return process.children()
                .filter(child -> child.info().commandLine().orElse("").contains("--solver-process"))
                .toList();
    }

    /** The solver process of one of a job's attempts on this node, once that has begun. */
    public ProcessHandle solverOf(String job, int attempt) {
        Pattern line = Pattern.compile("job=" + job + ".*Attempt " + attempt + " runs in solver process (\\d+)");
        Matcher found = await().atMost(PATIENCE).until(() -> line.matcher(log()), Matcher::find);
        return ProcessHandle.of(Long.parseLong(found.group(1))).orElseThrow();
    }

    /** A process that has ended but was not collected by its parent has no command. */
    public static boolean runs(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }

    public static void signal(String name, ProcessHandle process) {
        try {
            assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                            .start()
                            .waitFor())
                    .isZero();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** kill -9. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    /** SIGTERM. */
    public void terminate() {
        process.destroy();
        awaitExit();
    }

    public int awaitExit() {
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    private void shutDown() {
        if (settings.containsKey("SPRING_DATASOURCE_URL")) {
            kill();
        } else {
            terminate(); // so that it stops its database
            FileUtils.deleteQuietly(folder.resolve("data").toFile());
        }
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(atExit);
        shutDown();
    }
}
