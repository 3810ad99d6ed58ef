package org.chpscheduler.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.SelectOption;
import java.util.stream.IntStream;
import org.chpscheduler.support.Node;
import org.chpscheduler.support.Tab;
import org.chpscheduler.support.TestDatabase;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/**
 * A planner's first two days, from an empty database and without any JSON. An hour of the load costs 120 from the
 * boiler, and from the engine 300 less 4 MWh of power, which is dear from 20:00 to 04:00. A start costs 50.
 */
class DeskPageIT {
    private static final String FILE = IntStream.range(0, 48)
            .mapToObj(h ->
                    "%d.01.2026 %02d:00;-2,5;4000;%d%n".formatted(15 + h / 24, h % 24, h >= 20 && h < 28 ? 100 : 20))
            .collect(joining("", "Time;Outdoors;Network [kW];Day-ahead price\n", ""));

    @AutoClose
    private static final TestDatabase DATABASE = new TestDatabase();

    @AutoClose
    private final Node node = new Node(DATABASE.settings());

    @Test
    void fromAnEmptyDatabaseToTheSecondDay() {
        try (Tab tab = new Tab(node.api)) {
            node.ready();
            typeThePlant(tab);
            String first = planTheFirstDay(tab);
            pinTheEngineOff(tab);
            findAgain(tab);
            assertThat(tab.id("jobs")).isEqualTo(first);
            continueWithAMeterReading(tab);
        }
    }

    private static void typeThePlant(Tab tab) {
        tab.open("");
        tab.link("Enter a plant").click();
        Tab.type(tab.section("Plant"), "Name", "Village");
        Tab.type(tab.section("Fuels"), "Price per MWh", "30");
        Tab.type(tab.section("Markets"), "Import limit, MW", "10", "Export limit, MW", "10");
        Locator sheet = tab.page.locator("dialog");
        tab.button("Add engine").click();
        Tab.type(sheet, "Power at full load, MW", "4", "Heat at full load, MW", "4", "Electrical efficiency, %", "40");
        Tab.type(sheet, "Least load, %", "50", "Cost of a start", "50");
        assertThat(tab.drawn("Where it can run").at("/series/0/data").toString())
                .isEqualTo("[[2,2],[4,4]]");
        tab.button("Add to the plant").click();
        tab.button("Add boiler").click();
        Tab.type(sheet, "Heat at full load, MW", "10", "Efficiency, %", "100");
        tab.button("Add to the plant").click();
        tab.button("Add tank").click();
        Tab.type(tab.section("Tanks and batteries"), "Capacity, MWh", "7,5");
        Tab.type(tab.section("Heat zones"), "Name", "north"); // the units and the tank follow
        tab.button("Save").click();
        tab.page.waitForURL(url -> !url.endsWith("/new"));
    }

    private static String planTheFirstDay(Tab tab) {
        tab.button("Plan a day").click();
        tab.field("Time zone").fill("Europe/Copenhagen");
        tab.drop("export.csv", FILE);
        tab.field("Heat load: north").selectOption(new SelectOption().setLabel("Network [kW]"));
        assertThat(tab.series("Heat load: north", "Heat load: north").get("data"))
                .hasSize(24)
                .allMatch(mw -> mw.asDouble() == 4);
        Tab.type(tab.section("At the start"), "Level, MWh", "5");
        Tab.type(tab.section("Settings"), "Name", "Thursday");
        tab.section("Settings").getByText("Options").click();
        tab.field("Unserved heat cost per MWh").fill("900");
        tab.button("Solve").click();

        assertThat(tab.section("Cost")).containsText("2,050 EUR");
        assertThat(tab.section("Units").locator("tbody tr").first().locator("td"))
                .hasText(new String[] {"4.00", "1", "40.0", "16.0", "16.0", "1,250", "1,600", "−21.9"});
        assertThat(tab.section("Starts and stops")
                        .locator(".orders p")
                        .filter(new Locator.FilterOptions().setHasText("Start engine")))
                .containsText("20:00");
        return tab.id("jobs");
    }

    private static void pinTheEngineOff(Tab tab) {
        tab.drawn("Who is on when");
        for (String key : "End ArrowUp ArrowLeft ArrowLeft Space ArrowLeft Shift+Space".split(" ", -1)) {
            tab.chart("Who is on when").press(key);
        }
        assertThat(tab.page.locator(".pins li")).containsText("engine off from 20:00 to 22:00");
        tab.button("Solve again").click();

        assertThat(tab.section("Difference").locator("dd"))
                .containsText(new String[] {"2,050 EUR", "2,490 EUR", "440 EUR"});
        assertThat(tab.drawn("Who is on in which")
                        .at("/series/0/data")
                        .valueStream()
                        .skip(19)
                        .limit(5)
                        .map(cell -> cell.get(2).asInt()))
                .as("off, on in A only, on in both")
                .containsExactly(0, 1, 1, 3, 3);
    }

    private static void findAgain(Tab tab) {
        tab.open("jobs?plant=Village&day=2026-01-14");
        assertThat(tab.page.locator("main")).containsText("No schedules.");
        tab.field("Day").fill("2026-01-15");
        tab.button("Filter").click();
        assertThat(tab.page.locator("tbody td"))
                .hasText(new String[] {"Thu 15 Jan 2026", "2,490 EUR", "Thu 15 Jan 2026", "2,050 EUR"});
        tab.link("Thursday").click();
    }

    private void continueWithAMeterReading(Tab tab) {
        tab.page.evaluate("localStorage.clear()"); // the options come from the job, in any browser
        tab.link("Plan the next day").click();
        assertThat(tab.field("Unserved heat cost per MWh")).hasValue("900");
        tab.field("Heat load: north").selectOption(new SelectOption().setLabel("Network [kW]"));
        assertThat(Tab.field(tab.field("engine"), "On")).isChecked();
        assertThat(tab.field("Level, MWh")).hasValue("5");
        tab.field("Level, MWh").fill("3");
        tab.button("Solve").click();

        assertThat(tab.section("Cost")).containsText("2,000 EUR"); // the engine runs on, without a start
        JsonNode schedule = node.api.schedule(tab.id("jobs"));
        assertThat(schedule.at("/periodStarts/0").asString()).isEqualTo("2026-01-16T00:00:00+01:00");
        assertThat(schedule.at("/storages/0/levelMwh/0").asDouble()).isEqualTo(3);
        assertThat(node.api.get("/profiles").json().get("items")).isEmpty();
    }
}
