package org.chpscheduler.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.example.Example;
import org.chpscheduler.formats.Json;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.Tab;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What the page draws of a schedule. Every test also fails on an error in the console. */
class SchedulePageIT {
    private static final String POWER = "Power against load";
    private static final String UNITS = "Who is on when";
    private static final String MAP = "Map of the grid";

    private final Api api = Cluster.WORKER.api;

    @AutoClose
    private final Tab tab = new Tab(api);

    private static List<Double> numbers(JsonNode list) {
        return list.valueStream().map(value -> value.asDouble() + 0).toList();
    }

    private List<Double> plotted(String chart, String series) {
        return numbers(tab.series(chart, series).get("data"));
    }

    private List<JsonNode> layers(String chart) {
        return tab.drawn(chart)
                .get("series")
                .valueStream()
                .filter(series -> series.has("stack"))
                .toList();
    }

    private static double total(List<JsonNode> layers, int period) {
        return layers.stream()
                .mapToDouble(layer -> layer.get("data").get(period).asDouble())
                .sum();
    }

    private JsonNode show(JsonNode request) {
        String id = api.submit(request);
        tab.open("jobs/" + id);
        return api.schedule(id);
    }

    @Test
    void anExampleRunsInOneClickAndIsPlottedAsTheApiGivesIt() throws IOException {
        tab.open("start");
        tab.button("Run small-plant").click();
        JsonNode schedule = api.schedule(tab.id("jobs"));

        assertThat(tab.section("Cost")).containsText("8,900 EUR");
        JsonNode engine = schedule.at("/units/0");
        assertThat(plotted(POWER, "engine")).isEqualTo(numbers(engine.get("powerMw")));
        assertThat(plotted(POWER, "generator")).isEqualTo(numbers(schedule.at("/units/1/powerMw")));
        assertThat(plotted(POWER, "Load")).containsExactly(5.0, 20.0, 30.0, 20.0);
        assertThat(plotted("Heat in town", "boiler")).isEqualTo(numbers(schedule.at("/units/2/heatMw")));
        assertThat(plotted("Heat in town", "tank charging").stream()
                        .map(mw -> 0 - mw)
                        .toList())
                .isEqualTo(numbers(schedule.at("/storages/0/chargeMw")));
        assertThat(plotted("Level of tank", "tank")).isEqualTo(numbers(schedule.at("/storages/0/levelMwh")));
        assertThat(tab.drawn(UNITS)
                        .at("/series/0/data")
                        .valueStream()
                        .map(cell -> cell.get(2).asInt() == 1)
                        .toList())
                .isEqualTo(schedule.get("units")
                        .valueStream()
                        .flatMap(unit -> unit.get("on").valueStream())
                        .map(JsonNode::asBoolean)
                        .toList());
        JsonNode points = tab.drawn("Operating points of engine").at("/series/0");
        assertThat(points.get("data"))
                .hasSize(3)
                .allSatisfy(point -> assertThat(numbers(point)).containsExactly(20.0, 20.0));
        assertThat(List.of(points, tab.series("Heat in town", "engine")))
                .allMatch(series -> series.at("/itemStyle/color")
                        .equals(tab.series(POWER, "engine").at("/itemStyle/color")));

        Path saved = tab.page
                .waitForDownload(() -> tab.button("Schedule (JSON)").click())
                .path();
        assertThat(Json.MAPPER.readTree(Files.readString(saved))).isEqualTo(schedule);
        tab.open("jobs/" + schedule.get("id").asString() + "/storage");
        tab.page.reload();
        assertThat(tab.section("Storage")).isInViewport();
    }

    /** With a battery, a market, renewables, pipes, a heat pump and losses. */
    @Test
    void everyStackAddsUpToItsLoadAndPricesAreTheApis() {
        JsonNode schedule = show(Json.MAPPER
                .readTree(getClass().getResourceAsStream("/cases/operations-003.json"))
                .get("request"));

        for (String title : List.of(POWER, "Heat in z0", "Heat in z1", "Heat in z2")) {
            List<Double> load = plotted(title, "Load");
            List<JsonNode> layers = layers(title);
            for (int t = 0; t < load.size(); t++) {
                assertThat(total(layers, t)).as("%s, period %d", title, t).isCloseTo(load.get(t), within(1e-3));
            }
        }
        assertThat(plotted("Price of power", "Bus b1")).isEqualTo(numbers(schedule.at("/buses/1/pricePerMwh")));
        assertThat(plotted("Price of heat", "z2")).isEqualTo(numbers(schedule.at("/zones/2/pricePerMwh")));
    }

    @Test
    void timesFollowTheProfilesZoneThroughAChangeOfClocks() {
        ObjectNode request = Example.SMALL_PLANT.request();
        request.withObject("/profile").put("start", "2026-10-24T23:00:00Z").put("timeZone", "Europe/Copenhagen");
        show(request);

        JsonNode drawn = tab.drawn(POWER);
        assertThat(drawn.at("/xAxis/0/data").valueStream().map(JsonNode::asString))
                .containsExactly("01:00", "02:00", "02:00", "03:00");
        assertThat(drawn.at("/xAxis/0/name").asString()).contains("Europe/Copenhagen");
        assertThat(drawn.at("/yAxis/0/name").asString()).isEqualTo("MW");
    }

    /** All power comes from bus a. Two thirds take the direct line to c, which is then the worst. */
    @Test
    void theGridShowsTheWorstLineFirstAndFollowsTheSlider() {
        ObjectNode request = Requests.tiny(0);
        request.withObject("/system").setAll(Requests.json("""
                {'buses': [{'id': 'a'}, {'id': 'b'}, {'id': 'c', 'loadShare': 1}],
                 'lines': [{'id': 'ab', 'from': 'a', 'to': 'b', 'reactancePu': 0.1, 'limitMw': 100},
                           {'id': 'bc', 'from': 'b', 'to': 'c', 'reactancePu': 0.1},
                           {'id': 'ac', 'from': 'a', 'to': 'c', 'reactancePu': 0.1, 'limitMw': 100}]}"""));
        Requests.set(request, "/system/units/0/bus", "a");
        Requests.set(request, "/profile/electricLoadMw", List.of(30, 150));
        show(request);

        assertThat(tab.drawn("Line loading, the worst first")
                        .at("/series/0/data")
                        .valueStream()
                        .map(cell -> cell.get(2).asDouble()))
                .containsExactly(20.0, 100.0, 10.0, 50.0);
        JsonNode atPeak = tab.drawn(MAP).at("/series/0/data/0");
        tab.page.getByLabel("Period on the map").press("ArrowLeft");
        JsonNode before = tab.drawn(MAP).at("/series/0/data/0");
        assertThat(List.of(atPeak.get("value").asDouble(), before.get("value").asDouble()))
                .containsExactly(100.0, 20.0);
        assertThat(before.at("/lineStyle/color")).isNotEqualTo(atPeak.at("/lineStyle/color"));
    }

    /** The unit must deliver its position of 60 MW, which leaves it 40 MW to sell as reserve. */
    @Test
    void tradeReserveAConstraintAndTheWorstOutageAreShown() {
        show(Requests.json("""
                {'system': {'fuels': [{'id': 'gas', 'pricePerMwh': 10}], 'buses': [{'id': 'a'}, {'id': 'b'}],
                  'lines': [{'id': 'one', 'from': 'a', 'to': 'b', 'reactancePu': 0.1, 'limitMw': 80},
                            {'id': 'two', 'from': 'a', 'to': 'b', 'reactancePu': 0.1, 'limitMw': 120}],
                  'markets': [{'id': 'spot', 'bus': 'b', 'importLimitMw': 100, 'exportLimitMw': 100}],
                  'units': [{'id': 'A', 'bus': 'a', 'fuel': 'gas', 'curve': [{}, {'fuelMw': 100, 'powerMw': 100}]}],
                  'reserves': [{'id': 'mFRR', 'direction': 'UP', 'providers': [{'unit': 'A'}]}],
                  'constraints': [{'id': 'contract', 'per': 'DAY', 'max': 100, 'costPerExcess': 2,
                                   'terms': [{'unit': 'A', 'quantity': 'FUEL'}]}]},
                 'profile': {'powerPricePerMwh': {'spot': [30, 30]}, 'positionMw': {'spot': [60, 60]},
                             'reservePricePerMw': {'mFRR': [5, null]}},
                 'options': {'security': 'N_1'}}"""));

        assertThat(tab.section("Cost").locator(".bars")).containsText("Reserve sold−200 EUR");
        assertThat(tab.section("Cost").locator(".bars")).containsText("Penalties40 EUR");
        assertThat(tab.section("Units").locator("tbody td").last()).hasText("3,800");
        assertThat(tab.values("Trade in spot", "Position")).isEqualTo("[60,60]");
        assertThat(tab.values("Reserve mFRR, upward", "Sold")).isEqualTo("[40,0]");
        assertThat(tab.section("Constraints").locator("tbody td"))
                .hasText(new String[] {"120.0 MWh", "–", "100.0 MWh", "20.0 MWh"});
        assertThat(tab.section("Grid").locator("tbody tr").first().locator("th, td"))
                .hasText(new String[] {"one", "two", "75.0 %", "60.0", "80.0", "00:00 to 01:00"});
    }

    @Test
    void markupInANameStaysTextInLegendsAndTooltips() {
        String name = "<img src=x onerror=alert(1)>";
        ObjectNode request = Example.SMALL_PLANT.request();
        Requests.set(request, "/system/name", name);
        Requests.set(request, "/system/units/0/id", name);
        show(request);

        assertThat(tab.page.locator("h1")).hasText(name);
        assertThat(tab.section("Power").locator(".legend")).containsText(name);
        for (String title : List.of(POWER, UNITS, "Heat in town", "Operating points of " + name)) {
            tab.drawn(title);
            Locator chart = tab.chart(title);
            chart.press("ArrowRight");
            chart.press("ArrowRight");
            assertThat(chart.locator(".tip")).containsText(name);
        }
        tab.chart(POWER).hover();
        assertThat(tab.chart(POWER).locator(".tip")).isVisible();
        assertThat(tab.page.locator("main img")).hasCount(0);
        assertThat(api.send("GET", "/", null).header("Content-Security-Policy"))
                .contains("default-src 'none'", "script-src 'self';")
                .doesNotContain("unsafe");
    }

    @Test
    void sixHundredUnitsAreSearchedAndStackedWithoutLoss() {
        ObjectNode request = Requests.tiny(500);
        ArrayNode units = request.withArray("/system/units").removeAll();
        IntStream.range(0, 600)
                .forEach(i -> units.add(Requests.json("{'id': 'u" + i + "', 'fuel': 'gas', 'curve': [{}, {'fuelMw': "
                        + (i + 1) + ", 'powerMw': 1}]}")));
        show(request);

        List<JsonNode> layers = layers(POWER);
        assertThat(layers.stream().map(layer -> layer.at("/itemStyle/color")).toList())
                .hasSize(12)
                .doesNotHaveDuplicates();
        assertThat(total(layers, 0)).isCloseTo(500, within(1e-3));
        tab.page.getByLabel("Search units").fill("u499");
        assertThat(tab.drawn(UNITS).at("/series/0/data").toString()).isEqualTo("[[0,0,1]]");
    }
}
