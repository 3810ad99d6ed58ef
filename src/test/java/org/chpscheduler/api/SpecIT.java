package org.chpscheduler.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chpscheduler.formats.Json;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class SpecIT {
    private static final Path FILE = Path.of("openapi", "chp-scheduler.json");

    private final Api api = Cluster.WORKER.api;
    private final JsonNode spec =
            api.send("GET", "/v3/api-docs", null).expect(200).json();

    @Test
    void theFileIsNotStale() throws IOException {
        if (Boolean.getBoolean("updateSpec")) {
            Files.writeString(FILE, spec.toPrettyString() + "\n");
        }
        assertThat(spec.equals(Json.MAPPER.readTree(FILE)))
                .as("%s is current; renew it with: mvn verify -DskipUnitTests -Dit.test=SpecIT -DupdateSpec", FILE)
                .isTrue();
    }

    @Test
    void theManualHasEveryRoute() throws IOException {
        String manual = Files.readString(Path.of("docs", "api.md"));

        assertThat(spec.get("paths").propertyNames())
                .isNotEmpty()
                .allSatisfy(
                        path -> assertThat(manual).containsPattern("[` ]\\Q" + path.replace("/api/v1", "") + "\\E`"));
    }

    @Test
    void noBoundIsTooLongForAGenerator() {
        assertThat(spec.findValues("maximum")).isNotEmpty();
        assertThat(spec.toString()).doesNotContainPattern("imum\":-?(\\d{20}|[\\d.]+E\\+?\\d{3})");
    }

    @Test
    void everyFieldAndParameterIsDescribed() {
        spec.at("/components/schemas")
                .forEachEntry((name, schema) -> schema.get("properties")
                        .forEachEntry((field, property) -> assertThat(
                                        property.path("description").asString())
                                .as("%s.%s", name, field)
                                .isNotBlank()));
        assertThat(spec.findValues("parameters").stream().flatMap(JsonNode::valueStream))
                .isNotEmpty()
                .allMatch(parameter -> parameter.has("description"));
    }

    @ParameterizedTest
    @CsvSource({"/systems, 201", "/profiles, 201", "/schedules, 202"})
    void theExamplesRunOnExecute(String route, int status) {
        JsonNode examples =
                spec.get("paths").get("/api/v1" + route).at("/post/requestBody/content/application~1json/examples");
        assertThat(examples).hasSize(2).allSatisfy(example -> {
            String id = api.post(route, example.get("value")).expect(status).text("/id");
            if (status == 202) {
                api.cancel(id);
            }
        });
    }

    @Test
    void swaggerUiIsServed() {
        assertThat(api.send("GET", "/swagger-ui.html", null).header("Location")).endsWith("/swagger-ui/index.html");
        assertThat(api.send("GET", "/swagger-ui/index.html", null)
                        .expect(200)
                        .response()
                        .body())
                .contains("swagger-ui");
    }
}
