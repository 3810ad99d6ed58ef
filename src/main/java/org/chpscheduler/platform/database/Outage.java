package org.chpscheduler.platform.database;

import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.springframework.transaction.CannotCreateTransactionException;

/** The ways in which a database fails for a while, as against a fault in a statement. The most telling comes first. */
public enum Outage {
    DISK_FULL("53100", "The database's disk is full, so nothing can be stored until its operator makes room."),
    EXHAUSTED("53...", "The database has run out of memory or of connections."),
    READ_ONLY("25006", "The database takes no writes: it is a standby, or was made read-only."),
    ROLLED_BACK("40...|25P03", "The database gave up the transaction."),
    AWAY("08...|57...", "The database cannot be reached.");

    private final Pattern sqlStates;
    private final String description;

    Outage(String sqlStates, String description) {
        this.sqlStates = Pattern.compile(sqlStates);
        this.description = description;
    }

    public String description() {
        return description;
    }

    public static boolean caused(Throwable failure) {
        return behind(failure).isPresent();
    }

    static Optional<Outage> behind(Throwable failure) {
        return ExceptionUtils.getThrowableList(failure).stream()
                .flatMap(cause -> shownBy(cause).stream())
                .min(Comparator.naturalOrder());
    }

    private static Optional<Outage> shownBy(Throwable cause) {
        if (cause instanceof CannotCreateTransactionException || cause instanceof SQLTransientConnectionException) {
            return Optional.of(AWAY);
        }
        if (!(cause instanceof SQLException sql)) {
            return Optional.empty();
        }
        if (sql.getSQLState() == null) { // the pool gives none for a connection that it has closed
            return Optional.of(AWAY);
        }
        if (String.valueOf(sql.getMessage()).contains("targetServerType")) { // the driver found no primary
            return Optional.of(READ_ONLY);
        }
        return Arrays.stream(values())
                .filter(outage -> outage.sqlStates.matcher(sql.getSQLState()).matches())
                .findFirst();
    }
}
