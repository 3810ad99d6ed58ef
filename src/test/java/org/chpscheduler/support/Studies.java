package org.chpscheduler.support;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Starts and reads studies on the {@link Cluster}'s worker node. */
public final class Studies {
    public static final String WITH_AND_WITHOUT =
            "[{'name': 'tank'}, {'name': 'no tank', 'options': {'storage': false}}]";

    private Studies() {}

    public static ObjectNode body(JsonNode request, String variants) {
        return Requests.json("{'variants': " + variants + "}").set("request", request);
    }

    public static String start(JsonNode body) {
        return Cluster.WORKER.api.post("/studies", body).expect(202).text("/id");
    }

    public static JsonNode ended(String id) {
        return await().atMost(Node.PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(
                        () -> Cluster.WORKER
                                .api
                                .get("/studies/" + id + "?waitSeconds=30")
                                .expect(200)
                                .json(),
                        study -> study.get("ended").asBoolean());
    }

    public static List<String> column(JsonNode study, String field) {
        return study.get("variants")
                .valueStream()
                .map(variant -> variant.path(field).asString())
                .toList();
    }
}
