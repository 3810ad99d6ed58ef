package org.chpscheduler.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chpscheduler.formats.Json;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.Tab;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What leaves the page: the control room's sheet, and files. Every test also fails on an error in the console. */
class HandoutPageIT {
    private final Api api = Cluster.WORKER.api;

    @AutoClose
    private final Tab tab = new Tab(api);

    private void show(JsonNode request) {
        tab.open("jobs/" + api.submit(request));
    }

    @Test
    void aWeeksStartsAndStopsPrintOnOneSheetThatSaysWhoseTheyAre() {
        ObjectNode request = Requests.tiny(0).put("name", "Week 3");
        request.withObject("/profile").put("start", "2026-01-12T00:00:00+01:00");
        Requests.set(request, "/system/units/0/id", "Gas engine number 2 at the Northern Harbour heating plant");
        List<Boolean> on = IntStream.range(0, 168).mapToObj(t -> t % 2 == 0).toList();
        Requests.set(
                request,
                "/profile/electricLoadMw",
                on.stream().map(running -> running ? 50 : 0).toList());
        request.withObject("/profile/commitment")
                .set(request.at("/system/units/0/id").asString(), Json.MAPPER.valueToTree(on));
        show(request);
        tab.page.evaluate("() => { window.print = () => {}; }");

        tab.button("Print for the control room").click();

        assertThat(tab.page.locator(".one-sheet .orders p")).hasCount(168);
        assertThat(tab.page.locator(".one-sheet .which"))
                .containsText(Pattern.compile("Mon 12 Jan to Sun 18 Jan 2026.*Week 3 · schedule "
                        + tab.id("jobs").substring(0, 8)));
        assertThat(new String(tab.page.pdf(), ISO_8859_1)).containsOnlyOnce("/Type /Page\n");
    }

    @Test
    void theControlRoomIsToldWhenToLightAUnitAndWhenItIsAtLoad() {
        show(Requests.json("""
      {'system': {'units': [{'id': 'steam', 'curve': [{'powerMw': 40, 'costPerHour': 400}, {'powerMw': 100, 'costPerHour': 1000}],
                             'startTrajectory': [{'hours': 1, 'costPerHour': 50}, {'hours': 1, 'powerMw': 20}]}]},
       'profile': {'start': '2026-01-15T00:00:00+01:00', 'electricLoadMw': [0, 0, 20, 90, 60, 0]}, 'initialState': {}}"""));

        assertThat(tab.section("Starts and stops").locator(".orders p")).containsText(new Pattern[] {
            Pattern.compile("01:00.*Light steam, at load 03:00"),
            Pattern.compile("03:00.*steam is at load: 90.*MW, until 05:00"),
            Pattern.compile("05:00.*Stop steam")
        });
    }

    @Test
    void theReservesFileHasTheSpinningReserve() throws IOException {
        ObjectNode request = Requests.tiny(900);
        request.withArray("/profile/reserveMw").add(100);
        show(request);

        Path saved = tab.page
                .waitForDownload(() -> tab.button("Reserve (CSV)").click())
                .path();

        assertThat(Files.readAllLines(saved)).last().asString().endsWith(",100");
    }

    /** The unit sells from its own cost of 20 upwards. */
    @Test
    void aPlanShowsItsSpreadOfCostsTheBidsOfItsFileAndEachScenario() throws IOException {
        tab.open("start");
        tab.choose("plan.json", Requests.json("""
                {'request': {'profile': {'powerPricePerMwh': {'spot': [20]}},
                   'system': {'markets': [{'id': 'spot', 'importLimitMw': 200, 'exportLimitMw': 200}],
                              'units': [{'id': 'A', 'curve': [{}, {'powerMw': 100, 'costPerHour': 2000}]}]}},
                 'bids': {'market': 'spot'},
                 'scenarios': [{'id': 'low', 'weight': 3, 'profile': {'powerPricePerMwh': {'spot': [10]}}},
                               {'id': 'high', 'profile': {'powerPricePerMwh': {'spot': [50]}}}]}"""));
        tab.button("Run").click();

        assertThat(tab.section("Spread of costs")).containsText("Expected cost−750 EUR");
        assertThat(tab.section("Spread of costs").locator(".bars dt"))
                .hasText(new String[] {"high (25 %)", "low (75 %)"});
        tab.section("Bids").getByText("The auction’s rules").click();
        tab.field("Max price").fill("40");
        assertThat(tab.section("Bids").locator(".notice")).containsText("cannot clear");
        tab.field("Max price").fill("500");
        assertThat(tab.section("Bids").locator(".notice")).hasCount(0);
        List<String> file = Files.readAllLines(
                tab.page.waitForDownload(() -> tab.button("Bids (CSV)").click()).path());
        assertThat(tab.drawn("Bid curve")
                        .at("/series/0/data")
                        .valueStream()
                        .map(point -> point.get(0) + "," + point.get(1)))
                .endsWith("500,-100")
                .containsExactlyElementsOf(file.stream()
                        .skip(1)
                        .map(row -> row.replaceFirst(".*,([^,]*,[^,]*)$", "$1"))
                        .toList());
        tab.section("Scenario").locator("select").selectOption("high");
        assertThat(tab.section("Cost")).containsText("−3,000 EUR");
        assertThat(tab.section("Cost")).not().containsText("Gap"); // which is the whole plan's
        assertThat(tab.values("Price of power", "Market spot")).isEqualTo("[50]");
    }
}
