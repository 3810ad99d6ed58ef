package org.chpscheduler.platform.database;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.chpscheduler.platform.StartRefusedException;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.Configuration;
import org.flywaydb.core.internal.jdbc.JdbcUtils;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy;
import org.springframework.boot.jdbc.DataSourceUnwrapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Brings the service's tables up to date, also in a schema that it shares with another application. */
@Component
class Migrations implements FlywayMigrationStrategy {
    private static final String FIRST = "V1__catalog_jobs_and_queue.sql";

    /** Used where another application keeps its own migrations in Flyway's usual table. */
    private static final String OWN_HISTORY = "chp_schema_history";

    private static final String DUPLICATE_TABLE = "42P07";

    @Override
    public void migrate(Flyway flyway) {
        Configuration usual = flyway.getConfiguration();
        // Flyway's lock sits idle in a transaction, which IdleLimit would end.
        DataSource pool = DataSourceUnwrapper.unwrap(usual.getDataSource(), HikariDataSource.class);
        DataSource database = pool == null ? usual.getDataSource() : pool;
        try {
            awaitDatabase(usual);
            Flyway.configure(usual.getClassLoader())
                    .configuration(usual)
                    .dataSource(database)
                    .table(history(JdbcClient.create(database), usual.getTable()))
                    .baselineOnMigrate(true)
                    .baselineVersion("0")
                    .load()
                    .migrate();
        } catch (FlywayException e) {
            if (ExceptionUtils.getRootCause(e) instanceof SQLException sql
                    && DUPLICATE_TABLE.equals(sql.getSQLState())) {
                throw new StartRefusedException(
                        "The database's schema already has a table with a name that the service needs: "
                                + sql.getMessage(),
                        "Give the service a schema of its own: run 'create schema chp', and add ?currentSchema=chp to SPRING_DATASOURCE_URL.");
            }
            throw e;
        }
    }

    /** With as many tries as Flyway is set to make. */
    private static void awaitDatabase(Configuration usual) {
        JdbcUtils.closeConnection(JdbcUtils.openConnection(
                usual.getDataSource(), usual.getConnectRetries(), usual.getConnectRetriesInterval()));
    }

    private static String history(JdbcClient jdbc, String usual) {
        return exists(jdbc, OWN_HISTORY) || (exists(jdbc, usual) && isForeign(jdbc, usual)) ? OWN_HISTORY : usual;
    }

    private static boolean exists(JdbcClient jdbc, String table) {
        return jdbc.sql("select exists (select from pg_tables where schemaname = current_schema and tablename = ?)")
                .param(table)
                .query(Boolean.class)
                .single();
    }

    /** Version 0 is the baseline, which another node may have written just now. */
    private static boolean isForeign(JdbcClient jdbc, String table) {
        boolean readable = jdbc.sql("select has_table_privilege(?, 'select')")
                .param(table)
                .query(Boolean.class)
                .single();
        return !readable
                || jdbc.sql("select count(*) > 0 and not bool_or(script = ?) from " + table
                                + " where version is distinct from '0'")
                        .param(FIRST)
                        .query(Boolean.class)
                        .single();
    }
}
