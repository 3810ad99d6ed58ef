package org.chpscheduler.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.OffsetDateTime;
import org.chpscheduler.formats.Json;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class RollingIT {
    private final Api api = Cluster.WORKER.api;

    private int doneBeyond(String id, int periods) {
        return await().atMost(Node.PATIENCE)
                .until(() -> api.job(id).at("/progress/periodsDone").asInt(), done -> done > periods);
    }

    /** The worker is the only one, and the study would keep it for minutes. */
    @Test
    void aRollingJobGivesWayWhateverItsPriorityAndServesWhatIsDoneOnceCancelled() {
        ObjectNode request = Requests.rolling(1, 20_000).put("priority", 100);
        request.withObject("/options/rolling").put("guided", false);
        ObjectNode study = Requests.json(
                "{'variants': [{'name': 'lossy', 'system': {'storages': [{'id': 'tank', 'lossPerHour': 0.01}]}}]}");
        JsonNode accepted =
                api.post("/studies", study.set("request", request)).expect(202).json();
        String id = accepted.at("/variants/0/jobId").asString();
        try {
            doneBeyond(id, 0);

            assertThat(api.cost(Requests.tiny(1))).isEqualTo(10);

            doneBeyond(id, doneBeyond(id, 0));
        } finally {
            api.cancel(id);
        }
        JsonNode job = api.job(id);
        int done = job.at("/progress/periodsDone").asInt();
        assertThat(job.get("state").asString()).isEqualTo("CANCELLED");
        assertThat(job.get("attempts").asInt()).isLessThanOrEqualTo(1);
        assertThat(job.at("/progress/periods").asInt()).isEqualTo(20_000).isGreaterThan(done);
        JsonNode span =
                api.get("/schedules/" + id + "/summary").expect(200).json().at("/spans/0");
        assertThat(api.job(id).at("/progress/totalCost").asDouble())
                .isCloseTo(span.get("totalCost").asDouble(), within(0.01));
        assertThat(Duration.between(
                                OffsetDateTime.parse(job.get("start").asString()),
                                OffsetDateTime.parse(job.get("end").asString()))
                        .toMinutes())
                .isEqualTo(Math.round(60 * span.get("hours").asDouble()));

        ObjectNode served = Json.MAPPER.createObjectNode();
        served.set(
                "schedule",
                Cluster.FRONT.api.get("/schedules/" + id).expect(200).json());
        served.set(
                "request", api.get("/schedules/" + id + "/request").expect(200).json());
        JsonNode report = api.post("/audits", served).expect(200).json();
        assertThat(served.at("/schedule/periodStarts")).hasSize(done);
        assertThat(report.get("violations")).isEmpty();
        assertThat(report.get("totalCost").asDouble())
                .isCloseTo(served.at("/schedule/totalCost").asDouble(), within(0.01));
        assertThat(api.get("/schedules/" + id + "/state").json().at("/storages/tank/levelMwh"))
                .isEqualTo(served.at("/schedule/storages/0/levelMwh/" + done));
        assertThat(api.get("/studies/" + accepted.get("id").asString())
                        .json()
                        .at("/variants/0")
                        .has("totalCost"))
                .isFalse();
    }

    @Test
    void aStudyOfAnUnguidedHorizonHasCostsWithoutGaps() {
        ObjectNode request = Requests.rolling(1, 10);
        request.withObject("/options/rolling").put("guided", false);
        String id = api.post("/studies", Requests.json("{}").set("request", request))
                .expect(202)
                .text("/id");

        JsonNode study = await().atMost(Node.PATIENCE)
                .until(
                        () -> api.get("/studies/" + id + "?waitSeconds=30").json(),
                        read -> read.get("ended").asBoolean());

        assertThat(study.get("variants"))
                .hasSize(3)
                .allMatch(variant -> variant.has("totalCost") && !variant.has("gap"));
        assertThat(study.at("/variants/1/costChangePercent").asDouble()).isPositive();
    }
}
