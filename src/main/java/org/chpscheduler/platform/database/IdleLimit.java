package org.chpscheduler.platform.database;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/**
 * Has PostgreSQL end any transaction that idles, so that a node which freezes inside one cannot keep a job locked. The
 * limit is set in each transaction: behind a pooler such as PgBouncer, a setting of the session would be lost to this
 * service and would reach others.
 */
final class IdleLimit extends DelegatingDataSource {
    private static final String SET = "set local idle_in_transaction_session_timeout = '10s'";

    IdleLimit(DataSource pool) {
        super(pool);
    }

    @Override
    public Connection getConnection() throws SQLException {
        return (Connection) Proxy.newProxyInstance(
                IdleLimit.class.getClassLoader(),
                new Class<?>[] {Connection.class},
                new Limited(super.getConnection()));
    }

    /** Waits for a transaction's first statement, since its isolation level can be chosen only before that. */
    private static final class Limited implements InvocationHandler {
        private final Connection connection;
        private boolean set;

        Limited(Connection connection) {
            this.connection = connection;
        }

        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
            switch (method.getName()) {
                case "equals" -> {
                    return arguments != null && proxy == arguments[0];
                }
                case "commit", "rollback", "setAutoCommit" -> set = false;
                case "createStatement", "prepareStatement", "prepareCall" -> limit();
                default -> {}
            }
            try {
                return method.invoke(connection, arguments);
            } catch (InvocationTargetException e) {
                throw e.getTargetException();
            }
        }

        private void limit() throws SQLException {
            if (!set && !connection.getAutoCommit()) {
                try (Statement statement = connection.createStatement()) {
                    statement.execute(SET);
                }
                set = true;
            }
        }
    }
}
