package org.chpscheduler.platform.database;

import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.springframework.transaction.CannotCreateTransactionException;

/** Tells a database that is away, which passes, from a fault in a statement, which does not. */
public final class Outage {
    /** SQL states: connection lost, rolled back, out of resources, shutting down, idle too long, or now a standby. */
    private static final Pattern PASSING = Pattern.compile("08...|40...|53...|57...|25P03|25006");

    private Outage() {}

    public static boolean caused(Throwable failure) {
        return ExceptionUtils.getThrowableList(failure).stream()
                .anyMatch(cause -> cause instanceof CannotCreateTransactionException
                        || cause instanceof SQLTransientConnectionException
                        // The pool gives no state for a connection that it has closed.
                        || (cause instanceof SQLException sql
                                && (sql.getSQLState() == null
                                        || PASSING.matcher(sql.getSQLState()).matches())));
    }
}
