package org.chpscheduler.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.chpscheduler.example.Example;
import org.chpscheduler.formats.Json;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.TestDatabase;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class UpgradeIT {

    @Test
    void whatSchemaVersionOneStoredOpensWhole() throws IOException, SQLException {
        try (TestDatabase database = new TestDatabase()) {
            Map<String, String> settings = database.settings();
            Flyway flyway = Flyway.configure()
                    .dataSource(
                            settings.get("SPRING_DATASOURCE_URL"),
                            settings.get("SPRING_DATASOURCE_USERNAME"),
                            settings.get("SPRING_DATASOURCE_PASSWORD"))
                    .locations("filesystem:db/migration")
                    .target("1")
                    .load();
            flyway.migrate();
            try (Connection connection =
                    flyway.getConfiguration().getDataSource().getConnection()) {
                connection.createStatement().execute(Files.readString(Path.of("src/test/resources/stored/v1.sql")));
            }
            List<String> jobs = database.query("select id from job order by seq");
            JsonNode stored = Json.MAPPER.readTree(
                    database.query("select document from job_schedule").get(0));

            try (Node node = new Node(settings).ready()) {
                Api api = node.api;
                assertThat(api.schedule(jobs.get(0))).isEqualTo(stored);
                assertThat(api.job(jobs.get(1)).get("state").asString()).isEqualTo("INFEASIBLE");
                assertThat(api.schedule(jobs.get(2)).get("totalCost").asDouble())
                        .isEqualTo(Requests.SMALL_PLANT_COST);
                assertThat(api.post("/schedules", Example.SMALL_PLANT.request(), "Idempotency-Key", "small-plant")
                                .text("/id"))
                        .isEqualTo(jobs.get(0));

                ObjectNode again = Json.MAPPER
                        .createObjectNode()
                        .put("systemId", api.get("/systems").text("/items/0/id"))
                        .put("profileId", api.get("/profiles").text("/items/0/id"))
                        .put("previousScheduleId", jobs.get(0));
                assertThat(api.cost(again)).isEqualTo(Requests.SMALL_PLANT_COST);
                ObjectNode audit =
                        Json.MAPPER.createObjectNode().set("request", again).set("schedule", stored);
                assertThat(api.post("/audits", audit).expect(200).text("/valid"))
                        .isEqualTo("true");
            }
        }
    }
}
