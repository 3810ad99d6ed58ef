package org.chpscheduler.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.chpscheduler.support.Cluster.HOOKS;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.WebhookReceiver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The nodes have two receivers: /first and /second. */
class WebhooksIT {
    private final Api api = Cluster.FRONT.api;

    @AfterEach
    void takeAllAgain() {
        HOOKS.answer(call -> 204);
    }

    @Test
    void eachReceiverHearsOfEachJobAndOnceOfTheirStudy() {
        ObjectNode body = Requests.json("{'name': 'Søby', 'variants': [{'name': 'a'}, {'name': 'b'}]}");
        JsonNode study = api.post("/studies", body.set("request", Requests.tiny(3)))
                .expect(202)
                .json();
        String id = study.get("id").asString();

        for (String path : List.of("/first", "/second")) {
            for (String job : study.findValuesAsString("jobId")) {
                JsonNode message = HOOKS.about(job, path, 1).get(0).body();
                ObjectNode served = (ObjectNode) api.job(job);
                assertThat(message.get("type").asString()).isEqualTo("job.ended");
                assertThat(message.get("timestamp")).isEqualTo(served.get("finishedAt"));
                assertThat(message.get("data")).isEqualTo(served.without("warnings"));
            }
            assertThat(HOOKS.about(id, path, 1)).singleElement().satisfies(call -> {
                assertThat(call.body().get("type").asString()).isEqualTo("study.ended");
                assertThat(call.body().at("/data/name").asString()).isEqualTo("Søby");
            });
        }
    }

    @Test
    void aSlowReceiverDelaysNeitherAJobNorTheOtherReceiver() {
        CompletableFuture<Integer> late = new CompletableFuture<>();
        HOOKS.answer(call -> call.path().equals("/first") ? late.join() : 204);
        try {
            HOOKS.about(api.submit(Requests.tiny(1)), "/first", 1);
            String next = api.submit(Requests.tiny(2_000));

            assertThat(HOOKS.about(next, "/second", 1)
                            .get(0)
                            .body()
                            .at("/data/state")
                            .asString())
                    .isEqualTo("INFEASIBLE");
        } finally {
            late.complete(204);
        }
    }

    @Test
    void aRedirectIsNotFollowedButTriedAgainForADay() {
        HOOKS.answer(call -> call.path().equals("/first") ? 307 : 204);
        String job = api.submit(Requests.tiny(1));

        List<WebhookReceiver.Call> tries = HOOKS.about(job, "/first", 2);

        assertThat(tries).containsOnly(tries.get(0));
        assertThat(HOOKS.calls).noneMatch(call -> call.path().equals("/elsewhere"));
        String message = " where id = '" + tries.get(0).id() + "'";
        await().atMost(Node.PATIENCE)
                .until(() -> Cluster.DATABASE
                        .query("update webhook_outbox set due_at = now(), created_at = now() - interval '25 hours'"
                                + message + " returning id")
                        .isEmpty());
        assertThat(Cluster.WORKER.log() + Cluster.FRONT.log())
                .containsPattern(tries.get(0).id() + ".*given up after a day: status 307")
                .doesNotContain("/first");
    }
}
