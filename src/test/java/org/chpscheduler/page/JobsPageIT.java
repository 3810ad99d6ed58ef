package org.chpscheduler.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.chpscheduler.example.Example;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.Tab;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Starting, following and comparing jobs in the page. Every test also fails on an error in the console. */
class JobsPageIT {
    private final Api api = Cluster.WORKER.api;

    @AutoClose
    private final Tab tab = new Tab(api);

    private String run(JsonNode request) {
        tab.open("start");
        tab.choose("request.json", request);
        tab.button("Run").click();
        return tab.id("jobs");
    }

    @Test
    void aRunningJobShowsCostAndBoundAndCancelKeepsItsSchedule() {
        String id = run(Requests.endless(600));
        try {
            assertThat(tab.section("Progress")).containsText("Cancel keeps the best");
            Function<String, Double> newest = name -> tab.series("Cost and bound", name)
                    .get("data")
                    .valueStream()
                    .reduce((a, b) -> b)
                    .orElseThrow()
                    .path(1)
                    .asDouble(Double.NEGATIVE_INFINITY);
            assertThat(newest.apply("Best schedule"))
                    .isGreaterThanOrEqualTo(
                            api.job(id).at("/progress/totalCost").asDouble())
                    .isGreaterThanOrEqualTo(newest.apply("Bound"));

            tab.button("Cancel").click();

            assertThat(tab.section("Cost")).containsText("not proven optimal");
            assertThat(tab.page.locator(".about")).containsText("Cancelled");
            assertThat(api.job(id).get("state").asString()).isEqualTo("CANCELLED");
            tab.open("jobs");
            assertThat(tab.page.locator("tr:has(a[href$='" + id + "'])"))
                    .containsText(Pattern.compile("Cancelled [\\d,.]+\\sEUR"));
        } finally {
            api.cancel(id);
        }
    }

    @Test
    void anImpossibleDayReadsAsOneSentenceForLikeFindings() {
        ObjectNode request = Requests.with(Example.SMALL_PLANT.request(), "storage", false);
        Requests.set(request, "/profile/heatLoadMw/town", List.of(10, 80, 70, 20));

        run(request);

        assertThat(tab.section("This day cannot be scheduled").locator("li"))
                .hasText(Pattern.compile("^town is short of up to 20 MW from 06:00 to 08:00\\."));
    }

    @Test
    void faultsAppearWithTheirFieldsAndAMendedFileRuns() {
        ObjectNode request = Example.SMALL_PLANT.request();
        String system = request.get("system").toString();

        int profiles = api.get("/profiles?limit=1000").json().get("items").size();
        tab.open("start");
        tab.choose("system.json", system.replace("costs", "cost").replace("\"zone\":\"town", "\"zone\":\"twon"));
        tab.choose("day.json", request.get("profile"));

        tab.button("Run").click();

        assertThat(tab.page.locator("[role=alert] li"))
                .containsText(new String[] {"Unit engine, cost: unknown field", "Storage tank, zone: "});
        tab.expectRefusal(422);
        tab.choose("system.json", system);
        tab.button("Run").click();
        assertThat(tab.series("Heat in town", "Load").get("data")).isEqualTo(request.at("/profile/heatLoadMw/town"));
        await().atMost(Node.PATIENCE)
                .until(() -> api.get("/profiles?limit=1000").json().get("items").size() == profiles);
    }

    @Test
    void aSystemAndACsvProfileRunAndGiveCsvBack() throws IOException {
        tab.open("start");
        tab.choose("system.json", Example.SMALL_PLANT.request().get("system"));
        tab.choose("day.csv", "time,electricLoadMw,Heat & more\n2026-01-15 05:00,5,10\n2026-01-15 06:00,20,30\n");
        tab.page.getByLabel("Time zone").fill("Europe/Copenhagen");
        tab.page.getByLabel("Columns").fill("electricLoadMw:electricLoadMw\nheatLoadMw.town:Heat & more");

        tab.button("Run").click();

        String id = tab.id("jobs");
        assertThat(api.schedule(id).at("/periodStarts/0").asString()).isEqualTo("2026-01-15T05:00:00+01:00");
        assertThat(tab.values("Heat in town", "Load")).isEqualTo("[10,30]");
        Path saved = tab.page
                .waitForDownload(() -> tab.button("Commitments (CSV)").click())
                .path();
        assertThat(Files.readString(saved))
                .isEqualTo(api.get("/schedules/" + id + "/commitments", "Accept", "text/csv")
                        .expect(200)
                        .response()
                        .body());
    }

    @Test
    void releasedAddressesOpen() {
        Village village = Village.of(api).withWeek();
        ObjectNode request = village.request("15T00:00", 2).put("name", "Early");
        String job = village.solved(request);
        ObjectNode study = Requests.json("{'name': 'Winter', 'variants': [{'name': 'As it is'}]}");
        String studyId = api.post("/studies", study.set("request", request)).text("/id");

        for (List<String> addressAndText : List.of(
                List.of("plants", "Enter a plant"),
                List.of("plants/" + village.id(), "All is saved"),
                List.of("plants/new?copy=" + village.id(), "Copy of Village"),
                List.of("day?plant=" + village.id(), "Loads and prices"),
                List.of("jobs?plant=Village&day=2026-01-15&with=" + job, "Early"),
                List.of("day?after=" + job, "Fri 16 Jan 2026"),
                List.of("jobs/" + job + "/starts", "Running beforehand"),
                List.of("compare?a=" + job + "&b=" + job, "A costs"),
                List.of("what-if/" + job, "Variant 1"),
                List.of("studies", "Winter"),
                List.of("studies/" + studyId, "As it is"))) {
            tab.open(addressAndText.get(0));
            assertThat(tab.page.locator("main")).containsText(addressAndText.get(1));
        }
    }
}
