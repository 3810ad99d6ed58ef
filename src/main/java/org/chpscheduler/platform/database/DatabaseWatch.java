package org.chpscheduler.platform.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Knows for how long this node has been in touch with the database without a break. */
@Component
public class DatabaseWatch {
    /** A longer gap between two answers is a break: the database was away, or this node was frozen. */
    private static final Duration LONGEST_GAP = Duration.ofSeconds(3);

    private final DataSource dataSource;
    private volatile long steadySince = System.nanoTime();
    private volatile long lastAnswer = System.nanoTime();

    DatabaseWatch(DataSource dataSource) {
        this.dataSource = dataSource;
    }

    @Scheduled(fixedDelay = 500)
    void ask() {
        boolean answered;
        try (Connection connection = dataSource.getConnection()) {
            answered = connection.isValid((int) LONGEST_GAP.toSeconds());
        } catch (SQLException e) {
            answered = false;
        }
        if (!answered || broken()) {
            steadySince = System.nanoTime();
        }
        if (answered) {
            lastAnswer = System.nanoTime();
        }
    }

    public boolean steadyFor(Duration time) {
        return !broken() && System.nanoTime() - steadySince >= time.toNanos();
    }

    private boolean broken() {
        return System.nanoTime() - lastAnswer > LONGEST_GAP.toNanos();
    }
}
