package org.chpscheduler.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.regex.Pattern;
import org.chpscheduler.example.Example;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Tab;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A {@link Village} whose feed has the example's six weeks, which end on 14 January. */
class ForecastPageIT {
    private final Api api = Cluster.WORKER.api;
    private final Village village = Village.of(api);

    @AutoClose
    private final Tab tab = new Tab(api);

    @Test
    void aLoadWithoutValuesIsForecastOnRequestAndLaterSetBesideItsMeter() {
        ObjectNode weeks = (ObjectNode) Example.FORECAST.request().get("profile");
        ObjectNode desk = (ObjectNode) api.get(village.desk()).json();
        desk.putArray("feeds")
                .add(api.post("/profiles?gaps=keep", weeks).expect(201).text("/id"));
        api.put(village.desk(), desk).expect(200);
        String chart = "Forecast of heat load: town";

        tab.open("day?date=2026-01-15&plant=" + village.id());
        tab.field("Level, MWh").fill("5");
        tab.field("Forecast heat load: town, where it has no values").check();
        assertThat(tab.section("Loads and prices")).containsText("It follows outdoorC");
        JsonNode drawn = tab.series(chart, "Forecast").get("data");
        assertThat(tab.series(chart, "Known").at("/data/71").asDouble())
                .isCloseTo(weeks.at("/heatLoadMw/town/1007").asDouble(), within(1e-9));
        assertThat(tab.series(chart, "Band, high").at("/data/72").asDouble())
                .isGreaterThan(drawn.get(72).asDouble());
        tab.button("Solve").click();
        assertThat(api.get("/schedules/" + tab.id("jobs") + "/request")
                        .json()
                        .at("/profile/heatLoadMw/town")
                        .valueStream()
                        .map(JsonNode::asDouble))
                .isEqualTo(drawn.valueStream().skip(72).map(JsonNode::asDouble).toList());
        assertThat(api.get(village.desk()).text("/forecast/0")).isEqualTo("heatLoadMw.town");

        tab.open("today/" + village.id() + "?day=2026-01-15");
        assertThat(tab.section("Forecast of the day before")).containsText(Pattern.compile("It was off by \\d\\.\\d"));
        assertThat(tab.series(chart, "Metered").at("/data/23").asDouble())
                .isCloseTo(weeks.at("/heatLoadMw/town/1007").asDouble(), within(1e-9));
    }
}
