package org.chpscheduler.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chpscheduler.support.Api;
import org.chpscheduler.support.Cluster;
import org.chpscheduler.support.Requests;
import org.chpscheduler.support.Tab;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Planning a {@link Village}'s days. Every test also fails on an error in the console. */
class DayPageIT {
    private final Api api = Cluster.WORKER.api;
    private final Village village = Village.of(api);

    @AutoClose
    private final Tab tab = new Tab(api);

    private JsonNode solve(Tab in) {
        in.button("Solve").click();
        return api.get("/schedules/" + in.id("jobs") + "/request").json();
    }

    private static void store(Tab in, String name, String content) {
        in.drop(name, content);
        in.button("Store the files").click();
        assertThat(in.field(name)).containsText("Stored");
    }

    @Test
    void theNextDayTakesItsOwnFilesAndAnotherBrowserKnowsTheirColumnsAndUnits() {
        tab.open("day?plant=" + village.id());
        tab.drop("export-15.csv", Village.file(15, 0, 4000, 30));
        assertThat(tab.field("Gas price")).hasValue("fuelPricePerMwh.gas");
        tab.field("Day-ahead").selectOption("powerPricePerMwh.spot");
        tab.field("Network").selectOption("heatLoadMw.town");
        tab.field("Network, unit").selectOption("kW");
        tab.button("Store the files").click();
        assertThat(tab.field("Day")).hasValue("2026-01-15");
        assertThat(tab.page.locator(".send")).containsText("Tank: type its level");
        Tab.type(tab.page.locator("main"), "Level, MWh", "5", "CO₂ price per tonne", "70");
        solve(tab);
        assertThat(tab.section("Cost")).containsText("1,220 EUR");

        tab.link("Plan the next day").click();
        assertThat(tab.page.locator(".send"))
                .containsText(
                        "Heat load town: has no values from 16 Jan 2026 00:00 to 17 Jan 2026 00:00. Store a file");
        store(tab, "export-16.csv", Village.file(16, 0, 5000, 31));
        assertThat(solve(tab).at("/profile/heatLoadMw/town")).hasSize(24).allMatch(mw -> mw.asDouble() == 5);
        String second = tab.id("jobs");
        api.ended(second);

        try (Tab other = new Tab(api)) {
            other.open("day?after=" + second);
            store(other, "Tuesday.csv", Village.file(17, 0, 6000, 32));
            JsonNode profile = solve(other).get("profile");
            assertThat(profile.get("start").asString()).isEqualTo("2026-01-17T00:00:00+01:00");
            assertThat(Stream.of("/heatLoadMw/town/0", "/fuelPricePerMwh/gas/0", "/co2PricePerTonne")
                            .map(at -> profile.at(at).asDouble()))
                    .containsExactly(6.0, 32.0, 70.0);
        }
    }

    @Test
    void readingsStayThroughAChangeOfTimeAReloadAndBack() {
        String day = village.withWeek().solved(village.request("15T00:00", 24));
        tab.open("day?after=" + day);
        Locator on = Tab.field(tab.field("engine"), "On");
        assertThat(on).isChecked();
        on.uncheck();
        tab.field("Level, MWh").fill("3");
        Tab.type(tab.page.locator("main"), "Day", "2026-01-15", "From", "02:00");
        tab.page.reload();
        tab.button("Report it out").click();
        tab.button("Report it").click();
        assertThat(tab.section("Loads and prices")).containsText("engine is out from 02:00 to 24:00");

        JsonNode state = solve(tab).get("initialState");

        assertThat(state.at("/storages/tank/levelMwh").asDouble()).isEqualTo(3);
        assertThat(state.at("/units/engine/on").asBoolean()).isFalse();
        assertThat(api.ended(tab.id("jobs")).get("state").asString())
                .isEqualTo("INFEASIBLE"); // the tank cannot be refilled to its floor of 5
        String impossible = tab.id("jobs");
        tab.link("Back to its form").click();
        assertThat(tab.field("Level, MWh")).hasValue("3");
        assertThat(tab.field("Final level, MWh")).hasAttribute("placeholder", "5");
        tab.field("Final level, MWh").fill("3");
        solve(tab);
        assertThat(tab.id("jobs")).isNotEqualTo(impossible);
        assertThat(api.schedule(tab.id("jobs")).at("/units/0/on")).noneMatch(JsonNode::asBoolean);
        tab.page.goBack();
        assertThat(tab.field("Final level, MWh")).hasValue("3");
        assertThat(on).not().isChecked();
    }

    @Test
    void oneDayOfAWeekEndsAtTheLevelThatIsShown() {
        ObjectNode week = village.withWeek().request("15T00:00", 168);
        Requests.set(week, "/initialState/storages/tank", Map.of("levelMwh", 20, "finalLevelMwh", 1));
        tab.open("day?after=" + village.solved(week));
        Locator end = tab.field("Final level, MWh");
        end.fill("0");
        end.fill("");
        assertThat(end).hasAttribute("placeholder", "as it begins");
        double shown = Double.parseDouble(tab.field("Level, MWh").getAttribute("placeholder"));

        solve(tab);

        JsonNode levels = api.schedule(tab.id("jobs")).at("/storages/0/levelMwh");
        assertThat(List.of(levels.get(0), levels.get(24))).allMatch(level -> Math.abs(level.asDouble() - shown) < 0.01);
    }

    @Test
    void aPlanBeginsWithinAnHourOfAFileThatBeginsThenAndAMendedZoneClearsItsFault() {
        tab.open("day?date=2026-01-15&plant=" + village.id());
        Tab.type(tab.page.locator("main"), "From", "13:10", "Level, MWh", "5");
        Tab.field(tab.section("Plant and day"), "Time zone").fill("America/New_York");
        tab.drop(
                "spring.csv",
                "time,heatLoadMw.town\n2026-03-08 01:00,4\n2026-03-08 02:00,4\n2026-03-08 03:00,4\n2026-03-08 04:00,4\n");
        assertThat(tab.field("spring.csv").locator(".problem")).containsText("clocks skip");
        Tab.field(tab.section("Plant and day"), "Time zone").fill("Europe/Copenhagen");
        assertThat(tab.field("spring.csv").locator(".problem")).hasCount(0);
        tab.button("Remove spring.csv").click();
        store(
                tab,
                "rest.csv",
                Village.file(15, 13, 4, 30).replace("Network", "Heat").replace("Day-ahead", "Spot price"));

        JsonNode profile = solve(tab).get("profile");

        assertThat(profile.get("start").asString()).isEqualTo("2026-01-15T13:10:00+01:00");
        assertThat(profile.at("/heatLoadMw/town").size()
                        * profile.get("stepMinutes").asInt())
                .isEqualTo(650);
    }

    @Test
    void aFilesLayoutIsShownAndOverridden() {
        tab.open("day?date=2026-01-15&plant=" + village.id());
        tab.drop("load.csv", "Laikas (pabaiga);heatLoadMw.town\n2026-01-15 07:00;4\n2026-01-15 08:00;5\n");
        Locator file = tab.field("load.csv");
        assertThat(file).containsText("pabaiga");
        file.getByText("How to read it").click();
        assertThat(tab.field("Time column")).hasAttribute("placeholder", "Found: #1");

        tab.field("Time is").selectOption("END");

        assertThat(file).not().containsText("pabaiga");
        tab.button("Store the files").click();
        assertThat(tab.field("load.csv")).containsText("06:00");
    }

    @Test
    void aFileThatIsMendedOnDiskIsAskedForAgain(@TempDir Path folder) throws IOException {
        village.withWeek();
        Path file = Files.writeString(
                folder.resolve("load.csv"), "time,heatLoadMw.town\n2026-01-15 00:00,44\n2026-01-15 01:00,4\n");
        tab.open("day?date=2026-01-15&plant=" + village.id());
        tab.field("Level, MWh").fill("5");
        tab.page.locator("input[type=file]").setInputFiles(file);
        tab.button("Store the files").click();
        tab.button("Solve").waitFor();
        Files.writeString(file, Files.readString(file).replace(",44", ",4.5"));
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().plusSeconds(5)));

        tab.button("Solve").click();

        assertThat(tab.page.locator(".send"))
                .containsText("load.csv has been changed or moved since you dropped it. Drop it again");
        tab.page.locator("input[type=file]").setInputFiles(file);
        tab.button("Store the files").click();
        assertThat(solve(tab).at("/profile/heatLoadMw/town/0").asDouble()).isEqualTo(4.5);
    }

    @Test
    void thePlantsViewShowsWhatIsInForceTheMetersAndTheGaps() {
        String morning = village.withWeek()
                .solved(village.request("15T00:00", 24).put("name", "Morning").put("putInForce", true));
        tab.page.clock().setFixedTime(Instant.parse("2026-01-15T11:20:00Z").toEpochMilli());
        tab.open("today/" + village.id());
        assertThat(tab.section("In force").locator(".facts")).containsText("20:00stop boiler and start engine");
        assertThat(tab.series("Who is on when", "now").at("/data/0/0").asInt()).isEqualTo(12);

        store(
                tab,
                "meters.csv",
                "time,meteredHeatMw.boiler\n2026-01-15 06:00,5\n2026-01-15 07:00,5\n2026-01-15 09:00,5\n");
        assertThat(tab.section("Series").locator("tbody")).containsText("Thu 15 Jan 2026, 08:00 to 09:00");
        assertThat(tab.values("Heat of boiler", "Metered")).contains("null,5,5,null,5,null");
        assertThat(tab.section("Meters")).containsText("By the meters");

        tab.button("Report a unit out").click();
        tab.field("Unit").selectOption("commitment.engine");
        tab.button("Report it").click();
        assertThat(tab.section("In force").locator(".problem")).containsText("runs engine, which is reported out");
        tab.link("Plan the rest of today").click();
        assertThat(tab.field("Begin from")).hasValue("in force");
        assertThat(solve(tab).at("/profile/start").asString()).isEqualTo("2026-01-15T12:15:00+01:00");
        tab.button("Put in force").click();
        tab.button("Take out of force").waitFor();
        tab.open("");
        assertThat(tab.section("In force").locator(".stretches b"))
                .containsText(new String[] {"00:00 to 12:15", "12:15 to 24:00"});
        assertThat(tab.section("In force").locator(".problem")).hasCount(0);
        tab.open("day?after=" + morning);
        assertThat(tab.section("At the start").locator(".notice")).containsText("12:15 to 24:00");
    }

    @Test
    void aRenamedPlantKeepsItsSchedulesAndItsSeriesAndAWeekIsFoundByItsThirdDay() {
        village.withWeek().solved(village.request("15T00:00", 168));
        tab.open("plants/" + village.id());
        Tab.type(tab.section("Plant"), "Name", "Hamlet");
        Tab.type(tab.section("Heat zones"), "Name", "north");
        tab.button("Plan a day").click();
        tab.field("Day").fill("2026-01-17");
        assertThat(tab.values("Heat load: north", "Heat load: north")).startsWith("[4,4");

        tab.open("jobs?day=2026-01-17");
        tab.field("Plant").selectOption("?systemId=" + village.id());
        tab.button("Filter").click();
        assertThat(tab.page.locator("tbody tr")).hasText(Pattern.compile("Hamlet.*Thu 15 Jan to Wed 21 Jan 2026"));
    }

    @Test
    void theHeatUnderWayInAPipeCanBeTyped() {
        String plant = api.post("/systems", Requests.json("""
      {'zones': [{'id': 'works'}, {'id': 'town'}],
       'pipes': [{'id': 'main', 'from': 'works', 'to': 'town', 'delays': [{'hours': 2}]}],
       'units': [{'id': 'boiler', 'zones': ['works'], 'curve': [{}, {'heatMw': 50, 'costPerHour': 500}]}]}""")).text("/id");
        tab.open("day?plant=" + plant);
        tab.drop(
                "loads.csv",
                IntStream.range(0, 24)
                        .mapToObj("2026-01-15T%02d:00,0,10\n"::formatted)
                        .collect(Collectors.joining("", "time,heatLoadMw.works,heatLoadMw.town\n", "")));
        tab.button("Store the files").click();
        assertThat(tab.field("Day")).hasValue("2026-01-15");

        Tab.type(tab.page.locator("main"), "Has been sending, MW", "10");
        tab.button("Solve").click();

        assertThat(tab.section("Cost")).containsText("2,400 EUR");
    }

    @Test
    void aFileThatIsNotStoredWaitsWithItsChoicesOrIsAskedForAgain() {
        tab.open("today/" + village.id() + "?day=2026-01-15");
        tab.drop("export.csv", Village.file(15, 0, 4000, 30).replace("Network", "Fjernvarme på nettet"));
        tab.field("Fjernvarme på nettet").selectOption("heatLoadMw.town");
        tab.field("Fjernvarme på nettet, unit").selectOption("kW");
        tab.field("Day-ahead").selectOption("powerPricePerMwh.spot");
        tab.link("Plan this day").click();
        tab.field("Level, MWh").fill("5");
        tab.drop("large.csv", "x".repeat(60).concat("\n").repeat(9_000));
        tab.page.reload();

        assertThat(tab.section("Loads and prices")).containsText("large.csv was not stored");
        assertThat(tab.values("Heat load: town", "Heat load: town")).startsWith("[4,4");
        tab.button("Store the files").click();
        assertThat(tab.field("export.csv")).containsText("Stored");
        assertThat(solve(tab).at("/profile/heatLoadMw/town/0").asDouble()).isEqualTo(4);
        tab.section("Cost").waitFor();
        tab.page.goBack();
        tab.button("Solve").waitFor();
        assertThat(tab.field("export.csv")).hasCount(0);
    }

    @Test
    void aSpanTooLongForOneSolveRollsAndTheDayAfterItDoesNot() {
        tab.open("day?date=2026-01-15&plant=" + village.withWeek().id());
        Tab.type(tab.page.locator("main"), "Number of days", "3", "Step, minutes", "5", "Level, MWh", "5");
        assertThat(tab.section("Plant and day")).containsText("solved 24 hours at a time");
        tab.field("Begin from").selectOption("cyclic");
        assertThat(tab.page.locator(".send")).containsText("A span that is solved in parts cannot repeat");
        tab.field("Begin from").selectOption("typed");
        assertThat(solve(tab).at("/options/rolling").isObject()).isTrue();

        tab.link("Plan the next day").click();
        tab.field("Number of days").fill("1");
        assertThat(solve(tab).get("options").has("rolling")).isFalse();
    }
}
