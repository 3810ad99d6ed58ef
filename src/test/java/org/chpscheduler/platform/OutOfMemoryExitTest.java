package org.chpscheduler.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

class OutOfMemoryExitTest {

    /** Fills its heap on another thread, and would then carry on. */
    public static void main(String[] args) throws InterruptedException {
        new OutOfMemoryExit();
        Runnable fill = () -> {
            for (List<long[]> held = new ArrayList<>(); held.size() < 10_000; ) {
                held.add(new long[100_000]);
            }
        };
        if (args[0].equals("logged")) {
            try {
                CompletableFuture.runAsync(fill).join();
            } catch (RuntimeException e) {
                LoggerFactory.getLogger("a framework").error("Task {} failed", 1, e);
            }
        } else {
            Thread thread = new Thread(fill);
            thread.start();
            thread.join();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"logged", "uncaught"})
    void aProcessThatRunsOutOfMemoryExits(String how) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx32m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName(),
                        how)
                .redirectErrorStream(true)
                .start();
        assertThat(process.getInputStream()).asString(UTF_8).contains("exits so that it can be restarted");
        assertThat(process.waitFor()).isEqualTo(3);
    }
}
