package org.chpscheduler.platform;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/** The CHP_ settings, which docs/operations.md explains. */
@ConfigurationProperties("chp")
public record NodeSettings(
        @DefaultValue("./data") String dataDir,
        @Nullable Integer workers,
        @Nullable Integer solverThreads,
        @DefaultValue("4096") int solverMemoryMb,
        @DefaultValue("2000") int queueLimit,

        @DefaultValue("3s") @DurationUnit(ChronoUnit.SECONDS)
        Duration heartbeat,

        @DurationUnit(ChronoUnit.DAYS) @Nullable Duration retention,
        @DefaultValue List<String> apiKeys,
        @DefaultValue List<String> allowedHosts,
        boolean allowUnauthenticated) {

    public NodeSettings {
        need(workers == null || workers >= 0, "CHP_WORKERS must be 0 or more");
        need(solverThreads == null || solverThreads >= 1, "CHP_SOLVER_THREADS must be 1 or more");
        need(solverMemoryMb >= 128, "CHP_SOLVER_MEMORY_MB must be 128 or more");
        need(queueLimit > 0, "CHP_QUEUE_LIMIT must be above 0");
        need(heartbeat.toSeconds() >= 1, "CHP_HEARTBEAT must be 1s or more");
        need(
                retention == null || retention.toSeconds() >= 1,
                "CHP_RETENTION must be 1s or more; leave it unset to keep all jobs");
        apiKeys = apiKeys.stream()
                .map(String::strip)
                .filter(key -> !key.isEmpty())
                .toList();
    }

    /** Two, where each can have two cores: a solve searches on one while it proves on the other. */
    public int workersOrDefault() {
        return requireNonNullElse(workers, cores() < 4 ? 1 : 2);
    }

    public int solverThreadsOrDefault() {
        return requireNonNullElse(solverThreads, Math.max(1, cores() / Math.max(1, workersOrDefault())));
    }

    private static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    private static void need(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    @Override
    public String toString() {
        return "NodeSettings[not shown: they hold keys]";
    }
}
