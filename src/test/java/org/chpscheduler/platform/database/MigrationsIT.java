package org.chpscheduler.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.chpscheduler.platform.StartRefusedException;
import org.chpscheduler.support.TestDatabase;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A schema that another application uses too. */
class MigrationsIT {
    @AutoClose
    private static final TestDatabase DATABASE = new TestDatabase();

    @Test
    void otherTablesAreLeftAlone() {
        DATABASE.query("create schema metering; create table metering.meter as select 7 as reading");

        startTwice("metering");

        assertThat(DATABASE.query("select reading from metering.meter")).containsExactly("7");
    }

    @Test
    void anotherApplicationsMigrationsAreLeftAlone() {
        DATABASE.query("create schema billing");
        flywayIn("billing").baselineVersion("2").load().baseline();

        startTwice("billing");

        assertThat(DATABASE.query("select version from billing.flyway_schema_history"))
                .containsExactly("2");
    }

    @Test
    void aTableOfTheSameNameStopsTheStartAndIsNamed() {
        DATABASE.query("create schema staff; create table staff.job as select 'fitter' as title");

        assertThatThrownBy(() -> new Migrations().migrate(flywayIn("staff").load()))
                .isInstanceOf(StartRefusedException.class)
                .hasMessageContaining("\"job\"");
        assertThat(DATABASE.query("select title from staff.job")).containsExactly("fitter");
    }

    private static void startTwice(String schema) {
        new Migrations().migrate(flywayIn(schema).load());
        new Migrations().migrate(flywayIn(schema).load());
        assertThat(DATABASE.query("select count(*) from " + schema + ".job, " + schema + ".study"))
                .containsExactly("0");
    }

    private static FluentConfiguration flywayIn(String schema) {
        Map<String, String> settings = DATABASE.settings();
        return Flyway.configure()
                .locations("filesystem:db/migration")
                .dataSource(
                        settings.get("SPRING_DATASOURCE_URL") + "?currentSchema=" + schema,
                        settings.get("SPRING_DATASOURCE_USERNAME"),
                        settings.get("SPRING_DATASOURCE_PASSWORD"));
    }
}
