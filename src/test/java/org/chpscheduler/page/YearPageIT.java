package org.chpscheduler.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chpscheduler.model.request.Rolling;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.Tab;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What the page draws of a rolling horizon. Every test also fails on an error in the console. */
class YearPageIT {
    private final Api api = Cluster.WORKER.api;

    @AutoClose
    private final Tab tab = new Tab(api);

    @Test
    void aLongScheduleIsSummedUpByMonthAndOpenedADayAtATime() {
        ObjectNode request = Requests.with(
                Requests.with(Requests.rolling(1, 33 * 24), "rolling", new Rolling(400.0, 24.0, true)),
                "relativeGap",
                0.01);
        String id = api.submit(request);
        JsonNode schedule = api.schedule(id);
        JsonNode february =
                api.get("/schedules/" + id + "/summary?by=MONTH").json().at("/spans/1");

        tab.open("jobs/" + id);

        assertThat(tab.series("Cost by month", "Total").at("/data/1").asDouble())
                .isEqualTo(february.get("totalCost").asDouble());
        assertThat(tab.series("Heat by month", "boiler").at("/data/1").asDouble())
                .isEqualTo(february.at("/units/0/heatMwh").asDouble());
        assertThat(tab.series("Heat by load", "Load")
                        .get("data")
                        .valueStream()
                        .map(JsonNode::asDouble)
                        .toList())
                .isSortedAccordingTo(Comparator.reverseOrder());

        tab.field("Day to show").selectOption("32");

        Locator day = tab.section("One day");
        day.getByText("Cost of the day").waitFor();
        JsonNode heat = tab.series("Heat in z", "boiler").get("data");
        assertThat(heat).hasSize(24);
        IntStream.range(0, 24)
                .forEach(t -> assertThat(heat.get(t).asDouble())
                        .isEqualTo(
                                schedule.at("/units/0/heatMw/" + (32 * 24 + t)).asDouble()));

        tab.link("What if…").click();
        tab.button("Without storage").click();
        tab.button("Run the study").click();
        JsonNode study =
                api.get("/studies/" + tab.id("studies") + "?waitSeconds=60").json();
        tab.open("compare?a=" + id + "&b=" + study.at("/variants/1/jobId").asString());

        assertThat(tab.section("Months").innerText()).contains("2026-01", "2026-02");
    }

    @Test
    void aRollingJobShowsTheDaysDoneAndKeepsThemWhenCancelled() {
        ObjectNode request = Requests.rolling(1, 1000 * 24);
        request.withObject("/options/rolling").put("guided", false);
        String id = api.submit(request);
        try {
            tab.open("jobs/" + id);

            tab.section("Progress")
                    .getByText(Pattern.compile("^[1-9]\\d* of 1,000 days"))
                    .waitFor();
            tab.section("Progress").getByText(Pattern.compile("^about \\d")).waitFor();
            tab.button("Cancel").click();

            tab.page.getByText("This is the part that was done").waitFor();
            assertThat(tab.section("Cost").innerText()).doesNotContain("Gap");
        } finally {
            api.cancel(id);
        }
    }
}
