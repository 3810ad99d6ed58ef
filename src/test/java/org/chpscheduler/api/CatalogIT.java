package org.chpscheduler.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.chpscheduler.example.Example;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

class CatalogIT {
    private final Api api = Cluster.WORKER.api;

    @ParameterizedTest
    @ValueSource(strings = {"system", "profile"})
    void whatIsReadCanBeSentBackUnderItsEtag(String kind) {
        String name = "Århus <b>'; drop table job; --\n热电";
        ObjectNode document = ((ObjectNode) Example.SMALL_PLANT.request().get(kind)).put("name", name);
        Api.Reply created = api.post("/" + kind + "s", document).expect(201);
        String route = "/" + kind + "s/" + created.text("/id");
        assertThat(created.header("Location")).isEqualTo("/api/v1" + route);
        assertThat(created.json().get("warnings")).isEmpty();
        assertThat(api.get("/" + kind + "s?limit=1").text("/items/0/name")).isEqualTo(name);

        Api.Reply read = api.get(route).expect(200);
        assertThat(read.json()).isEqualTo(created.json());
        assertThat(read.text("/name")).isEqualTo(name);
        ObjectNode changed = ((ObjectNode) read.json()).put("name", "changed");
        assertThat(api.put(route, changed, "If-Match", read.header("ETag"))
                        .expect(200)
                        .json())
                .isEqualTo(changed);
        api.put(route, read.json(), "If-Match", read.header("ETag")).expect(412);
        api.put(route, "{\"nmae\": 1}").expect(422);
        api.delete(route, "If-Match", read.header("ETag")).expect(412);
        assertThat(api.get(route).json()).isEqualTo(changed);

        api.delete(route).expect(204);
        api.get(route).expect(404);
        api.put(route, changed).expect(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"W/\"1\"", "\"1-gzip\"", "W/\"7\", W/\"1\""})
    void anEtagThatAProxyHasAlteredStillGuards(String etag) {
        String route = "/systems/" + api.post("/systems", "{}").text("/id");
        api.put(route, "{}", "If-Match", etag).expect(200);
        api.put(route, "{}", "If-Match", etag).expect(412);
        api.delete(route, "If-Match", etag.replace('1', '2')).expect(204);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /systems       | application/json         | {"baseMva": 17}
            /profiles      | application/json         | {"electricLoadMw": [17]}
            /profiles      | text/csv                 | time,electricLoadMw/2026-01-15T00:00Z,17/2026-01-15T01:00Z,1
            /profiles/csv  | text/csv                 | time,electricLoadMw/2026-01-15T00:00Z,17/2026-01-15T01:00Z,1
            /profiles/file | application/octet-stream | time,electricLoadMw/2026-01-15T00:00Z,17/2026-01-15T01:00Z,1
            """)
    void aPostThatIsRepeatedWithItsKeyStoresOnce(String route, String type, String lines) {
        String body = lines.replace('/', '\n');
        String[] headers = {"Content-Type", type, "Idempotency-Key", "repeated " + route + type};

        List<String> locations = Stream.of(api, Cluster.FRONT.api, api, Cluster.FRONT.api)
                .map(node -> CompletableFuture.supplyAsync(
                        () -> node.post(route, body, headers).expect(201).header("Location")))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .distinct()
                .toList();

        assertThat(locations).hasSize(1);
        assertThat(api.post(route, body.replace("17", "18"), headers)
                        .expect(422)
                        .text("/errors/0/pointer"))
                .isEqualTo("Idempotency-Key");
        api.post(route, body, "Content-Type", type, "Idempotency-Key", "k".repeat(256))
                .expect(422);
        api.send("DELETE", locations.get(0), null).expect(204);
        assertThat(api.post(route, body, headers).expect(201).header("Location"))
                .isNotIn(locations);
    }

    @Test
    void absentFieldsStayOutAndEmptyOnesStayIn() {
        assertThat(api.post("/systems", "{\"lines\": [], \"name\": null}")
                        .expect(201)
                        .json()
                        .propertyNames())
                .containsExactly("id", "lines", "warnings");
    }

    @Test
    void noChangeReachesAJobAlreadyAccepted() {
        ObjectNode tiny = Requests.tiny(5);
        String system = api.post("/systems", tiny.get("system")).text("/id");
        String profile = api.post("/profiles", tiny.get("profile")).text("/id");
        ObjectNode byIds = Requests.json("{}").put("systemId", system).put("profileId", profile);
        String blocker = api.submit(Requests.endless(600));
        String job = api.post("/schedules", byIds, "Idempotency-Key", system)
                .expect(202)
                .text("/id");

        api.put("/profiles/" + profile, Requests.tiny(9).get("profile")).expect(200);
        api.delete("/systems/" + system).expect(204);
        api.cancel(blocker);

        assertThat(api.schedule(job).get("totalCost").asDouble()).isEqualTo(50);
        assertThat(api.get("/schedules/" + job + "/request").text("/system/units/0/id"))
                .isEqualTo("a");
        assertThat(api.post("/schedules", byIds).expect(422).text("/errors/0/pointer"))
                .isEqualTo("/systemId");
        assertThat(api.post("/schedules", byIds, "Idempotency-Key", system)
                        .expect(202)
                        .text("/id"))
                .isEqualTo(job);
    }
}
