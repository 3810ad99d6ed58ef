package org.chpscheduler.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.Tab;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A {@link Village} bids for 22 January, the day after its prices end. Its engine pays from a price of 45 on. */
class BidPageIT {
    private final Api api = Cluster.WORKER.api;
    private final Village village = Village.of(api).withWeek();

    @AutoClose
    private final Tab tab = new Tab(api);

    @BeforeEach
    void bidForTomorrow() {
        ObjectNode system = (ObjectNode) api.get(village.route()).json();
        Requests.set(system, "/markets/0/deviationCostPerMwh", 500);
        api.put(village.route(), system).expect(200);
        village.solved(village.request("21T00:00", 24).put("putInForce", true));
        tab.page.clock().setFixedTime(Instant.parse("2026-01-21T09:00:00Z").toEpochMilli());
        tab.open("today/" + village.id());
        tab.link("Bid for tomorrow").click();
        tab.drop(tab.section("Loads and prices"), "load.csv", file(22, "heatLoadMw.town", hour -> "4"));
        tab.button("Store the files").click();
    }

    private static String file(int day, String headings, IntFunction<String> cells) {
        return IntStream.range(0, 24)
                .mapToObj(hour -> "2026-01-%d %02d:00,%s\n".formatted(day, hour, cells.apply(hour)))
                .collect(Collectors.joining("", "time," + headings + "\n", ""));
    }

    private static String dearUntil(int day, int end) {
        return file(day, "Spot price", hour -> hour < end ? "200" : "10");
    }

    private List<String> download(String button) throws IOException {
        return Files.readAllLines(
                tab.page.waitForDownload(() -> tab.button(button).click()).path());
    }

    private List<Double> deliver() {
        tab.button("Store the position, and plan the day").click();
        tab.button("Solve").click();
        JsonNode spot = api.schedule(tab.id("jobs")).at("/markets/0");
        assertThat(spot.get("deviationMw")).allMatch(mw -> mw.asDouble() == 0);
        return spot.get("exportMw").valueStream().map(JsonNode::asDouble).toList();
    }

    @Test
    void curvesFromPastDaysAreDownloadedAsShownClearedAndDeliveredAlsoByARePlan() throws IOException {
        tab.field("Past days").fill("8");
        assertThat(tab.section("Bids")).containsText("the price is known for only 7");
        tab.button("Type a value").click();
        tab.field("Series").selectOption("powerPricePerMwh.spot");
        Tab.type(tab.page.locator("dialog"), "Valid from", "2026-01-16T07:00", "Until", "2026-01-16T08:00");
        tab.button("Clear the span").click();
        assertThat(tab.field("Past days")).hasAttribute("placeholder", "6");
        tab.field("Past days").fill("2");
        assertThat(tab.values("Prices of 2 scenarios", "2026-01-20")).startsWith("[100,100,100,100,20");
        tab.button("Make the bids").click();

        tab.section("Bids").getByText("The auction’s rules").click();
        tab.field("Max price").fill("500");
        tab.field("Layout").selectOption("MATRIX");
        Locator matrix = tab.field("The matrix");
        assertThat(matrix.locator("thead th").last()).hasText("500");
        List<String> file = download("Bids (CSV)");
        assertThat(matrix.locator("tbody tr").nth(12).locator("td"))
                .hasText(file.get(13).split(",", 4)[3].split(",", -1));
        assertThat(file.get(13))
                .as("noon was never dear, and sells all the same")
                .endsWith(",-4");

        tab.link("The plant’s day").click();
        tab.section("In force").locator("li:has-text('Its bids') a").click();
        assertThat(tab.field("Max price")).hasValue("500");
        tab.drop("yesterday.csv", dearUntil(21, 13));
        assertThat(tab.section("After the auction").locator(".problem")).containsText("no price for period 0");
        tab.button("Remove yesterday.csv").click();
        tab.drop("cleared.csv", dearUntil(22, 13));
        assertThat(tab.section("After the auction")).containsText("Sold52.0 MWh");
        assertThat(deliver()).startsWith(4.0).containsSequence(4.0, 0.0).endsWith(0.0);

        tab.link("Plan it again").click();
        tab.field("From").fill("12:00");
        tab.button("Solve").click();
        JsonNode rest =
                api.get("/schedules/" + tab.id("jobs") + "/request").json().get("profile");
        assertThat(rest.at("/positionMw/spot").toString()).startsWith("[4.0,0.0,");
        assertThat(rest.at("/powerPricePerMwh/spot").toString()).startsWith("[200.0,10.0,");
    }

    @Test
    void blocksFromDroppedScenariosShowTheirCostIfRejectedAndOneIsDelivered() throws IOException {
        tab.field("Scenarios").selectOption("true");
        tab.field("Bid as").selectOption("BLOCKS");
        tab.drop(
                tab.section("Bids"),
                "scenarios.csv",
                file(22, "Morning,Evening", hour -> hour < 6 ? "100,10" : hour < 18 ? "10,10" : "10,100"));
        tab.drop(tab.section("Bids"), "windy.csv", dearUntil(13, 0));
        tab.page.reload();
        assertThat(tab.values("Prices of 3 scenarios", "windy")).startsWith("[10,10");
        tab.button("Make the bids").click();

        assertThat(tab.section("Bids").locator(".facts")).containsText("Cost if rejected2,880 EUR");
        assertThat(tab.field("Blocks").locator("tbody th"))
                .hasText(download("Blocks (CSV)").stream()
                        .skip(1)
                        .map(row -> row.split(",", 2)[0])
                        .toArray(String[]::new));
        assertThat(download("Base (CSV)")).hasSize(1 + 2 * 24);
        tab.drop("cleared.csv", dearUntil(22, 5));

        assertThat(deliver()).startsWith(4.0, 4.0, 4.0, 4.0, 4.0, 4.0, 0.0).endsWith(0.0);
    }
}
