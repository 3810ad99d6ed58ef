package org.chpscheduler.worker;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The command line of a solver process: the node's own Java and code, from a jar or from a class path. */
final class SolverLauncher {
    private static final String MAIN_CLASS = "org.chpscheduler.Main";
    private static final String JAR_LAUNCHER = "org.springframework.boot.loader.launch.JarLauncher";

    /** The node's secrets, and options meant for the node's own JVM. */
    private static final Pattern NOT_INHERITED =
            Pattern.compile("CHP_.*|SPRING_.*|JAVA_TOOL_OPTIONS|JDK_JAVA_OPTIONS|_JAVA_OPTIONS");

    private SolverLauncher() {}

    static Process launch(Path scratch, SolverLimits limits) throws IOException {
        boolean packaged = !ClassLoader.getSystemClassLoader().equals(SolverLauncher.class.getClassLoader());
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms16m",
                "-Xmx" + limits.memoryMb() / 2 + "m", // the rest is for the solver
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:+SuppressFatalErrorMessage",
                "-XX:-UsePerfData",
                "--enable-native-access=ALL-UNNAMED",
                "-Djava.io.tmpdir=" + scratch,
                "-Djna.tmpdir=" + scratch,
                "-D" + SolverMain.SCRATCH_PROPERTY + "=" + scratch,
                "-Dchp.solver.threads=" + limits.threads(),
                "-cp",
                System.getProperty("java.class.path"),
                packaged ? JAR_LAUNCHER : MAIN_CLASS,
                SolverMain.ARGUMENT);
        builder.environment().keySet().removeIf(NOT_INHERITED.asMatchPredicate());
        builder.environment().put("MALLOC_ARENA_MAX", "2");
        return builder.start();
    }
}
