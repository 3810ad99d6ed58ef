package org.chpscheduler.platform.database;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * Knows whether this node is in touch with a database that takes writes, and for how long without a break. Where the
 * server has become read-only, as after a failover, it has the pool look for the primary again.
 */
@Component("dbHealthIndicator") // in place of Spring Boot's, which calls a standby healthy
public class DatabaseWatch implements HealthIndicator {
    private static final Logger LOG = LoggerFactory.getLogger(DatabaseWatch.class);

    /** A longer gap between two answers is a break: the database was away, or this node was frozen. */
    private static final Duration LONGEST_GAP = Duration.ofSeconds(3);

    private final HikariDataSource pool;
    private final @Nullable EmbeddedDatabase embedded;
    private volatile long steadySince = System.nanoTime();
    private volatile long lastAnswer = System.nanoTime();

    DatabaseWatch(DataSource dataSource, ObjectProvider<EmbeddedDatabase> embedded) throws SQLException {
        this.pool = dataSource.unwrap(HikariDataSource.class);
        this.embedded = embedded.getIfAvailable();
    }

    @Scheduled(fixedDelay = 500)
    void ask() {
        boolean answered = takesWrites();
        if (!answered || broken()) {
            steadySince = System.nanoTime();
        }
        if (answered) {
            lastAnswer = System.nanoTime();
        }
    }

    @Override
    public Health health() {
        return (takesWrites() ? Health.up() : Health.down()).build();
    }

    public boolean steadyFor(Duration time) {
        return !broken() && System.nanoTime() - steadySince >= time.toNanos();
    }

    /** The outage behind a failure, if one is. A server that cannot write its log stops, and then cannot say why. */
    public Optional<Outage> explain(Throwable failure) {
        return Outage.behind(failure)
                .map(outage -> embedded != null && embedded.diskFull() ? Outage.DISK_FULL : outage);
    }

    private boolean takesWrites() {
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement()) {
            connection.setNetworkTimeout(Runnable::run, (int) LONGEST_GAP.toMillis());
            try (ResultSet readOnly = statement.executeQuery("show transaction_read_only")) {
                if (readOnly.next() && !readOnly.getBoolean(1)) {
                    return true;
                }
            }
            LOG.warn(
                    "{} Its connections are closed, and new ones look for the primary.",
                    Outage.READ_ONLY.description());
            pool.getHikariPoolMXBean().softEvictConnections();
        } catch (SQLException e) {
            LOG.debug("The database does not answer", e);
        }
        return false;
    }

    private boolean broken() {
        return System.nanoTime() - lastAnswer > LONGEST_GAP.toNanos();
    }
}
