package org.chpscheduler.api;

import static org.assertj.core.api.Assertions.assertThat;

import org.chpscheduler.example.Example;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Requests;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DeskIT {
    private final Api api = Cluster.FRONT.api;

    @Test
    void aDeskBeginsEmptyRefusesAStaleOrWrongChangeAndGoesWithItsSystem() {
        String system = "/systems/"
                + api.post("/systems", Example.SMALL_PLANT.request().get("system"))
                        .text("/id");
        String desk = system + "/desk";
        Api.Reply empty = api.get(desk).expect(200);
        JsonNode kept = Requests.json(
                "{'timeZone': 'Europe/Oslo', 'files': [{'name': 'a.csv', 'columns': [{'heading': 'Net', 'series': 'heatLoadMw.town', 'unit': 'kW'}]}]}");
        assertThat(empty.json()).isEmpty();

        api.put(desk, kept, "If-Match", empty.header("ETag")).expect(200);
        api.put(desk, "{}", "If-Match", empty.header("ETag")).expect(412);
        assertThat(api.put(desk, Requests.json("{'timeZone': 'Oslo'}"))
                        .expect(422)
                        .text("/errors/0/pointer"))
                .isEqualTo("/timeZone");

        assertThat(Cluster.WORKER.api.get(desk).json().at("/files/0/columns")).isEqualTo(kept.at("/files/0/columns"));
        api.delete(system).expect(204);
        api.get(desk).expect(404);
        api.put(desk, kept).expect(404);
    }
}
