package org.chpscheduler.platform;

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
        @DefaultValue("2") int workers,
        @DefaultValue("4096") int solverMemoryMb,
        @DefaultValue("2000") int queueLimit,

        @DefaultValue("3s") @DurationUnit(ChronoUnit.SECONDS)
        Duration heartbeat,

        @DurationUnit(ChronoUnit.DAYS) @Nullable Duration retention,
        @DefaultValue List<String> apiKeys,
        @DefaultValue List<String> allowedHosts,
        boolean allowUnauthenticated) {

    public NodeSettings {
        need(workers >= 0, "CHP_WORKERS must be 0 or more");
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
