package org.chpscheduler.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.Scratch;
import org.junit.jupiter.api.Test;

/** A Java client, as openapi-generator makes it from the spec in openapi/. */
class GeneratedClientIT {
    private static final Path GENERATOR = Path.of("target", "tools", "openapi-generator-cli.jar");
    private static final Path SPEC = Path.of("openapi", "chp-scheduler.json");
    private static final Path PROGRAM = Path.of("src", "test", "resources", "client", "RoundTrip.java");

    private final Path folder = Scratch.folder();

    @Test
    void itStoresASystemUploadsACsvSolvesAndReadsTheSchedule() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("system.json"), Requests.json("""
                {'fuels': [{'id': 'gas', 'pricePerMwh': 40}], 'zones': [{'id': 'Århus'}],
                 'units': [{'id': 'boiler', 'fuel': 'gas', 'zones': ['Århus'],
                            'curve': [{'fuelMw': 0, 'heatMw': 0}, {'fuelMw': 50, 'heatMw': 40}]}]}""").toString());
        Files.writeString(folder.resolve("profile.csv"), """
                time,heatLoadMw.Århus
                2026-01-15 00:00,8
                2026-01-15 01:00,16
                """);
        // The client needs Jackson 2 and Jakarta's annotations, which the service has too.
        String libraries = System.getProperty("java.class.path");

        java(
                "-jar",
                GENERATOR.toAbsolutePath(),
                "generate",
                "--generator-name=java",
                "--library=native",
                "--input-spec=" + SPEC.toAbsolutePath(),
                "--global-property=apis,models,supportingFiles,apiTests=false,modelTests=false,apiDocs=false,modelDocs=false",
                "--additional-properties=useJakartaEe=true,openApiNullable=false,useSingleRequestParameter=true");
        java(
                "com.sun.tools.javac.Main",
                "-encoding",
                "UTF-8",
                "-proc:none",
                "-cp",
                libraries,
                "-sourcepath",
                "src/main/java",
                "-d",
                "classes",
                PROGRAM.toAbsolutePath());
        String cost = java("-cp", "classes" + File.pathSeparator + libraries, "RoundTrip", Cluster.WORKER.api.url());

        assertThat(cost.strip()).as("24 MWh of heat at 80 %% from gas at 40").isEqualTo("1200.0");
    }

    /** Runs a program to its end, and gives what it printed. */
    private String java(Object... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1"));
        List.of(arguments).forEach(argument -> command.add(argument.toString()));
        Path output = Files.createTempFile(folder, "output", ".log");
        Path errors = Files.createTempFile(folder, "errors", ".log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(output.toFile())
                .redirectError(errors.toFile())
                .start();
        try {
            assertThat(process.waitFor(Node.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .isTrue();
            assertThat(process.exitValue()).as("%s", Files.readString(errors)).isZero();
            return Files.readString(output);
        } finally {
            process.destroyForcibly();
        }
    }
}
